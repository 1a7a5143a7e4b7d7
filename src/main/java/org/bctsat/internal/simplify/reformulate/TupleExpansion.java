package org.bctsat.internal.simplify.reformulate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bctsat.internal.relation.diagram.Sequences;
import org.bctsat.internal.relation.diagram.Signature;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Domain;
import org.bctsat.model.Table;

/** Writes out the tuples that the rows of a table stand for: each once, within the domains, and with one column a variable. */
record TupleExpansion(Table table, Signature signature) {
    /** Rows that overlap are counted twice. Counting stops once it has passed the bound. */
    double cells(long bound) {
        double cells = 0;
        for (int row = 0; row < table.rows() && cells <= bound; row++) {
            List<Domain> sides = sides(row);
            double product = sides.size();
            // Capped, or a wide row with one empty cell would come to infinity times 0.
            for (Domain side : sides) product = Math.min(product, Long.MAX_VALUE) * side.size();
            cells += product;
        }
        return cells;
    }

    Table tuples() {
        Sequences distinct = new Sequences();
        for (int row = 0; row < table.rows(); row++) addProduct(sides(row), distinct);
        return Table.allowing(
                IntStream.range(0, distinct.count()).mapToObj(distinct::toArray).toArray(int[][]::new));
    }

    /** For each distinct variable, the values that all its cells in the row allow. */
    private List<Domain> sides(int row) {
        Interrupts.check();
        Domain[] sides = signature.domains().toArray(Domain[]::new);
        for (int column = 0; column < sides.length; column++) {
            int first = signature.firstOccurrence().get(column);
            sides[first] = sides[first].intersection(table.cell(row, column));
        }
        return IntStream.of(signature.distinctPositions())
                .mapToObj(column -> sides[column])
                .toList();
    }

    private static void addProduct(List<Domain> sides, Sequences distinct) {
        if (sides.stream().anyMatch(Domain::isEmpty)) return;
        long[] odometer = new long[sides.size()];
        int[] tuple = new int[sides.size()];
        for (int turned = 0; turned >= 0; ) {
            Interrupts.check();
            Arrays.setAll(tuple, column -> sides.get(column).valueAt(odometer[column]));
            distinct.intern(tuple);
            turned = tuple.length - 1;
            while (turned >= 0 && ++odometer[turned] == sides.get(turned).size()) odometer[turned--] = 0;
        }
    }
}
