package org.bctsat.internal.solve.propagation;

import java.util.Arrays;
import org.bctsat.internal.relation.diagram.ForbiddenTuples;
import org.bctsat.internal.relation.matrix.Groups;

/**
 * Few forbidden rows over large domains, whose diagram would be enormous. A value is lost once as many valid rows forbid it
 * as there are tuples that have it.
 */
final class ForbiddenRows extends PropagatorFactory {
    private final int[][] cells;
    /** By column and value, the rows that hold it. */
    private final int[][][] rowsWith;
    /** By column, the most rows that any one value has. */
    private final int[] mostRows;

    ForbiddenRows(ForbiddenTuples forbidden) {
        cells = forbidden.cells();
        rowsWith = new int[cells.length][][];
        mostRows = new int[cells.length];
        for (int column = 0; column < cells.length; column++) {
            rowsWith[column] = Groups.places(
                    cells[column], (int) forbidden.domains().get(column).size());
            for (int[] rows : rowsWith[column]) mostRows[column] = Math.max(mostRows[column], rows.length);
        }
    }

    /** One pass is enough: a lost value was in no allowed tuple, so it supported no other. */
    @Override
    ConstraintPropagator on(int[] scope, Domains domains) {
        for (int variable : scope) domains.scratch.reserve(0, domains.capacity(variable));
        return () -> {
            for (int column = 0; column < scope.length; column++) {
                if (!revise(column, scope, domains)) return false;
            }
            return true;
        };
    }

    private boolean revise(int column, int[] scope, Domains domains) {
        long tuples = 1;
        int narrowest = column;
        for (int other = 0; other < scope.length; other++) {
            if (other != column) tuples *= domains.size(scope[other]);
            if (tuples > mostRows[column]) return true;
            if (domains.size(scope[other]) < domains.size(scope[narrowest])) narrowest = other;
        }
        long[] counts = domains.scratch.words;
        boolean consistent = true;
        for (int index = domains.words(scope[narrowest]) - 1; index >= 0; index--) {
            for (long bits = domains.word(scope[narrowest], index); bits != 0; bits &= bits - 1) {
                int[] rows = rowsWith[narrowest][Bits.lowest(index, bits)];
                domains.spend(rows.length);
                for (int row : rows) {
                    int value = cells[column][row];
                    if (isValid(row, scope, domains) && ++counts[value] == tuples)
                        consistent &= domains.remove(scope[column], value);
                }
            }
        }
        Arrays.fill(counts, 0, rowsWith[column].length, 0);
        return consistent;
    }

    private boolean isValid(int row, int[] scope, Domains domains) {
        for (int column = 0; column < scope.length; column++) {
            if (!domains.contains(scope[column], cells[column][row])) return false;
        }
        return true;
    }
}
