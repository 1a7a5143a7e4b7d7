package org.bctsat.internal.solve.optimise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bctsat.internal.solve.cdcl.SearchOutcome;
import org.bctsat.internal.solve.query.Incumbent;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Model;
import org.bctsat.model.Operator;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.bctsat.testing.BruteForce;
import org.junit.jupiter.api.Test;

/** Branch and price, and annealing, with no other method beside them, against brute force. */
class PricedSearchTest {
    private static final int MOST_STEPS = 1500;

    /** Thresholds under which small problems have sums that do not fit, a full pool, and nodes that are cut short. */
    private static Tuning cramped(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return Tuning.DEFAULT
                .with(Tunables.BLOCKS_EDGES_EACH, 1L << random.nextInt(10))
                .with(Tunables.PRICES_POOL, 2)
                .with(Tunables.PRICES_CANDIDATES, random.nextInt(2))
                .with(Tunables.PRICES_REFRESH, random.nextInt(2))
                .with(Tunables.PRICES_ROUNDS, random.nextBoolean() ? 3000 : random.nextInt(8))
                .with(Tunables.PRICES_DIVE, random.nextBoolean())
                .with(Tunables.PRICES_WARM_UP, random.nextInt(20));
    }

    private static CostedProblem.Run run(CostedProblem problem, Tuning tuning) {
        return run(problem, tuning, true, MOST_STEPS);
    }

    private static CostedProblem.Run run(CostedProblem problem, Tuning tuning, boolean isExact, int steps) {
        CostedProblem.Run run = problem.start(tuning);
        PricedSearch search = new PricedSearch(run.costs(), run.forms(), isExact, problem.seed());
        for (int step = 0; step < steps && !run.incumbent().isClosed() && !search.isDone(); step++)
            search.advance(1000);
        return run;
    }

    /** Whatever it has left open, the engine must still have an optimal solution, or else the incumbent. */
    private static void assertOptimumIsLeft(CostedProblem problem, CostedProblem.Run run) {
        if (run.incumbent().cost() == problem.optimum()) return;
        assertTrue(run.costs().restart(), "seed " + problem.seed());
        int guard = run.costs().newGuard();
        run.costs().newLimit(guard).tighten(problem.optimum());
        run.costs().cdcl.addClause(guard);
        assertEquals(
                SearchOutcome.SOLVED,
                run.costs().engine.search(Integer.MAX_VALUE, Long.MAX_VALUE),
                "seed " + problem.seed());
    }

    @Test
    void provesARosterHoweverItIsWritten() {
        for (int seed = 0; seed < Integer.getInteger("seeds", 12); seed++) {
            RandomRosters roster = new RandomRosters(seed);
            long optimum = roster.optimum();
            for (RandomRosters.Style style : RandomRosters.Style.values()) {
                CostedProblem problem = new CostedProblem(seed, roster.written(style), optimum);
                problem.assertProved(run(problem, Tuning.DEFAULT).incumbent());
                assertOptimumIsLeft(problem, run(problem, cramped(seed)));
            }
        }
    }

    @Test
    void neverCutsOffTheOptimumAndMostlyProvesIt() {
        int solvable = 0;
        int proved = 0;
        for (int seed = 0; seed < Integer.getInteger("seeds", 1000); seed++) {
            CostedProblem problem = CostedProblem.random(seed);
            if (problem.optimum() == Incumbent.NONE) continue;
            CostedProblem.Run run = run(problem, seed % 4 == 0 ? Tuning.DEFAULT : cramped(seed));
            assertOptimumIsLeft(problem, run);
            solvable++;
            proved += run.incumbent().isClosed() ? 1 : 0;
        }
        assertTrue(proved > 2 * solvable / 3, "it proved only " + proved + " of " + solvable);
    }

    /** With no room for long sums, the beam has to keep to each person's counts. */
    @Test
    void annealsToTheOptimumOfMostRostersHoweverTheyAreWritten() {
        int runs = 0;
        int optimal = 0;
        for (int seed = 0; seed < Integer.getInteger("seeds", 12); seed++) {
            RandomRosters roster = new RandomRosters(seed);
            long optimum = roster.optimum();
            for (RandomRosters.Style style : RandomRosters.Style.values()) {
                CostedProblem problem = new CostedProblem(seed, roster.written(style), optimum);
                CostedProblem.Run run = run(problem, Tuning.DEFAULT.with(Tunables.ANNEAL_EDGES_EACH, 0L), false, 400);
                assertTrue(run.incumbent().best().isPresent(), "seed " + seed + ", " + style);
                runs++;
                optimal += run.incumbent().cost() == optimum ? 1 : 0;
            }
        }
        assertTrue(optimal > 2 * runs / 3, "it reached only " + optimal + " of " + runs);
    }

