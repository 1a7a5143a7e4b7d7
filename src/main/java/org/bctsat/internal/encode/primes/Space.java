package org.bctsat.internal.encode.primes;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * All the tuples over a few small domains. A tuple is a <i>point</i>, numbered with the first column as the highest
 * digit. A <i>box</i> is a set of values for each column, kept in one word with a bit for each value. It also stands for
 * the clause that forbids its points.
 */
public final class Space {
    /** Prime implicates are sought for each subset of a domain. */
    private static final int MOST_VALUES = 10;

    private final int[] sizes;
    private final int[] offsets;
    private final int[] strides;
    private final long[] masks;
    private final long[] maskOfBit = new long[Long.SIZE];
    private final long everything;

    Space(int[] sizes) {
        this.sizes = sizes;
        offsets = new int[sizes.length];
        strides = new int[sizes.length];
        masks = new long[sizes.length];
        long all = 0;
        for (int column = sizes.length - 1, offset = 0, stride = 1; column >= 0; column--) {
            offsets[column] = offset;
            strides[column] = stride;
            masks[column] = ((1L << sizes[column]) - 1) << offset;
            all |= masks[column];
            for (int value = 0; value < sizes[column]; value++) maskOfBit[offset++] = masks[column];
            stride *= sizes[column];
        }
        everything = all;
    }

    /** Whether domains of these sizes make a space of at most so many points. */
    public static boolean fits(int[] sizes, int mostPoints) {
        return IntStream.of(sizes).allMatch(size -> size > 0 && size <= MOST_VALUES)
                && IntStream.of(sizes).sum() <= Long.SIZE
                && IntStream.of(sizes).asDoubleStream().reduce(1, (a, b) -> a * b) <= mostPoints;
    }

    public int columns() {
        return sizes.length;
    }

    int size(int column) {
        return sizes[column];
    }

    public int points() {
        return sizes[0] * strides[0];
    }

    /** The distance between points that differ by one in this column. */
    int stride(int column) {
        return strides[column];
    }

    long everything() {
        return everything;
    }

    /** The bits of all values of a column. */
    long mask(int column) {
        return masks[column];
    }

    /** The mask of the column that has the lowest of these bits. */
    long maskAround(long bits) {
        return maskOfBit[Long.numberOfTrailingZeros(bits)];
    }

    /** Takes a bit for each value, the lowest for value 0. */
    long place(int column, long values) {
        return values << offsets[column];
    }

    long boxOf(int point) {
        long box = 0;
        for (int column = 0; column < sizes.length; column++)
            box |= place(column, 1L << (point / strides[column] % sizes[column]));
        return box;
    }

    /** The lowest that the box has in a column. */
    int valueAt(long box, int column) {
        return Long.numberOfTrailingZeros(box & masks[column]) - offsets[column];
    }

    long volume(long box) {
        long volume = 1;
        for (long mask : masks) volume *= Long.bitCount(box & mask);
        return volume;
    }

    /** In increasing order. */
    void forEachPoint(long box, IntConsumer action) {
        forEachPoint(box, 0, 0, action);
    }

    private void forEachPoint(long box, int column, int point, IntConsumer action) {
        if (column == sizes.length) {
            action.accept(point);
            return;
        }
        for (long rest = box & masks[column]; rest != 0; rest &= rest - 1)
            forEachPoint(box, column + 1, point + valueAt(rest, column) * strides[column], action);
    }

    /** How many literals {@link #clause} has. */
    int length(long box) {
        int length = 0;
        for (long mask : masks) {
            int outside = Long.bitCount(mask & ~box);
            length += Long.bitCount(box & mask) == 1 ? Math.min(1, outside) : outside;
        }
        return length;
    }

    long length(long[] boxes) {
        long length = 0;
        for (long box : boxes) length += length(box);
        return length;
    }

    /** Denies a column's only value in the box, or else lists those outside. Takes a literal for each value. */
    int[] clause(long box, int[][] values) {
        int[] clause = new int[length(box)];
        int next = 0;
        for (int column = 0; column < sizes.length; column++) {
            long outside = masks[column] & ~box;
            if (outside != 0 && Long.bitCount(box & masks[column]) == 1)
                clause[next++] = -values[column][valueAt(box, column)];
            else for (; outside != 0; outside &= outside - 1) clause[next++] = values[column][valueAt(outside, column)];
        }
        return clause;
    }
}
