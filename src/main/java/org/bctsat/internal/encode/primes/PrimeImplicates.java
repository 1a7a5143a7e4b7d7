package org.bctsat.internal.encode.primes;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The largest boxes that hold no allowed point. A prime is a set of values of the first column, times a prime of the
 * points that all those values forbid, unless a further value forbids that prime too (after Coudert and Madre 1992).
 */
public final class PrimeImplicates {
    private static final long[] NONE = {};

    /** What it takes to make and look up a set of points, and each of its words. */
    private static final int OPERATIONS_PER_SET = 40;

    private static final long OPERATIONS_PER_WORD = 2;

    /** A set of points as a key. A {@link BitSet} has the same hash for most periodic patterns, such as an adder's. */
    private record Points(long hash, BitSet members) {
        static Points of(BitSet members) {
            long hash = 0;
            for (long word : members.toLongArray()) hash = HashCommon.mix(hash + word + 1);
            return new Points(hash, members);
        }
    }

    private final Space space;
    private final Effort effort;

    /** By the first column that is left. */
    private final List<Map<Points, long[]>> known;

    private PrimeImplicates(Space space, Effort effort) {
        this.space = space;
        this.effort = effort;
        known = Stream.<Map<Points, long[]>>generate(HashMap::new)
                .limit(space.columns())
                .toList();
    }

    /** Empty if the effort does not reach. */
    public static Optional<Boxes> of(TruthTable table, Effort effort) {
        long[] primes = new PrimeImplicates(table.space(), effort).within(table.forbidden(), 0);
        return effort.isSpent() ? Optional.empty() : Optional.of(new Boxes(table.space(), primes));
    }

    /** In increasing order, over the columns from this one on. */
    private long[] within(BitSet points, int column) {
        if (points.isEmpty() || effort.isSpent()) return NONE;
        if (column == space.columns() - 1) return new long[] {space.place(column, points.toLongArray()[0])};
        Points key = Points.of(points);
        long[] primes = known.get(column).get(key);
        if (primes == null) {
            primes = split(points, column);
            known.get(column).put(key, primes);
        }
        return primes;
    }

    private long[] split(BitSet points, int column) {
        int stride = space.stride(column);
        int subsets = 1 << space.size(column);
        BitSet[] common = new BitSet[subsets];
        long[][] below = new long[subsets][];
        for (int values = 1; values < subsets; values++) {
            int lowest = Integer.numberOfTrailingZeros(values);
            int others = values & (values - 1);
            common[values] = points.get(lowest * stride, (lowest + 1) * stride);
            if (others != 0) common[values].and(common[others]);
            below[values] = within(common[values], column + 1);
            if (!effort.spend(OPERATIONS_PER_SET
                    + OPERATIONS_PER_WORD * stride / Long.SIZE
                    + 6L * space.size(column) * below[values].length)) return NONE;
        }
        LongArrayList primes = new LongArrayList();
        for (int values = 1; values < subsets; values++) {
            for (long rest : below[values]) {
                if (!widens(rest, values, below)) primes.add(space.place(column, values) | rest);
            }
        }
        long[] sorted = primes.toLongArray();
        Arrays.sort(sorted);
        return sorted;
    }

    private static boolean widens(long rest, int values, long[][] below) {
        for (int value = 1; value < below.length; value <<= 1) {
            if ((values & value) == 0 && Arrays.binarySearch(below[values | value], rest) >= 0) return true;
        }
        return false;
    }
}
