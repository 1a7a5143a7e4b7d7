package org.bctsat.internal.relation.matrix;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.bctsat.internal.support.runtime.Interrupts;

/**
 * An immutable Boolean matrix: row a has a one in column b if the pair (a, b) is in the relation. Each row lists the
 * columns of its ones, in increasing order: compressed sparse rows.
 */
public final class Matrix {
    private final int columns;
    /** Where each row begins in {@link #entries}, and where the last ends. */
    private final int[] starts;

    private final int[] entries;

    private Matrix(int columns, int[] starts, int[] entries) {
        this.columns = columns;
        this.starts = starts;
        this.entries = entries;
    }

    /** Row a has its only one in column {@code image[a]}. The array is kept, not copied. */
    public static Matrix ofFunction(int[] image, int columns) {
        int[] starts = new int[image.length + 1];
        for (int row = 0; row < starts.length; row++) starts[row] = row;
        return new Matrix(columns, starts, image);
    }

    /** Row b has a one in column a if {@code image[a]} is b. A negative entry is in no row. */
    public static Matrix ofPreimages(int[] image, int rows) {
        int[] starts = new int[rows + 2];
        for (int row : image) {
            if (row >= 0) starts[row + 2]++;
        }
        int[] entries = new int[accumulate(starts)];
        for (int column = 0; column < image.length; column++) {
            if (image[column] >= 0) entries[starts[image[column] + 1]++] = column;
        }
        return new Matrix(image.length, Arrays.copyOf(starts, rows + 1), entries);
    }

    public static Builder builder(int columns) {
        return new Builder(columns);
    }

    public int rows() {
        return starts.length - 1;
    }

    public int columns() {
        return columns;
    }

    public long ones() {
        return entries.length;
    }

    public int rowSize(int row) {
        return starts[row + 1] - starts[row];
    }

    /** Where a row begins among the {@link #columnsOfOnes}. */
    public int start(int row) {
        return starts[row];
    }

    /** Writes the columns of a row's ones, in increasing order, and returns how many they are. */
    public int copyRow(int row, int[] into) {
        System.arraycopy(entries, starts[row], into, 0, rowSize(row));
        return rowSize(row);
    }

    /** Like {@link #copyRow}, but writes {@code names[column]}, starts at {@code from} and returns the end. */
    public int copyRow(int row, int[] names, int[] into, int from) {
        int end = from;
        for (int i = starts[row]; i < starts[row + 1]; i++) into[end++] = names[entries[i]];
        return end;
    }

    /** Equal for equal rows. */
    public long rowHash(int row) {
        long hash = 0;
        for (int i = starts[row]; i < starts[row + 1]; i++) hash = HashCommon.mix(hash + entries[i] + 1);
        return hash;
    }

    public boolean rowsEqual(int first, int second) {
        return Arrays.equals(entries, starts[first], starts[first + 1], entries, starts[second], starts[second + 1]);
    }

    public Matrix transpose() {
        int[] newStarts = new int[columns + 2];
        for (int column : entries) newStarts[column + 2]++;
        int[] newEntries = new int[accumulate(newStarts)];
        for (int row = 0; row < rows(); row++) {
            for (int i = starts[row]; i < starts[row + 1]; i++) newEntries[newStarts[entries[i] + 1]++] = row;
        }
        return new Matrix(rows(), Arrays.copyOf(newStarts, columns + 1), newEntries);
    }

    /** The matrix whose row i is row {@code chosen[i]} of this one. */
    public Matrix selectRows(int[] chosen) {
        int[] newStarts = new int[chosen.length + 1];
        for (int i = 0; i < chosen.length; i++) newStarts[i + 1] = length((long) newStarts[i] + rowSize(chosen[i]));
        int[] newEntries = new int[newStarts[chosen.length]];
        int end = 0;
        for (int row : chosen) {
            for (int i = starts[row]; i < starts[row + 1]; i++) newEntries[end++] = entries[i];
        }
        return new Matrix(columns, newStarts, newEntries);
    }

    /** Relates a to c if some b has (a, b) in this matrix and (b, c) in the other. */
    public Matrix compose(Matrix other) {
        assert columns == other.rows();
        Builder composed = new Builder(other.columns);
        // Mostly one of the two is a function, and the result has as many ones as the other.
        composed.entries.ensureCapacity(Math.max(entries.length, other.entries.length));
        for (int row = 0; row < rows(); row++) {
            if (rowSize(row) > 1) Interrupts.check();
            for (int i = starts[row]; i < starts[row + 1]; i++) {
                for (int k = other.starts[entries[i]]; k < other.starts[entries[i] + 1]; k++)
                    composed.add(other.entries[k]);
            }
            composed.endRow();
        }
        return composed.build();
    }

