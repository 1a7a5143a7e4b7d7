package org.bctsat.internal.encode.primes;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArraySet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A relation as two smaller ones that meet in a hidden variable, such as the carry of an adder. Values of the inner
 * columns that allow the same values of the outer ones share a hidden value, so it is a function of the inner columns.
 * It is the last column of both tables.
 */
record Cut(int[] innerColumns, int[] outerColumns, int hiddenValues, TruthTable inner, TruthTable outer) {
    private static final int OPERATIONS_PER_ROW = 4;

    /** The one that leaves the smallest tables, of those that the effort reaches. Few columns on one side come first. */
    static Optional<Cut> best(TruthTable table, int mostValues, Effort effort) {
        Space space = table.space();
        int columns = space.columns();
        long[] rows = table.allowed().stream().mapToLong(space::boxOf).toArray();
        long best = 0;
        long fewestPoints = space.points() + 1L;
        for (int size = 2; size <= columns / 2; size++) {
            for (long subset = (1L << size) - 1; subset < 1L << columns; subset = nextOfEqualSize(subset)) {
                if (!effort.spend(2L * OPERATIONS_PER_ROW * rows.length + 10L * columns)) break;
                long side = 0;
                for (int column = 0; column < columns; column++) side |= (subset >> column & 1) * space.mask(column);
                long other = space.everything() & ~side;
                long points = pointsOf(space, side) + pointsOf(space, other);
                for (long inner : new long[] {side, other}) {
                    int most = (int) Math.min(mostValues, (fewestPoints - 1) / points);
                    int values = most == 0 ? 1 : distinctValues(completions(rows, inner), most);
                    if (values > most) continue;
                    best = inner;
                    fewestPoints = values * points;
                }
            }
        }
        return best == 0 ? Optional.empty() : of(space, rows, best);
    }

    /** How many Booleans the hidden variable takes. */
    int booleans() {
        return hiddenValues > 2 ? hiddenValues : hiddenValues - 1;
    }

    private static long nextOfEqualSize(long subset) {
        long carried = subset + Long.lowestOneBit(subset);
        return carried | ((subset ^ carried) >>> (2 + Long.numberOfTrailingZeros(subset)));
    }

    private static long pointsOf(Space space, long side) {
        return IntStream.of(columnsOf(space, side)).map(space::size).reduce(1, (a, b) -> a * b);
    }

    private static int[] columnsOf(Space space, long side) {
        return IntStream.range(0, space.columns())
                .filter(column -> (space.mask(column) & side) != 0)
                .toArray();
    }

    /** For each inner half of a row, a hash of the set of its outer halves. */
    private static Long2LongMap completions(long[] rows, long inner) {
        Long2LongOpenHashMap hashes = new Long2LongOpenHashMap();
        for (long row : rows) hashes.addTo(row & inner, HashCommon.murmurHash3(row & ~inner));
        return hashes;
    }

    /** Stops counting once there are too many. */
    private static int distinctValues(Long2LongMap hashes, int most) {
        LongSet distinct = new LongArraySet();
        for (var each = hashes.values().iterator(); each.hasNext() && distinct.size() <= most; )
            distinct.add(each.nextLong());
        return distinct.size();
    }

    /** Empty if hashes have collided, so that the two tables would allow more rows than there are. */
    private static Optional<Cut> of(Space space, long[] rows, long inner) {
        Long2LongMap hashes = completions(rows, inner);
        Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
        int[] hidden = new int[rows.length];
        for (int row = 0; row < rows.length; row++) {
            long hash = hashes.get(rows[row] & inner);
            numbers.putIfAbsent(hash, numbers.size());
            hidden[row] = numbers.get(hash);
        }
        int values = numbers.size();
        int[] innerColumns = columnsOf(space, inner);
        int[] outerColumns = columnsOf(space, ~inner);
        Cut cut = new Cut(
                innerColumns,
                outerColumns,
                values,
                project(space, rows, innerColumns, hidden, values),
                project(space, rows, outerColumns, hidden, values));
        long joined = IntStream.range(0, values)
                .mapToLong(value -> cut.rowsWith(cut.inner, value) * cut.rowsWith(cut.outer, value))
                .sum();
        return joined == rows.length ? Optional.of(cut) : Optional.empty();
    }

    private long rowsWith(TruthTable side, int value) {
        return side.allowed().stream()
                .filter(point -> point % hiddenValues == value)
                .count();
    }

    private static TruthTable project(Space space, long[] rows, int[] columns, int[] hidden, int values) {
        Space part = new Space(IntStream.concat(IntStream.of(columns).map(space::size), IntStream.of(values))
                .toArray());
        BitSet allowed = new BitSet();
        for (int row = 0; row < rows.length; row++) {
            int point = hidden[row];
            for (int i = 0; i < columns.length; i++) point += part.stride(i) * space.valueAt(rows[row], columns[i]);
            allowed.set(point);
        }
        return new TruthTable(part, allowed);
    }
}
