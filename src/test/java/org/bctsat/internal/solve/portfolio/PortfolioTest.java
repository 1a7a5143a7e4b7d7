package org.bctsat.internal.solve.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bctsat.Backend;
import org.bctsat.Bctsat;
import org.bctsat.Encoding;
import org.bctsat.Listing;
import org.bctsat.Options;
import org.bctsat.Solver;
import org.bctsat.error.LimitException;
import org.bctsat.model.Assumption;
import org.bctsat.model.Domain;
import org.bctsat.model.Expressions;
import org.bctsat.model.Model;
import org.bctsat.model.Solution;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.bctsat.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PortfolioTest {
    private static final int BOOLEANS = 44;

    /**
     * No solution with a difference of 1, for a reason that a SAT solver learns at once. Weighted degrees do not help the search:
     * two chains add up the same bits modulo 2, and must differ.
     */
    private static Model twoParities() {
        Model model = new Model();
        Variable difference = model.newVariable("difference", Domain.range(0, 1));
        List<Variable> bits =
                model.newArray("bit", Domain.range(0, 1), BOOLEANS).variables();
        Table even = Table.allowing(new int[] {0, 0, 0}, new int[] {0, 1, 1}, new int[] {1, 0, 1}, new int[] {1, 1, 0});
        List<Variable> ends = new ArrayList<>();
        for (String chain : List.of("a", "b")) {
            Variable sum = bits.get(0);
            for (int i = 1; i < BOOLEANS; i++) {
                Variable next = model.newVariable(chain + i, Domain.range(0, 1));
                model.add(even, sum, bits.get(i), next);
                sum = next;
            }
            ends.add(sum);
        }
        model.add(even, ends.get(0), ends.get(1), difference);
        return model;
    }

    @ParameterizedTest
    @CsvSource({"1, AUTO", "1, LOG", "2, AUTO", "2, SUPPORT", "4, LOG"})
    void theEngineAnswersWhatTheSearchCannotAndBothGoOn(int threads, Encoding encoding) {
        Model model = twoParities();
        Variable difference = model.variables().get(0);
        Options options = new Options()
                .backend(Backend.PORTFOLIO)
                .encoding(encoding)
                .threads(threads)
                .timeout(Duration.ofMinutes(2));
        try (Solver solver = Bctsat.solver(model, options)) {
            assertTrue(solver.solve(difference.is(1)).isEmpty());
            assertEquals(
                    BigInteger.valueOf(32),
                    Listing.count(solver, model.variables().subList(0, 6)));
            assertEquals(0, solver.solve().orElseThrow().value(difference));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, AUTO", "2, LOG"})
    void optimisesUnderAnyEncoding(int threads, Encoding encoding) {
        Model model = twoParities();
        List<Variable> variables = model.variables();
        model.maximise(variables
                .get(0)
                .times(10)
                .plus(variables.get(1))
                .plus(variables.get(2).times(2)));
        Options options =
                new Options().backend(Backend.PORTFOLIO).encoding(encoding).threads(threads);
        assertEquals(3, Bctsat.solve(model, options).orElseThrow().cost().orElseThrow());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void namedSolversRace(int threads) {
        Model model = twoParities();
        Variable difference = model.variables().get(0);
        Options options = new Options()
                .backend(Backend.race(List.of(Backend.AC, Backend.SAT4J)))
                .threads(threads);
        // The search alone would never settle the first question.
        try (Solver solver = Bctsat.solver(model, options)) {
            assertTrue(solver.solve(difference.is(1)).isEmpty());
            assertEquals(0, solver.solve().orElseThrow().value(difference));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void countsUnderSideConstraints(int threads) {
        Model model = twoParities();
        List<Variable> x = model.variables();
        model.add(Expressions.sum(x.subList(0, 6)).eq(2));
        try (Solver solver = Bctsat.solver(model, new Options().threads(threads))) {
            assertTrue(solver.solve(x.get(0).is(1)).isEmpty());
            assertEquals(BigInteger.TEN, Listing.count(solver, x.subList(0, 6)));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4})
    void countsAgreeWithSat4jOnAnyNumberOfThreads(int threads) {
        Model model = new RandomNetworks(threads).hard(32, 110);
        try (Solver race = Bctsat.solver(model, new Options().threads(threads));
                Solver alone = Bctsat.solver(model, new Options().backend(Backend.SAT4J))) {
            for (Assumption assumption : IntStream.range(0, 3)
                    .mapToObj(i -> model.variables().get(i).is(i))
                    .toList())
                assertEquals(
                        alone.count(model.variables().subList(3, 6), assumption),
                        race.count(model.variables().subList(3, 6), assumption));
        }
    }

    @Test
    void oneThreadIsRepeatableEvenAfterTheEngineHasJoined() {
        Model model = twoParities();
        List<List<Solution>> runs = new ArrayList<>();
        for (int run = 0; run < 2; run++) {

            List<Solution> found = new ArrayList<>();
            try (Solver solver = Bctsat.solver(model, new Options().threads(1).seed(5))) {
                // The search alone would never settle this.
                assertTrue(solver.solve(model.variables().get(0).is(1)).isEmpty());
                solver.forEach(200, found::add);
            }

            runs.add(found);
        }
        assertEquals(runs.get(0), runs.get(1));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void theSearchGoesOnWhenTheCnfIsRefused(int threads) {
        Model model = Samples.read(Samples.pigeons(9));
        Options options = new Options().threads(threads).maxLiterals(900);
        assertTrue(Bctsat.solve(model, options).isEmpty());
        assertThrows(LimitException.class, () -> Bctsat.solve(model, options.backend(Backend.SAT4J)));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aTimeOutLeavesItUsableAndClosingEndsItsThreads(int threads) throws InterruptedException {
        Model model = Samples.read(Samples.pigeons(20));
        List<Variable> pigeons = model.variables();
        try (Solver solver = Bctsat.solver(model, new Options().threads(threads).timeout(Duration.ofSeconds(2)))) {
            assertEquals(
                    LimitException.Limit.TIME,
                    assertThrows(LimitException.class, solver::solve).limit());
            assertTrue(solver.solve(pigeons.get(0).is(0), pigeons.get(1).is(0)).isEmpty());
        }
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (!thread.getName().equals("bctsat-portfolio")) continue;
            thread.join(Duration.ofMinutes(1).toMillis());
            assertFalse(thread.isAlive());
        }
    }
}
