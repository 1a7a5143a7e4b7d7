package org.bctsat.model;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** An immutable set of integers, kept as sorted intervals, so that its cost does not follow its width. */
public final class Domain {
    private static final Domain ALL = range(Integer.MIN_VALUE, Integer.MAX_VALUE);

    private final int[] lows;
    private final int[] highs;
    /** How many values precede each interval; one more entry holds the size. */
    private final long[] before;

    private final int hash;
    /** Passed on to a variable that is declared with this domain. It is no part of the set. */
    private final @Nullable Symbols symbols;

    private Domain(int[] lows, int[] highs) {
        this(lows, highs, null);
    }

    private Domain(int[] lows, int[] highs, @Nullable Symbols symbols) {
        this.symbols = symbols;
        this.lows = lows;
        this.highs = highs;
        before = new long[lows.length + 1];
        for (int i = 0; i < lows.length; i++) before[i + 1] = before[i] + highs[i] - lows[i] + 1;
        hash = 31 * Arrays.hashCode(lows) + Arrays.hashCode(highs);
    }

    /** These values, in any order. */
    public static Domain of(int... values) {
        if (values.length == 1) return range(values[0], values[0]);
        Builder builder = builder();
        for (int value : values) builder.add(value, value);
        return builder.build();
    }

    /** From {@code low} to {@code high}, both included. */
    public static Domain range(int low, int high) {
        requireOrdered(low, high);
        return new Domain(new int[] {low}, new int[] {high});
    }

    /** Every {@code int}: the star of a table. */
    public static Domain all() {
        return ALL;
    }

    /** Reads what {@link #toString} writes for a set that is not empty, such as {@code 0,2,5..9}. */
    public static Domain parse(String text) {
        Builder values = builder();
        for (String part : text.split(",", -1)) {
            int dots = part.indexOf("..");
            try {
                values.add(
                        Integer.parseInt(dots < 0 ? part : part.substring(0, dots)),
                        Integer.parseInt(dots < 0 ? part : part.substring(dots + 2)));
            } catch (NumberFormatException e) {
                throw new IllegalArgumentException("'" + part + "' is not a 32-bit integer or a range such as 2..5", e);
            }
        }
        return values.build();
    }

    public static Builder builder() {
        return new Builder();
    }

    public long size() {
        return before[lows.length];
    }

    public boolean isEmpty() {
        return lows.length == 0;
    }

    public boolean contains(int value) {
        return indexOf(value) >= 0;
    }

    /** The number of smaller values, or -1 if the value is not in this set. */
    public long indexOf(int value) {
        int found = Arrays.binarySearch(lows, value);
        int interval = found >= 0 ? found : -found - 2;
        return interval < 0 || value > highs[interval] ? -1 : before[interval] + value - lows[interval];
    }

    /** The value with {@code index} smaller ones. */
    public int valueAt(long index) {
        Objects.checkIndex(index, size());
        int found = Arrays.binarySearch(before, index);
        int interval = found >= 0 ? found : -found - 2;
        return (int) (lows[interval] + index - before[interval]);
    }

    /** The values in increasing order. */
    public IntStream values() {
        return LongStream.range(0, size()).mapToInt(this::valueAt);
    }

    /** The number of maximal runs of consecutive values. */
    public int intervals() {
        return lows.length;
    }

    public int low(int interval) {
        return lows[interval];
    }

    public int high(int interval) {
        return highs[interval];
    }

    public Domain intersection(Domain other) {
        Builder common = builder();
        int i = 0;
        int j = 0;
        while (i < lows.length && j < other.lows.length) {
            int low = Math.max(lows[i], other.lows[j]);
            int high = Math.min(highs[i], other.highs[j]);
            if (low <= high) common.add(low, high);
            if (highs[i] == high) i++;
            else j++;
        }
        return common.build();
    }

    /** The values that are not in the other set. */
    public Domain without(Domain other) {
        return intersection(other.complement());
    }

    /** Every {@code int} that is not in this set. */
    public Domain complement() {
        Builder gaps = builder();
        long next = Integer.MIN_VALUE;
        for (int i = 0; i < lows.length; i++) {
            if (next < lows[i]) gaps.add((int) next, lows[i] - 1);
            next = highs[i] + 1L;
        }
        if (next <= Integer.MAX_VALUE) gaps.add((int) next, Integer.MAX_VALUE);
        return gaps.build();
    }

    Domain namedBy(Symbols names) {
        return new Domain(lows, highs, names);
    }

    @Nullable
    Symbols symbols() {
        return symbols;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Domain that && Arrays.equals(lows, that.lows) && Arrays.equals(highs, that.highs);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    /** For example {@code 0,2,5..9}. */
    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(",");
        for (int i = 0; i < lows.length; i++) {
            text.add(lows[i] == highs[i] ? Integer.toString(lows[i]) : lows[i] + ".." + highs[i]);
        }
        return text.toString();
    }

    private static void requireOrdered(int low, int high) {
        if (low > high) throw new IllegalArgumentException("the range " + low + ".." + high + " runs backwards");
    }

    /** Collects intervals, which may overlap and come in any order. */
    public static final class Builder {
        /** Low bound in the upper half, so that sorting the longs sorts the intervals. */
        private final LongArrayList intervals = new LongArrayList();

        private Builder() {}

        public Builder add(int low, int high) {
            requireOrdered(low, high);
            intervals.add((long) low << 32 | Integer.toUnsignedLong(high));
            return this;
        }

        public Builder add(Domain values) {
            for (int i = 0; i < values.intervals(); i++) add(values.low(i), values.high(i));
            return this;
        }

        public Domain build() {
            long[] sorted = intervals.toLongArray();
            Arrays.sort(sorted);
            int[] lows = new int[sorted.length];
            int[] highs = new int[sorted.length];
            int count = 0;
            for (long interval : sorted) {
                int low = (int) (interval >> 32);
                int high = (int) interval;
                if (count > 0 && low <= highs[count - 1] + 1L) {
                    highs[count - 1] = Math.max(highs[count - 1], high);
                } else {
                    lows[count] = low;
                    highs[count++] = high;
                }
            }
            return new Domain(Arrays.copyOf(lows, count), Arrays.copyOf(highs, count));
        }
    }
}