    /** Row by row, every pair of a column a of this matrix and b of the other, as column a * other.columns() + b. */
    public Matrix pairColumns(Matrix other) {
        assert rows() == other.rows();
        Builder pairs = new Builder(Math.multiplyExact(columns, other.columns));
        for (int row = 0; row < rows(); row++) {
            for (int i = starts[row]; i < starts[row + 1]; i++) {
                for (int k = other.starts[row]; k < other.starts[row + 1]; k++)
                    pairs.add(entries[i] * other.columns + other.entries[k]);
            }
            pairs.endRow();
        }
        return pairs.build();
    }

    /** The pairs that are not in this matrix. */
    public Matrix complement() {
        Builder others = new Builder(columns);
        for (int row = 0; row < rows(); row++) {
            Interrupts.check();
            for (int column = 0, i = starts[row]; column < columns; column++) {
                if (i < starts[row + 1] && entries[i] == column) i++;
                else others.add(column);
            }
            others.endRow();
        }
        return others.build();
    }

    /** Removes from the rows those that have no one in any of the columns. */
    public void retainRowsMeeting(BitSet someRows, BitSet someColumns) {
        for (int row = someRows.nextSetBit(0); row >= 0; row = someRows.nextSetBit(row + 1)) {
            int i = starts[row];
            while (i < starts[row + 1] && !someColumns.get(entries[i])) i++;
            if (i == starts[row + 1]) someRows.clear(row);
        }
    }

    /** The columns in which any of the rows has a one. */
    public BitSet columnsOf(BitSet someRows) {
        BitSet union = new BitSet(columns);
        for (int row = someRows.nextSetBit(0); row >= 0; row = someRows.nextSetBit(row + 1)) {
            for (int i = starts[row]; i < starts[row + 1]; i++) union.set(entries[i]);
        }
        return union;
    }

    /** The rows that have a one. */
    public int[] occupiedRows() {
        return IntStream.range(0, rows()).filter(row -> rowSize(row) > 0).toArray();
    }

    /** The row of each one, in the order of {@link #columnsOfOnes()}. */
    public int[] rowsOfOnes() {
        int[] result = new int[entries.length];
        for (int row = 0; row < rows(); row++) Arrays.fill(result, starts[row], starts[row + 1], row);
        return result;
    }

    /** The column of each one, row by row. The caller must not change the array. */
    public int[] columnsOfOnes() {
        return entries;
    }

    /** An array too long for Java is the same failure as one too long for the heap. */
    public static int length(long wanted) {
        if (wanted > Integer.MAX_VALUE - 8) throw new OutOfMemoryError("a relation needs " + wanted + " array entries");
        return (int) wanted;
    }

    /**
     * Turns row sizes, each stored two places after its row, into running sums, and returns the total. Filling row r
     * through place r + 1 then leaves exactly the row starts behind.
     */
    private static int accumulate(int[] sizes) {
        for (int i = 2; i < sizes.length; i++) sizes[i] += sizes[i - 1];
        return sizes[sizes.length - 1];
    }

    /**
     * Collects a matrix row by row. Within a row, columns may repeat and come in any order. A row of bits sorts them, at a
     * cost that follows the words touched and not the width.
     */
    public static final class Builder {
        private final int columns;
        private final IntArrayList starts = IntArrayList.of(0);
        private final IntArrayList entries = new IntArrayList();
        private final long[] words;
        /** The words that are not zero, each once. */
        private final IntArrayList touched = new IntArrayList();

        private Builder(int columns) {
            this.columns = columns;
            words = new long[columns / Long.SIZE + 1];
        }

        public void add(int column) {
            if (words[column >>> 6] == 0) touched.add(column >>> 6);
            words[column >>> 6] |= 1L << column;
        }

        public void endRow() {
            if (touched.size() > 1) Arrays.sort(touched.elements(), 0, touched.size());
            for (int i = 0; i < touched.size(); i++) {
                int word = touched.getInt(i);
                for (; words[word] != 0; words[word] &= words[word] - 1)
                    entries.add(word << 6 | Long.numberOfTrailingZeros(words[word]));
            }
            touched.clear();
            starts.add(entries.size());
        }

        public Matrix build() {
            entries.trim();
            return new Matrix(columns, starts.toIntArray(), entries.elements());
        }
    }
}
