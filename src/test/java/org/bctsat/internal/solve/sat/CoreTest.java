package org.bctsat.internal.solve.sat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.IntStream;
import org.bctsat.Backend;
import org.bctsat.Bctsat;
import org.bctsat.Encoding;
import org.bctsat.Options;
import org.bctsat.Solver;
import org.bctsat.internal.encode.formula.StoredFormula;
import org.bctsat.internal.solve.ipasir.IpasirSolver;
import org.bctsat.internal.support.tuning.Tuning;
import org.bctsat.model.Assumption;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.RandomModels;
import org.bctsat.testing.RandomQuestion;
import org.bctsat.testing.SolverLibrary;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CoreTest {
    /** Near the threshold of 3-SAT, so that the solver learns clauses, units among them, between the questions. */
    @ParameterizedTest
    @ValueSource(strings = {"sat4j", "cdcl", "ipasir"})
    void anotherSolverRefutesEachCore(String name) {
        int variables = 50;
        int shorter = 0;
        // Each solver from a library starts a process.
        int seeds = name.equals("ipasir") ? 10 : 60;
        for (int seed = 0; seed < seeds; seed++) {
            Random random = new Random(seed);
            StoredFormula formula = new StoredFormula(variables);
            for (int i = 150 + random.nextInt(70); i > 0; i--) formula.addClause(literals(3, variables, random));
            try (SatSolver solver = open(name, formula);
                    SatSolver judge = open(name.equals("cdcl") ? "sat4j" : "cdcl", formula)) {
                for (int question = 0; question < 30; question++) {
                    int[] assumed = literals(random.nextInt(12), variables, random);
                    if (solver.solve(assumed).isPresent()) continue;
                    int[] core = solver.core(assumed);
                    assertTrue(IntList.of(assumed).containsAll(IntList.of(core)), "seed " + seed);
                    assertTrue(judge.solve(core).isEmpty(), "seed " + seed);
                    if (core.length > 0 && core.length < assumed.length) shorter++;
                }
            }
        }
        assertTrue(shorter > seeds * 5 / 3, shorter + " cores left something out");
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "LOG", "SUPPORT"})
    void noSolutionOfTheModelSatisfiesACore(Encoding encoding) {
        for (long seed = 0; seed < 100; seed++) {
            Model model = RandomQuestion.of(seed).model();
            RandomModels random = new RandomModels(seed);
            List<List<Integer>> solutions = new ArrayList<>(BruteForce.solutions(model));
            try (Solver solver =
                    Bctsat.solver(model, new Options().backend(Backend.SAT4J).encoding(encoding))) {
                for (int question = 0; question < 8; question++) {
                    List<Assumption> assumed = new ArrayList<>();
                    for (int i = 0; i < question; i++) {
                        Variable variable = model.variables()
                                .get(random.between(0, model.variables().size() - 1));
                        assumed.add(
                                i % 3 == 0 ? variable.is(random.between(0, 1)) : variable.isNot(random.between(0, 2)));
                    }
                    Optional<List<Assumption>> core = solver.core(assumed.toArray(Assumption[]::new));
                    assertEquals(
                            core.isEmpty(),
                            solutions.stream().anyMatch(tuple -> RandomQuestion.satisfies(tuple, core.orElse(assumed))),
                            "seed " + seed);
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "LOG"})
    void anAssumptionThatPlaysNoPartIsLeftOut(Encoding encoding) {
        Model model = new Model();
        List<Variable> x = model.newArray("x", Domain.range(0, 2), 4).variables();
        Table next = Table.allowing(new int[][] {{0, 1}, {1, 2}, {2, 0}});
        model.add(next, x.get(0), x.get(1));
        model.add(next, x.get(2), x.get(3));
        try (Solver solver =
                Bctsat.solver(model, new Options().backend(Backend.SAT4J).encoding(encoding))) {
            assertEquals(
                    Optional.of(List.of(x.get(0).is(0), x.get(1).isNot(1))),
                    solver.core(x.get(2).isNot(0), x.get(0).is(0), x.get(1).isNot(1)));
        }
    }

    private static int[] literals(int count, int variables, Random random) {
        return IntStream.generate(() -> 1 + random.nextInt(variables))
                .distinct()
                .limit(count)
                .map(variable -> random.nextBoolean() ? variable : -variable)
                .toArray();
    }

    private static SatSolver open(String name, StoredFormula formula) {
        return switch (name) {
            case "sat4j" -> new Sat4jSolver(formula, OptionalLong.empty(), step -> {});
            case "cdcl" -> new CdclSolver(formula, Tuning.DEFAULT, step -> {});
            default -> new IpasirSolver(SolverLibrary.cadical(), formula, OptionalLong.empty());
        };
    }
}
