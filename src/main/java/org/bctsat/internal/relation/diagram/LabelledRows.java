package org.bctsat.internal.relation.diagram;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Domain;
import org.bctsat.model.Table;

/**
 * A table's rows with a label in each cell, over distinct variables. Rows that match no tuple of the domains are gone.
 *
 * @param positions for each column, a place in the constraint's scope that has its variable
 * @param cells column by column
 */
record LabelledRows(int[] positions, Labels[] labels, int[][] cells) {
    /** The columns of a repeated variable become one, which holds the values that they agree on. */
    static LabelledRows of(Table table, Signature signature) {
        return of(table, signature, row -> {});
    }

    /** Tells which of the table's rows it keeps. */
    static LabelledRows of(Table table, Signature signature, IntConsumer keeping) {
        int[] positions = signature.distinctPositions();
        Map<Domain, Labels> shared = new HashMap<>();
        Labels[] labels = new Labels[positions.length];
        int[][] occurrences = signature.occurrences();
        for (int column = 0; column < positions.length; column++) {
            labels[column] = shared.computeIfAbsent(signature.domains().get(positions[column]), Labels::new);
        }
        int[][] cells = new int[positions.length][table.rows()];
        int kept = 0;
        for (int row = 0; row < table.rows(); row++) {
            Interrupts.check();
            boolean possible = true;
            for (int column = 0; column < positions.length && possible; column++) {
                cells[column][kept] = label(table, row, occurrences[column], labels[column]);
                possible = cells[column][kept] != Labels.NONE;
            }
            if (!possible) continue;
            keeping.accept(row);
            kept++;
        }
        LabelledRows rows = new LabelledRows(positions, labels, cells);
        return kept == table.rows()
                ? rows
                : rows.select(IntStream.range(0, kept).toArray());
    }

    int count() {
        return cells[0].length;
    }

    LabelledRows select(int[] rows) {
        return new LabelledRows(positions, labels, select(cells, rows));
    }

    static int[][] select(int[][] cells, int[] rows) {
        return Stream.of(cells)
                .map(column -> IntStream.of(rows).map(row -> column[row]).toArray())
                .toArray(int[][]::new);
    }

    /** Only the columns of these places in the scope. */
    LabelledRows inOrder(int[] order) {
        int[] columns = SmartOrder.ranks(positions);
        return new LabelledRows(
                order,
                IntStream.of(order)
                        .mapToObj(position -> labels[columns[position]])
                        .toArray(Labels[]::new),
                IntStream.of(order)
                        .mapToObj(position -> cells[columns[position]])
                        .toArray(int[][]::new));
    }

    /** Whether it holds nothing but stars. */
    boolean isIdle(int column) {
        return IntStream.of(cells[column]).allMatch(label -> labels[column].size(label) == labels[column].values());
    }

    private static int label(Table table, int row, int[] occurrences, Labels labels) {
        int first = occurrences[0];
        if (occurrences.length == 1 && !table.holdsSet(row, first)) return labels.ofValue(table.value(row, first));
        Domain agreed = table.cell(row, first);
        for (int i = 1; i < occurrences.length; i++) agreed = agreed.intersection(table.cell(row, occurrences[i]));
        return labels.ofValues(agreed);
    }
}
