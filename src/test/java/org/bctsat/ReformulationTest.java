package org.bctsat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.bctsat.cnf.Strength;
import org.bctsat.model.Assumption;
import org.bctsat.model.Domain;
import org.bctsat.model.Expressions;
import org.bctsat.model.Model;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.Consistencies;
import org.bctsat.testing.RandomModels;
import org.bctsat.testing.RoomyModels;
import org.bctsat.testing.TableNetworks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.EnumSource.Mode;

class ReformulationTest {
    private static final List<Encoding> ENCODINGS =
            List.of(Encoding.AUTO, Encoding.LOG, Encoding.SUPPORT, Encoding.AUTO, Encoding.MDD_MINIMAL);

    @ParameterizedTest
    @EnumSource(
            names = {"NONE", "AUTO"},
            mode = Mode.EXCLUDE)
    void keepsTheSolutions(Reformulation reformulation) {
        for (int seed = 0; seed < 90; seed++) {
            Model model = switch (seed % 3) {
                case 0 -> TableNetworks.random(new RandomModels(seed));
                case 1 -> TableNetworks.mixed(new RandomModels(seed));
                default -> new RoomyModels(seed).model();
            };
            Options options = new Options()
                    .reformulation(reformulation)
                    .encoding(ENCODINGS.get(seed % ENCODINGS.size()))
                    .presolve(seed % 2 == 0);
            assertSameSolutions(model, options, "seed " + seed);
        }
    }

    @ParameterizedTest
    @EnumSource(
            names = {"NONE", "AUTO"},
            mode = Mode.EXCLUDE)
    void keepsThemWhereOnlySomeTablesFit(Reformulation reformulation) {
        List<String> warnings = new ArrayList<>();
        for (int seed = 0; seed < 60; seed++) {
            Options options = new Options()
                    .reformulation(reformulation)
                    .maxCells(10L * seed)
                    .warnings(warnings::add);
            assertSameSolutions(TableNetworks.random(new RandomModels(seed)), options, "seed " + seed);
        }
        assertFalse(warnings.isEmpty());
    }

    @ParameterizedTest
    @CsvSource({"HIDDEN,1", "DUAL,2", "DOUBLE,2", "FACTOR,2", "FACTOR_DECOMPOSED,2", "INTERLEAVED,3"})
    void unitPropagationOnTheClausesReachesKWiseConsistency(Reformulation reformulation, int k) {
        for (long seed = 0; seed < 40; seed++) {
            RandomModels random = new RandomModels(seed);
            Model model = TableNetworks.random(random);
            List<Assumption> assumptions = TableNetworks.assumptions(model, random);
            Optional<List<Set<Integer>>> left = Bctsat.compile(
                            model,
                            new Options()
                                    .reformulation(reformulation)
                                    .presolve(false)
                                    .strength(Strength.DOMAIN_CONSISTENCY))
                    .propagator()
                    .unitPropagation(assumptions.toArray(Assumption[]::new))
                    .map(domains -> domains.values().stream()
                            .map(domain -> domain.values().boxed().collect(Collectors.toSet()))
                            .toList());
            assertEquals(Consistencies.closure(model, k, assumptions), left, "seed " + seed);
        }
    }

    @ParameterizedTest
    @EnumSource(
            names = {"NONE", "AUTO"},
            mode = Mode.EXCLUDE)
    void sideConstraintsAndTheObjectivePassThrough(Reformulation reformulation) {
        for (int seed = 0; seed < 15; seed++) {
            Model model = TableNetworks.random(new RandomModels(seed));
            List<Variable> x = model.variables();
            model.add(x.get(0).plus(x.get(1)).ge(x.get(2)));
            Options options = new Options().reformulation(reformulation);
            assertSameSolutions(model, options, "seed " + seed);
            model.maximise(Expressions.sum(x));
            try (Solver solver = Bctsat.compile(model, options).solver()) {
                assertEquals(
                        BruteForce.solutions(model).stream()
                                .map(tuple ->
                                        tuple.stream().mapToLong(value -> value).sum())
                                .max(Long::compare),
                        solver.optimise(better -> {}).map(best -> best.cost().orElseThrow()),
                        "seed " + seed);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"NONE", "HIDDEN"})
    void aLaterObjectiveMustHaveAValueToo(Reformulation reformulation) {
        Model model = new Model();
        List<Variable> x = model.newArray("x", Domain.range(0, 2), 3).variables();
        model.add(Table.allowing(new int[][] {{0, 0, 2}, {1, 1, 2}, {1, 2, 2}, {2, 1, 0}}), x);
        model.minimise(x.get(0));
        model.thenMinimise(x.get(2).div(x.get(1)));
        for (Options options : List.of(new Options(), new Options().backend(Backend.SAT4J))) {
            try (Solver solver = Bctsat.solver(model, options.reformulation(reformulation))) {
                assertEquals(List.of(1L, 1L), solver.optimise().orElseThrow().costs());
                assertEquals(4, solver.count().intValue());
            }
        }
    }

    @Test
    void starsOverWideDomainsAreCountedAndNotWrittenOut() {
        Model model = new Model();
        model.add(
                Table.builder().row(Domain.all(), Domain.all(), Domain.of(7)).allowed(),
                model.newArray("x", Domain.range(1, 1_000_000), 3).variables());
        List<String> warnings = new ArrayList<>();
        Options options = new Options().reformulation(Reformulation.HIDDEN).warnings(warnings::add);
        assertEquals(
                Bctsat.compile(model).size(), Bctsat.compile(model, options).size());
        assertEquals(
                List.of("the table #1 on x[0] x[1] x[2] is not reformulated, to stay within 5,000,000 cells"),
                warnings);
    }

    @Test
    void newVariablesAvoidTheNamesOfTheModel() {
        Model model = TableNetworks.of(Domain.range(0, 1), "abc 001 110", "abd 000 101");
        model.newVariable("row#1", Domain.range(0, 2));
        assertSameSolutions(model, new Options().reformulation(Reformulation.DOUBLE), "");
        assertTrue(model.variable("row#2").isEmpty());
    }

    private static void assertSameSolutions(Model model, Options options, String context) {
        Set<List<Integer>> expected = BruteForce.solutions(model);
        List<List<Integer>> found = new ArrayList<>();
        try (Solver solver = Bctsat.compile(model, options).solver()) {
            solver.forEach(solution ->
                    found.add(model.variables().stream().map(solution::value).toList()));
        }
        assertEquals(expected, Set.copyOf(found), context);
        assertEquals(expected.size(), found.size(), context);
        assertEquals(BigInteger.valueOf(expected.size()), Bctsat.count(model, model.variables(), options), context);
    }
}