    /** Each run's incumbent fails the test at a false bound. */
    @Test
    void annealsAnyProblemWithoutAFalseBound() {
        int solvable = 0;
        int solved = 0;
        for (int seed = 0; seed < Integer.getInteger("seeds", 500); seed++) {
            CostedProblem problem = CostedProblem.random(seed);
            if (problem.optimum() == Incumbent.NONE) continue;
            CostedProblem.Run run = run(problem, cramped(seed).with(Tunables.ANNEAL_EDGES_EACH, 0L), false, 100);
            assertTrue(run.incumbent().bound() <= problem.optimum(), "seed " + seed);
            solvable++;
            solved += run.incumbent().cost() == Incumbent.NONE ? 0 : 1;
        }
        assertTrue(solved > 0.7 * solvable, "it solved only " + solved + " of " + solvable);
    }

    /** Each of n + 1 items needs two of n places, which hold two each. Clause learning takes exponentially long to see that. */
    @Test
    void refutesAProblemWhoseLinksCannotHold() {
        int places = 12;
        Model model = new Model();
        List<Variable> x =
                model.newArray("x", Domain.range(0, 1), places + 1, places).variables();
        for (int item = 0; item <= places; item++)
            model.add(Expressions.sum(x.subList(item * places, (item + 1) * places))
                    .ge(2));
        for (int place = 0; place < places; place++) {
            int first = place;
            List<Variable> column = IntStream.rangeClosed(0, places)
                    .mapToObj(item -> x.get(item * places + first))
                    .toList();
            model.add(Expressions.sum(column).le(2));
        }
        model.minimise(x.get(0).plus(x.get(places + 1)));
        CostedProblem problem = new CostedProblem(0, model, Incumbent.NONE);
        problem.assertProved(run(problem, Tuning.DEFAULT).incumbent());
    }

    /** The items are cut from full bins, so a packing with no room to spare exists. */
    @Test
    void packsBinsThatAreOrderedAgainstSymmetry() {
        int full = 10;
        int capacity = 100;
        SplittableRandom random = new SplittableRandom(1);
        int[] counts = new int[capacity];
        for (int bin = 0; bin < full; bin++) {
            int first = random.nextInt(38, 49);
            int second = random.nextInt(26, (capacity - first) / 2 + 1);
            for (int size : new int[] {first, second, capacity - first - second}) counts[size]++;
        }
        int[] sizes = IntStream.range(0, capacity)
                .filter(size -> size == 0 || counts[size] > 0)
                .toArray();
        Table.Builder fitting = Table.builder();
        for (List<Integer> row : BruteForce.tuples(Collections.nCopies(3, Domain.of(sizes)))) {
            if (row.get(0) >= row.get(1)
                    && row.get(1) >= row.get(2)
                    && row.get(0) + row.get(1) + row.get(2) <= capacity)
                fitting.row(row.get(0), row.get(1), row.get(2));
        }
        Table bin = fitting.allowed();
        Model model = new Model();
        List<Variable> slots =
                model.newArray("slot", Domain.of(sizes), full + 2, 3).variables();
        List<List<Variable>> bins = IntStream.range(0, full + 2)
                .mapToObj(i -> slots.subList(3 * i, 3 * i + 3))
                .toList();
        bins.forEach(row -> model.add(bin, row));
        for (int size : sizes) {
            if (size > 0) model.add(Expressions.count(slots, Domain.of(size)).eq(counts[size]));
        }
        for (int i = 1; i < bins.size(); i++)
            model.add(Expressions.lex(bins.get(i - 1), Operator.AT_LEAST, bins.get(i)));
        model.minimise(
                Expressions.sum(bins.stream().map(row -> row.get(0).ne(0)).toList()));
        CostedProblem problem = new CostedProblem(0, model, full);
        problem.assertProved(
                run(problem, Tuning.DEFAULT.with(Tunables.LNS_CONFLICTS, 1)).incumbent());
    }

    /** A fraction of the largest cost is far more than the smallest, which only exact arithmetic keeps apart. */
    @Test
    void keepsBoundsExactUnderHugeCosts() {
        for (int seed = 0; seed < 60; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            long huge = 1L << random.nextInt(20, 50);
            Model model = new Model();
            List<Variable> x = model.newArray("x", Domain.range(0, 3), 4).variables();
            model.add(Expressions.allDifferent(x));
            model.minimise(Expressions.sum(x.stream()
                    .map(variable -> Expressions.element(
                            random.longs(4, 0, 3)
                                    .mapToObj(times -> Expression.of(times * huge + random.nextInt(3)))
                                    .toList(),
                            variable))
                    .toList()));
            CostedProblem problem = CostedProblem.of(seed, model);
            assertOptimumIsLeft(problem, run(problem, Tuning.DEFAULT.with(Tunables.BLOCKS_EDGES_EACH, 0L)));
        }
    }
}
