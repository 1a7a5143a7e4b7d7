package org.bctsat.model;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Rows that are allowed, or rows that are forbidden. A cell is a value or a set of values, such as the star. */
public final class Table implements Relation {
    /** Fewer rows are tried about as fast as a tuple is hashed. */
    private static final int ROWS_WORTH_AN_INDEX = 32;
    /** Building the index costs about as much as trying all rows this often. */
    private static final int SCANS_BEFORE_INDEX = 8;

    private final boolean allows;
    private final int columns;
    /** Row by row: a value or, where {@link #holdsSet} says so, an index into {@link #sets}. */
    private final int[] cells;

    private final BitSet holdsSet;
    private final List<Domain> sets;
    private final int hash;

    /** Threads may race on this count. At worst the index comes later, or twice. */
    private int scans;

    private volatile @Nullable RowIndex index;

    private Table(Builder builder, boolean allows) {
        this.allows = allows;
        columns = builder.columns;
        cells = builder.cells.toIntArray();
        holdsSet = (BitSet) builder.holdsSet.clone();
        sets = List.copyOf(builder.sets.keySet());
        hash = Objects.hash(allows, columns, Arrays.hashCode(cells), holdsSet, sets);
    }

    /** Exactly these tuples. */
    public static Table allowing(int[]... rows) {
        return builder().rows(rows).allowed();
    }

    /** Every tuple but these. */
    public static Table forbidding(int[]... rows) {
        return builder().rows(rows).forbidden();
    }

    public static Builder builder() {
        return new Builder();
    }

    /** Whether the rows are the allowed tuples rather than the forbidden ones. */
    public boolean allows() {
        return allows;
    }

    public int rows() {
        return columns == 0 ? 0 : cells.length / columns;
    }

    /** Whether the cell was given as a set. If not, {@link #value} reads it without allocating. */
    public boolean holdsSet(int row, int column) {
        return holdsSet.get(offset(row, column));
    }

    public int value(int row, int column) {
        if (holdsSet(row, column)) throw new IllegalArgumentException("the cell holds a set, not a value");
        return cells[offset(row, column)];
    }

    /** The values that match a cell. */
    public Domain cell(int row, int column) {
        int content = cells[offset(row, column)];
        return holdsSet(row, column) ? sets.get(content) : Domain.of(content);
    }

    @Override
    public OptionalInt arity() {
        return columns == 0 ? OptionalInt.empty() : OptionalInt.of(columns);
    }

    @Override
    public boolean accepts(int... tuple) {
        if (columns != 0 && tuple.length != columns) return false;
        RowIndex known = index;
        if (known == null && rows() >= ROWS_WORTH_AN_INDEX && ++scans > SCANS_BEFORE_INDEX) {
            known = new RowIndex();
            index = known;
        }
        if (known != null) return known.hasMatch(tuple) == allows;
        for (int row = 0, rows = rows(); row < rows; row++) {
            if (matches(row, tuple)) return allows;
        }
        return !allows;
    }

    @Override
    public String kind() {
        return "table";
    }

    boolean matches(int row, int[] tuple) {
        int start = row * columns;
        for (int column = 0; column < columns; column++) {
            int content = cells[start + column];
            int value = tuple[column];
            if (holdsSet.get(start + column) ? !sets.get(content).contains(value) : content != value) return false;
        }
        return true;
    }

    /** False if the row holds a set. */
    private boolean copyValues(int row, int[] tuple) {
        int start = row * columns;
        System.arraycopy(cells, start, tuple, 0, columns);
        for (int cell = start; cell < start + columns; cell++) {
            if (holdsSet.get(cell)) return false;
        }
        return true;
    }

    private int offset(int row, int column) {
        return row * columns + Objects.checkIndex(column, columns);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Table that
                && allows == that.allows
                && columns == that.columns
                && Arrays.equals(cells, that.cells)
                && holdsSet.equals(that.holdsSet)
                && sets.equals(that.sets);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    /** Collects rows, whole or cell by cell. The first row fixes the number of columns. */
    public static final class Builder {
        private final IntArrayList cells = new IntArrayList();
        private final BitSet holdsSet = new BitSet();
        private final Map<Domain, Integer> sets = new LinkedHashMap<>();
        private int columns;
        private int rows;

        private Builder() {}

        public Builder row(int... values) {
            for (int value : values) cell(value);
            return endRow();
        }

        /** Stands for every tuple that takes a value from each set. {@link Domain#all()} is the star. */
        public Builder row(Domain... sets) {
            for (Domain set : sets) cell(set);
            return endRow();
        }

        public Builder rows(int[]... rows) {
            for (int[] row : rows) row(row);
            return this;
        }

        public Builder cell(int value) {
            cells.add(value);
            return this;
        }

        public Builder cell(Domain set) {
            holdsSet.set(cells.size());
            cells.add((int) sets.computeIfAbsent(set, unseen -> sets.size()));
            return this;
        }

        public Builder endRow() {
            int length = openCells();
            if (length == 0) throw new IllegalArgumentException("row " + (rows + 1) + " is empty");
            if (rows > 0 && length != columns) {
                throw new IllegalArgumentException(
                        "row " + (rows + 1) + " has length " + length + ", but the first has length " + columns);
            }
            columns = length;
            rows++;
            return this;
        }

        /** The table of exactly these rows. */
        public Table allowed() {
            return build(true);
        }

        /** The table of all but these rows. */
        public Table forbidden() {
            return build(false);
        }

        private Table build(boolean allows) {
            if (openCells() > 0) throw new IllegalStateException("the last row has not been ended");
            return new Table(this, allows);
        }

        private int openCells() {
            return cells.size() - rows * columns;
        }
    }

    /** Finds the row that matches a tuple: by hashing where a row has only values, and else by trying it. */
    private final class RowIndex {
        /** Open addressing, at most half full. A slot holds a row plus 1, or 0 if it is free. */
        private final int[] slots;

        private final IntArrayList rowsWithSets = new IntArrayList();

        RowIndex() {
            slots = new int[HashCommon.arraySize(rows(), 0.5f)];
            int[] tuple = new int[columns];
            for (int row = 0; row < rows(); row++) {
                if (copyValues(row, tuple)) slots[slotOf(tuple)] = row + 1;
                else rowsWithSets.add(row);
            }
        }

        boolean hasMatch(int[] tuple) {
            if (slots[slotOf(tuple)] != 0) return true;
            for (int i = 0; i < rowsWithSets.size(); i++) {
                if (matches(rowsWithSets.getInt(i), tuple)) return true;
            }
            return false;
        }

        /** The slot that holds the tuple, or else the free one where it belongs. */
        private int slotOf(int[] tuple) {
            int hash = 0;
            for (int value : tuple) hash = HashCommon.mix(hash + value);
            int slot = hash & (slots.length - 1);
            while (slots[slot] != 0 && !matches(slots[slot] - 1, tuple)) slot = (slot + 1) & (slots.length - 1);
            return slot;
        }
    }
}
