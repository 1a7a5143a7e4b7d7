package org.bctsat.internal.solve.dnnf;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Domain;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;

/**
 * Finds the rows of a table that a DNNF can match, 64 at a time. Bit i of a node's word says whether the node has an
 * assignment that agrees with row i of the batch. The children of an AND share no variable, so their words intersect.
 */
final class RowFilter {
    private final Dnnf dnnf;
    private final Domain[] leafValues;
    private final Table table;
    private final Map<Variable, IntArrayList> columns = new HashMap<>();
    /** Live nodes that have a variable of the scope. Any other live node agrees with all rows, and a dead one with none. */
    private final IntArrayList relevant = new IntArrayList();

    private final long[] words;

    RowFilter(Dnnf dnnf, Domain[] leafValues, boolean[] live, Table table, List<Variable> scope) {
        this.dnnf = dnnf;
        this.leafValues = leafValues;
        this.table = table;
        for (int column = 0; column < scope.size(); column++)
            columns.computeIfAbsent(scope.get(column), unseen -> new IntArrayList())
                    .add(column);
        words = new long[dnnf.nodes()];
        boolean[] inScope = new boolean[dnnf.nodes()];
        for (int node = 0; node < words.length; node++) {
            if (!live[node]) continue;
            words[node] = -1L;
            inScope[node] = node < leafValues.length && columns.containsKey(variable(node));
            for (int edge = dnnf.firstEdge(node); edge < dnnf.firstEdge(node + 1) && !inScope[node]; edge++)
                inScope[node] = inScope[dnnf.child(edge)];
            if (inScope[node]) relevant.add(node);
        }
    }

    List<Integer> deadRows() {
        List<Integer> dead = new ArrayList<>();
        for (int first = 0; first < table.rows(); first += Long.SIZE) {
            Interrupts.check();
            int count = Math.min(Long.SIZE, table.rows() - first);
            long matched = match(first, count);
            for (int i = 0; i < count; i++) {
                if ((matched >>> i & 1) == 0) dead.add(first + i);
            }
        }
        return dead;
    }

    private long match(int first, int count) {
        Map<Variable, Map<Domain, Long>> rowsByCell = new HashMap<>();
        for (int i = 0; i < relevant.size(); i++) {
            int node = relevant.getInt(i);
            words[node] = node < leafValues.length
                    ? leafWord(node, rowsByCell.computeIfAbsent(variable(node), own -> cells(own, first, count)))
                    : gateWord(node);
        }
        return words[dnnf.root()];
    }

    /** The different sets of values that a batch gives a variable, each with its rows. */
    private Map<Domain, Long> cells(Variable variable, int first, int count) {
        IntArrayList own = requireNonNull(columns.get(variable));
        Map<Domain, Long> rows = new HashMap<>();
        for (int i = 0; i < count; i++) {
            Domain cell = table.cell(first + i, own.getInt(0));
            for (int k = 1; k < own.size(); k++) cell = cell.intersection(table.cell(first + i, own.getInt(k)));
            rows.merge(cell, 1L << i, (some, more) -> some | more);
        }
        return rows;
    }

    private long leafWord(int leaf, Map<Domain, Long> rowsByCell) {
        long word = 0;
        for (Map.Entry<Domain, Long> entry : rowsByCell.entrySet()) {
            Domain cell = entry.getKey();
            boolean meets = cell.size() == 1
                    ? leafValues[leaf].contains(cell.low(0))
                    : !leafValues[leaf].intersection(cell).isEmpty();
            if (meets) word |= entry.getValue();
        }
        return word;
    }

    private long gateWord(int node) {
        int edge = dnnf.firstEdge(node);
        int end = dnnf.firstEdge(node + 1);
        long word = dnnf.isAnd(node) ? -1L : 0;
        if (dnnf.isAnd(node)) {
            while (edge < end && word != 0) word &= words[dnnf.child(edge++)];
        } else {
            while (edge < end) word |= words[dnnf.child(edge++)];
        }
        return word;
    }

    private Variable variable(int leaf) {
        return dnnf.leaves().get(leaf).variable();
    }
}
