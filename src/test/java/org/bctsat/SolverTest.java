package org.bctsat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.bctsat.error.LimitException;
import org.bctsat.model.Assumption;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.RandomModels;
import org.bctsat.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolverTest {
    @ParameterizedTest
    @EnumSource
    void oneSolverAnswersManyQuestionsUnderAssumptions(Encoding encoding) {
        for (long seed = 0; seed < 120; seed++) {
            RandomModels random = new RandomModels(seed);
            Options options = new Options().encoding(encoding);
            assertAgreesWithBruteForce(
                    random.model(), seed % 2 == 0 ? options : options.seed(seed), random, 4, "seed " + seed);
        }
    }

    @ParameterizedTest
    @MethodSource("org.bctsat.Backend#known")
    void everyInstalledSolverDoesSo(Backend backend) {
        Samples.assumeInstalled(backend);
        for (long seed = 0; seed < 8; seed++) {
            RandomModels random = new RandomModels(seed);
            Options options = new Options().backend(backend).encoding(seed % 3 == 0 ? Encoding.LOG : Encoding.AUTO);
            assertAgreesWithBruteForce(
                    random.model(), seed % 2 == 0 ? options : options.seed(-seed), random, 2, "seed " + seed);
        }
        assertTrue(Bctsat.solve(new Model(), new Options().backend(backend)).isPresent());
        assertTrue(Bctsat.solve(Samples.read(Samples.pigeons(4)), new Options().backend(backend))
                .isEmpty());
    }

    static void assertAgreesWithBruteForce(
            Model model, Options options, RandomModels random, int questions, String message) {
        try (Solver solver = Bctsat.compile(model, options).solver()) {
            for (int question = 0; question < questions; question++) {
                Set<List<Integer>> expected = new HashSet<>(BruteForce.solutions(model));
                Assumption[] assumptions = new Assumption[question];
                for (int i = 0; i < question; i++) {
                    Variable variable = model.variables()
                            .get(random.between(0, model.variables().size() - 1));
                    Assumption assumption =
                            random.between(0, 3) == 0 ? variable.is(random.value()) : variable.isNot(random.value());
                    expected.removeIf(tuple -> !assumption.values().contains(tuple.get(variable.index())));
                    assumptions[i] = assumption;
                }
                List<List<Integer>> listed = new ArrayList<>();
                assertEquals(
                        expected.size(),
                        solver.forEach(solution -> listed.add(solution.values(model.variables())), assumptions),
                        message);
                assertEquals(expected, Set.copyOf(listed), message);
                assertEquals(BigInteger.valueOf(expected.size()), Listing.count(solver, assumptions), message);
                assertEquals(!expected.isEmpty(), solver.solve(assumptions).isPresent(), message);
            }
        }
    }

    @Test
    void countsMoreSolutionsThanItCouldList() {
        Model model = new Model();
        List<Variable> x = model.newArray("x", Domain.range(0, 2), 100).variables();
        for (int i = 1; i < x.size(); i++) model.add(x.get(i - 1).ne(x.get(i)));
        try (Solver solver = Bctsat.solver(model)) {
            assertEquals(BigInteger.TWO.pow(99), solver.count(x.get(0).is(0)));
            solver.add(x.get(0).ne(2));
            assertEquals(BigInteger.TWO.pow(100), solver.count());
        }
    }

    @Test
    void unconstrainedVariablesCostNothingHoweverWide() {
        Model model = new Model();
        List<Variable> x = model.newArray("x", Domain.all(), 3).variables();
        try (Solver solver = Bctsat.compile(model).solver()) {
            assertEquals(BigInteger.TWO.pow(96), Listing.count(solver));
            assertEquals(BigInteger.TWO.pow(64), Listing.count(solver, x.get(1).is(7)));
            assertEquals(
                    5,
                    solver.forEach(
                            5,
                            solution -> assertEquals(7, solution.value(x.get(2))),
                            x.get(2).is(7)));
        }
    }

    @ParameterizedTest
    @EnumSource
    void anEmptyDomainHasNoSolution(Encoding encoding) {
        Model model = new Model();
        Variable empty = model.newVariable("x", Domain.of());
        assertTrue(Bctsat.solve(model, new Options().encoding(encoding)).isEmpty());
        model.add(Table.forbidding(new int[] {1, 1}), empty, model.newVariable("y", Domain.of(1, 2)));
        assertTrue(Bctsat.solve(model, new Options().encoding(encoding)).isEmpty());
    }

    @Test
    void splitConflictsKeepTheirMeaningAndSaySo() {
        Model model = new Model();
        List<Variable> x = model.newArray("x", Domain.range(0, 1), 60).variables();
        model.add(Samples.distantPairs(30), x);
        Cnf cnf = Bctsat.compile(model);
        assertEquals(Set.of(), cnf.relations().get(0).strength());
        assertTrue(cnf.relations().get(0).weakness().orElseThrow().contains("split"));
        try (Solver solver = cnf.solver()) {
            for (int j = 0; j < 60; j++) {
                for (int i = 0; i < j; i++)
                    assertEquals(
                            j != i + 30,
                            solver.solve(x.get(i).is(1), x.get(j).is(1)).isPresent());
            }
        }
    }

    @Test
    void aTimeOutLeavesTheSolverUsableAndTheThreadUninterrupted() {
        Model model = Samples.read(Samples.pigeons(20));
        Options options = new Options().timeout(Duration.ofSeconds(2));
        try (Solver solver = Bctsat.compile(model, options).solver()) {
            assertEquals(
                    LimitException.Limit.TIME,
                    assertThrows(LimitException.class, solver::solve).limit());
            assertFalse(Thread.currentThread().isInterrupted());
            assertTrue(solver.solve(
                            model.variables().get(0).is(0),
                            model.variables().get(1).is(0))
                    .isEmpty());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"compiling", "making clauses", "solving"})
    void anInterruptEndsEachPhase(String phase) {
        Model model = Bctsat.read(Samples.file("roster.xml"));
        Thread caller = Thread.currentThread();
        Options options = new Options().progress(step -> {
            if (step.startsWith(phase)) caller.interrupt();
        });
        try {
            assertThrows(
                    CancellationException.class,
                    () -> Bctsat.solve(model, options.threads(1).backend(Backend.SAT4J)));
        } finally {
            assertTrue(Thread.interrupted());
        }
    }

    @Test
    void aSeedVariesTheSearchRepeatably() {
        Model model = Bctsat.read(Samples.file("roster.xml"));
        assertEquals(Bctsat.solve(model, new Options().seed(1)), Bctsat.solve(model, new Options().seed(1)));
        assertNotEquals(Bctsat.solve(model, new Options().seed(1)), Bctsat.solve(model, new Options().seed(2)));
    }
}
