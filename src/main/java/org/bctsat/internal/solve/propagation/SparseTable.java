package org.bctsat.internal.solve.propagation;

import java.util.Arrays;
import org.bctsat.internal.relation.diagram.Paths;

/**
 * A table of single values under AC5TCOpt-Sparse (Mairy 2014, §4.4.2). Each value has a sparse set of the valid rows that
 * hold it, and is lost when that is empty. A branch of the search removes each row at most once.
 */
final class SparseTable extends PropagatorFactory {
    private final int[][] cells;
    /** By column and value, the rows that hold it. */
    private final int[][][] rowsWith;

    SparseTable(Paths table) {
        cells = table.cells();
        rowsWith = new int[cells.length][][];
        Arrays.setAll(rowsWith, table::rowsByValue);
    }

    /** Whether no cell holds a set. */
    static boolean fits(Paths table) {
        for (int column = 0; column < table.cells().length; column++) {
            for (int label : table.cells()[column]) {
                if (label >= table.labels().get(column).values()) return false;
            }
        }
        return true;
    }

    @Override
    ConstraintPropagator on(int[] scope, Domains domains) {
        return new ValidRows(scope, domains);
    }

    private final class ValidRows implements ConstraintPropagator {
        private final int[] scope;
        private final Domains domains;
        private final Trail trail;

        /** By column and value; the valid ones first. Mairy calls it Dyn. */
        private final int[][][] rows = new int[cells.length][][];
        /** By column and row, its place there. Mairy calls it Map. */
        private final int[][] places = new int[cells.length][cells[0].length];
        /** By column, the first of the cells that count each value's valid rows. */
        private final int[] counts = new int[cells.length];
        /** By column, the first of the cells that hold the domain as this propagator last saw it. */
        private final int[] seen = new int[cells.length];

        private boolean begun;

        ValidRows(int[] scope, Domains domains) {
            this.scope = scope;
            this.domains = domains;
            trail = domains.trail;
            for (int column = 0; column < cells.length; column++) {
                int values = rowsWith[column].length;
                rows[column] = new int[values][];
                counts[column] = trail.allocate(values);
                seen[column] = trail.allocateFull(values);
                for (int value = 0; value < values; value++) {
                    int[] own = rowsWith[column][value].clone();
                    rows[column][value] = own;
                    trail.cells[counts[column] + value] = own.length;
                    for (int place = 0; place < own.length; place++) places[column][own[place]] = place;
                }
            }
        }

        @Override
        public boolean propagate() {
            if (!begun && !removeAbsentValues()) return false;
            begun = true;
            for (int column = 0; column < scope.length; column++) {
                for (int index = domains.words(scope[column]) - 1; index >= 0; index--) {
                    long word = domains.word(scope[column], index);
                    long lost = trail.cells[seen[column] + index] & ~word;
                    if (lost != 0) trail.set(seen[column] + index, word);
                    for (; lost != 0; lost &= lost - 1) {
                        if (!removeRows(column, Bits.lowest(index, lost))) return false;
                    }
                }
            }
            return true;
        }

        private boolean removeAbsentValues() {
            for (int column = 0; column < scope.length; column++) {
                for (int value = 0; value < rows[column].length; value++) {
                    if (rows[column][value].length == 0 && !domains.remove(scope[column], value)) return false;
                }
            }
            return true;
        }

        /** The value's own set is left as it is: none of its rows is in any other set afterwards. */
        private boolean removeRows(int column, int value) {
            int[] invalid = rows[column][value];
            int count = (int) trail.cells[counts[column] + value];
            domains.spend(4L * count * scope.length);
            for (int other = 0; other < scope.length; other++) {
                for (int i = 0; i < count && other != column; i++) {
                    if (!removeRow(other, invalid[i])) return false;
                }
            }
            return true;
        }

        private boolean removeRow(int column, int row) {
            int value = cells[column][row];
            int[] set = rows[column][value];
            int[] placeOf = places[column];
            int last = (int) trail.cells[counts[column] + value] - 1;
            trail.set(counts[column] + value, last);
            set[placeOf[row]] = set[last];
            placeOf[set[last]] = placeOf[row];
            set[last] = row;
            placeOf[row] = last;
            return last > 0 || domains.remove(scope[column], value);
        }
    }
}
