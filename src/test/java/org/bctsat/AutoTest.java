package org.bctsat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.bctsat.cnf.CnfSize;
import org.bctsat.cnf.Strength;
import org.bctsat.internal.encode.encoding.AutoEncoding;
import org.bctsat.model.Assumption;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.Compiled;
import org.bctsat.testing.RandomModels;
import org.bctsat.testing.RoomyModels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AutoTest {
    private static Model oneConstraint(long seed) {
        return seed % 2 == 0 ? new RandomModels(seed).oneConstraint(4) : new RoomyModels(seed).oneConstraint();
    }

    @ParameterizedTest
    @EnumSource(names = {"WEAK_CONSISTENCY", "DOMAIN_CONSISTENCY", "PROPAGATION_COMPLETENESS"})
    void theCheckerProvesThePromisedLevel(Strength level) {
        Options options = new Options().strength(level).threads(1);
        for (long seed = 0; seed < 200; seed++) {
            StrengthReport report = new StrengthChecker(options, level).check(oneConstraint(seed));
            assertEquals(Verdict.HOLDS, report.finding(level).verdict(), "seed " + seed);
        }
    }

    @ParameterizedTest
    @EnumSource(AutoEncoding.class)
    void givesExactlyTheSolutionsAndThePredictedSizeAndNamesEachBoolean(AutoEncoding encoding) {
        for (long seed = 0; seed < 400; seed++) {
            Model model = seed % 4 == 0 ? new RandomModels(seed).model() : oneConstraint(seed);
            Reduction reduction = List.of(Reduction.values()).get((int) (seed % 3));
            Compiled compiled = Compiled.of(model, encoding, reduction.reducer(encoding));
            assertEquals(BruteForce.solutions(model), compiled.solutions(), "seed " + seed);
            assertEquals(compiled.formula().size(), compiled.cnf().size(), "seed " + seed);
            assertEquals(
                    compiled.cnf().size().variables(),
                    compiled.formula().glossary().variables(),
                    "seed " + seed);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DOMAIN_CONSISTENCY", "PROPAGATION_COMPLETENESS"})
    void unitPropagationLeavesJustTheValuesOfSolutions(Strength level) {
        for (long seed = 0; seed < 500; seed++) {
            Model model = new RoomyModels(seed).oneConstraint();
            Set<List<Integer>> solutions = BruteForce.solutions(model);
            Propagator propagator = Bctsat.compile(
                            model, new Options().strength(level).presolve(seed % 2 == 0))
                    .propagator();
            Random random = new Random(seed);
            for (int round = 0; round < 10; round++) {
                List<Assumption> assumed = model.variables().stream()
                        .map(variable -> variable.isIn(Domain.of(variable.domain()
                                .values()
                                .filter(value -> random.nextInt(3) > 0)
                                .toArray())))
                        .toList();
                assertEquals(
                        supported(solutions, assumed),
                        propagator.unitPropagation(assumed.toArray(Assumption[]::new)),
                        "seed " + seed);
            }
        }
    }

    private static Optional<Map<Variable, Domain>> supported(Set<List<Integer>> solutions, List<Assumption> assumed) {
        List<List<Integer>> left = solutions.stream()
                .filter(tuple -> assumed.stream()
                        .allMatch(side ->
                                side.values().contains(tuple.get(side.variable().index()))))
                .toList();
        Map<Variable, Domain> domains = new HashMap<>();
        for (Assumption side : assumed) {
            domains.put(
                    side.variable(),
                    Domain.of(left.stream()
                            .mapToInt(tuple -> tuple.get(side.variable().index()))
                            .toArray()));
        }
        return left.isEmpty() ? Optional.empty() : Optional.of(domains);
    }

    @Test
    void everyMethodIsChosenSometimes() {
        Set<String> methods = new TreeSet<>();
        for (long seed = 0; seed < 200; seed++) {
            for (AutoEncoding encoding : AutoEncoding.values()) {
                Compiled.compilation(oneConstraint(seed), encoding, Reduction.LITERALS.reducer(encoding))
                        .groups()
                        .forEach(group -> methods.add(group.relation().method()));
            }
        }
        for (String method : List.of(
                "circuit of the DTBE",
                "branching tree",
                "a cover of prime implicates",
                "prime implicates of parts",
                "circuit of the diagram",
                "nodes of the diagram",
                "minimal support",
                "a clause for each forbidden row")) {
            assertTrue(
                    methods.stream().anyMatch(chosen -> chosen.contains(method)), method + " is not among " + methods);
        }
    }

    @Test
    void aLongCountTakesNoDiagramAndStillPropagatesBothWays() {
        String text = """
                <instance format="XCSP3" type="CSP">
                  <variables><array id="x" size="[30]"> 0 1 </array></variables>
                  <constraints><sum><list> x[] </list><condition> (eq,12) </condition></sum></constraints>
                </instance>
                """;
        Model model = Bctsat.read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "count.xml");
        Cnf cnf = Bctsat.compile(model);
        assertEquals(List.of(), cnf.relations());
        for (int value = 0; value < 2; value++) {
            Domain given = Domain.of(value);
            Assumption[] enough = model.variables().stream()
                    .limit(value == 1 ? 12 : 18)
                    .map(variable -> variable.isIn(given))
                    .toArray(Assumption[]::new);
            Map<Variable, Domain> left =
                    cnf.propagator().unitPropagation(enough).orElseThrow();
            assertEquals(Domain.of(1 - value), left.get(model.variables().get(29)));
        }
    }

    @Test
    void sparseForbiddenRowsOverLargeDomainsTakeAClauseEach() {
        Model model = new Model();
        List<Variable> scope = Stream.of("a", "b", "c", "d")
                .map(name -> model.newVariable(name, Domain.range(0, 999)))
                .toList();
        Random random = new Random(1);
        int[][] rows = Stream.generate(() -> random.ints(4, 0, 1000).toArray())
                .limit(20_000)
                .toArray(int[][]::new);
        model.add(Table.forbidding(rows), scope);

        assertEquals(
                new CnfSize(0, 20_000, 80_000),
                Bctsat.compile(model, new Options()).relations().get(0).cnf());
    }
}
