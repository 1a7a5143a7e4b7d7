package org.bctsat.internal.solve.propagation;

import java.util.Arrays;
import java.util.Optional;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.relation.diagram.Paths;
import org.bctsat.internal.relation.diagram.Quotient;
import org.bctsat.internal.support.runtime.Interrupts;

/**
 * A table for the Compact-Table algorithm (Demeulenaere et al. 2016), on domains of at most 64 values. A cell holds a
 * class of values that its column treats alike. So a tile's automaton, which asks of a square only whether it holds that
 * tile, has one row for each placement.
 */
final class CompactTable extends PropagatorFactory {
    final int rows;
    /** By column and value, the values of its class. The classes of a column are disjoint. */
    final long[][] alike;
    /** By column and value, the rows that hold its class. Each row holds exactly one class in each column. */
    final long[][][] supports;

    private CompactTable(Paths table, int[][] classOf) {
        rows = table.rows();
        alike = new long[classOf.length][];
        supports = new long[classOf.length][][];
        for (int column = 0; column < classOf.length; column++) {
            Interrupts.check();
            int[] classes = classOf[column];
            long[] members = new long[table.labels().get(column).values()];
            for (int value = 0; value < classes.length; value++) members[classes[value]] |= 1L << value;
            long[][] holding = new long[members.length][Bits.words(rows)];
            int[] cells = table.cells()[column];
            for (int row = 0; row < rows; row++) holding[cells[row]][row >>> 6] |= 1L << row;
            alike[column] = new long[classes.length];
            supports[column] = new long[classes.length][];
            Arrays.setAll(alike[column], value -> members[classes[value]]);
            Arrays.setAll(supports[column], value -> holding[classes[value]]);
        }
    }

    /**
     * Empty if a domain is too wide, if it would take more rows than this, or if no column singles out a value. Without
     * such a column the star tree has measured as fast.
     */
    static Optional<PropagatorFactory> of(Diagram diagram, long mostRows) {
        if (diagram.layers().stream().anyMatch(layer -> layer.labels().values() > Long.SIZE)) return Optional.empty();
        Quotient quotient = Quotient.of(diagram);
        if (Arrays.stream(quotient.classOf()).noneMatch(CompactTable::singlesOutValue)) return Optional.empty();
        return Paths.of(quotient.diagram(), mostRows)
                .filter(SparseTable::fits)
                .map(table -> new CompactTable(table, quotient.classOf()));
    }

    /** Whether one value has a class of its own while others share one. */
    private static boolean singlesOutValue(int[] classOf) {
        int[][] classes = Groups.places(classOf, classOf.length);
        return Arrays.stream(classes).anyMatch(members -> members.length == 1)
                && Arrays.stream(classes).anyMatch(members -> members.length > 1);
    }

    @Override
    ConstraintPropagator on(int[] scope, Domains domains) {
        return new CompactTablePropagator(this, scope, domains);
    }
}
