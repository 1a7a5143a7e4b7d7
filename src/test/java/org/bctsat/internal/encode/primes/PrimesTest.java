package org.bctsat.internal.encode.primes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class PrimesTest {
    private static Effort plenty() {
        return Effort.ofSteps(1_000_000);
    }

    private static TruthTable randomTable(Random random, int columns, int mostValues) {
        Space space = new Space(random.ints(columns, 2, mostValues + 1).toArray());
        double density = random.nextDouble();
        BitSet allowed = new BitSet();
        for (int point = 0; point < space.points(); point++) allowed.set(point, random.nextDouble() < density);
        return new TruthTable(space, allowed);
    }

    private static BitSet points(Space space, long... boxes) {
        BitSet points = new BitSet();
        for (long box : boxes) space.forEachPoint(box, points::set);
        return points;
    }

    @Test
    void thePrimesAreTheForbiddenBoxesThatCannotGrow() {
        for (long seed = 0; seed < 100; seed++) {
            TruthTable table = randomTable(new Random(seed), 1 + (int) (seed % 3), 4);
            Space space = table.space();
            long[] expected = LongStream.rangeClosed(1, space.everything())
                    .filter(box -> space.volume(box) > 0 && !points(space, box).intersects(table.allowed()))
                    .filter(box -> IntStream.range(0, Long.bitCount(space.everything()))
                            .filter(bit -> (box >> bit & 1) == 0)
                            .allMatch(bit -> points(space, box | 1L << bit).intersects(table.allowed())))
                    .toArray();
            assertArrayEquals(
                    expected, PrimeImplicates.of(table, plenty()).orElseThrow().boxes(), "seed " + seed);
        }
    }

    @Test
    void aCoverForbidsJustTheForbiddenPointsWhateverTheEffort() {
        for (long seed = 0; seed < 120; seed++) {
            TruthTable table = randomTable(new Random(seed), 6, 3);
            Boxes primes = PrimeImplicates.of(table, plenty()).orElseThrow();
            Boxes cover = PrimeCover.of(primes, seed % 2 == 0, plenty(), Effort.ofSteps(seed % 3 * 500))
                    .orElseThrow();
            assertEquals(table.forbidden(), points(table.space(), cover.boxes()), "seed " + seed);
        }
    }

    @Test
    void localSearchFindsTheCheapestOfAllChoicesOfSets() {
        for (long seed = 0; seed < 150; seed++) {
            Random random = new Random(seed);
            int[] sets = random.ints(12, 1, 1 << 20)
                    .map(bits -> bits & random.nextInt())
                    .toArray();
            int[] costs = random.ints(sets.length, 1, seed % 2 == 0 ? 2 : 6).toArray();
            SetCover problem = SetCover.of(
                    IntStream.of(sets)
                            .mapToObj(bits ->
                                    BitSet.valueOf(new long[] {bits}).stream().toArray())
                            .toArray(int[][]::new),
                    costs);
            int all = IntStream.of(sets).reduce(0, (a, b) -> a | b);
            long cheapest = IntStream.range(0, 1 << sets.length)
                    .mapToObj(choice ->
                            BitSet.valueOf(new long[] {choice}).stream().toArray())
                    .filter(choice -> union(sets, choice) == all)
                    .mapToLong(choice -> cost(costs, choice))
                    .min()
                    .orElseThrow();
            for (int[] found :
                    new int[][] {problem.cheapest(plenty()), new CoverLocalSearch(problem).improve(Effort.ofSteps(500))
                    }) {
                assertEquals(all, union(sets, found), "seed " + seed);
                assertEquals(cheapest, cost(costs, found), "seed " + seed);
            }
        }
    }

    private static int union(int[] sets, int[] chosen) {
        int union = 0;
        for (int set : chosen) union |= sets[set];
        return union;
    }

    private static long cost(int[] costs, int[] chosen) {
        return IntStream.of(chosen).mapToLong(set -> costs[set]).sum();
    }
}
