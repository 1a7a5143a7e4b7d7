package org.bctsat.internal.solve.explain;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.relation.diagram.Labels;
import org.bctsat.internal.relation.diagram.Paths;

/** For a table: names a lost cell, the earliest, in each row that would be a support. It has no state. */
final class RowExplainer implements RelationExplainer {
    private static final int NOT_LOST = Integer.MAX_VALUE;

    private final int arity;
    private final Labels[] labels;

    /** Row after row, a label for each position. */
    private final int[] cells;

    /** By position and value, the rows that have it. */
    private final int[][][] rows;

    private RowExplainer(Paths table) {
        arity = table.cells().length;
        labels = table.labels().toArray(Labels[]::new);
        cells = new int[arity * table.rows()];
        Arrays.setAll(cells, cell -> table.cells()[cell % arity][cell / arity]);
        rows = new int[arity][][];
        Arrays.setAll(rows, position -> table.rowsByValue(position));
    }

    /** Empty unless the rows that share a value are usually fewer than the diagram's edges. */
    static Optional<RelationExplainer> of(Diagram diagram, int mostCellsPerEdge) {

        double values = diagram.layers().stream()
                .mapToInt(layer -> layer.labels().values())
                .average()
                .orElse(1);
        long mostEntries = (long) (diagram.edges() * Math.min(values, mostCellsPerEdge));
        return Paths.of(diagram, mostEntries / diagram.layers().size())
                .filter(table -> entries(table) <= mostEntries)
                .map(RowExplainer::new);
    }

    @Override
    public long explain(PastDomains domains, int position, int value, IntArrayList antecedents) {
        int pivot = position;
        int pivotValue = value;
        if (position == WHOLE) {
            // Only the rows with the value of a fixed variable need a look.
            for (int other = 0; other < arity; other++) {
                int fixed = domains.fixedValue(other);
                if (fixed == PastDomains.OPEN
                        || (pivot != WHOLE && rows[pivot][pivotValue].length <= rows[other][fixed].length)) continue;
                pivot = other;
                pivotValue = fixed;
            }
            if (pivot != WHOLE) domains.nameFixing(pivot, antecedents);
        }
        int count = pivot == WHOLE ? cells.length / arity : rows[pivot][pivotValue].length;
        for (int i = 0; i < count; i++)
            ruleOut((pivot == WHOLE ? i : rows[pivot][pivotValue][i]) * arity, pivot, domains, antecedents);
        return 2L * count;
    }

    private static long entries(Paths table) {
        long entries = 0;
        for (int position = 0; position < table.cells().length; position++)
            entries += IntStream.of(table.cells()[position])
                    .mapToLong(table.labels().get(position)::size)
                    .sum();
        return entries;
    }

    private void ruleOut(int row, int pivot, PastDomains domains, IntArrayList antecedents) {
        for (int position = 0; position < arity; position++) {
            if (position != pivot && isRuledOut(position, cells[row + position], domains)) return;
        }
        int chosen = -1;
        int earliest = NOT_LOST;
        for (int position = 0; position < arity; position++) {
            int time = position == pivot ? NOT_LOST : timeOfLoss(position, cells[row + position], domains);
            if (time >= earliest) continue;
            chosen = position;
            earliest = time;
        }
        int fixed = domains.fixedValue(chosen);
        int label = cells[row + chosen];
        if (fixed != PastDomains.OPEN && domains.timeOfLoss(chosen, fixed) <= earliest) {
            domains.nameFixing(chosen, antecedents);
            return;
        }
        for (int i = 0; i < labels[chosen].size(label); i++)
            domains.nameLoss(chosen, labels[chosen].member(label, i), antecedents);
    }

    private boolean isRuledOut(int position, int label, PastDomains domains) {
        int i = labels[position].size(label) - 1;
        while (i >= 0 && domains.isRuledOut(position, labels[position].member(label, i))) i--;
        return i < 0;
    }

    /** When the last of the label's values went. */
    private int timeOfLoss(int position, int label, PastDomains domains) {
        int latest = 0;
        for (int i = labels[position].size(label) - 1; i >= 0; i--) {
            int value = labels[position].member(label, i);
            if (!domains.wasLost(position, value)) return NOT_LOST;
            latest = Math.max(latest, domains.timeOfLoss(position, value));
        }
        return latest;
    }
}
