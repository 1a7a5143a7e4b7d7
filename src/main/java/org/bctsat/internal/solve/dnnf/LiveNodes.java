package org.bctsat.internal.solve.dnnf;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Domain;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;

/** The nodes of a DNNF that lie in some assignment under the assumptions. */
public final class LiveNodes {
    private final Dnnf dnnf;
    private final Domain[] leafValues;
    private final boolean[] live;

    /** A variable that the map lacks may take any value. */
    public LiveNodes(Dnnf dnnf, Map<Variable, Domain> allowed) {
        this.dnnf = dnnf;
        leafValues = dnnf.leafValues(allowed);
        long[] satisfiable = new long[dnnf.nodes()];
        for (int node = 0; node < satisfiable.length; node++)
            satisfiable[node] =
                    node >= leafValues.length ? gateWord(node, satisfiable) : leafValues[node].isEmpty() ? 0 : -1L;
        live = new boolean[dnnf.nodes()];
        live[dnnf.root()] = satisfiable[dnnf.root()] != 0;
        for (int node = dnnf.root(); node >= leafValues.length; node--) {
            if (live[node]) for (int child : dnnf.children(node)) live[child] = satisfiable[child] != 0;
        }
    }

    /** Whether no assignment is left. */
    public boolean isEmpty() {
        return !live[dnnf.root()];
    }

    /** The values that each variable has in some assignment, in the order of the variables' indices. */
    public Map<Variable, Domain> possibleValues() {
        Map<Variable, Domain.Builder> unions = new TreeMap<>(Comparator.comparingInt(Variable::index));
        for (int leaf = 0; leaf < leafValues.length; leaf++) {
            if (!live[leaf]) continue;
            unions.computeIfAbsent(variable(leaf), unseen -> Domain.builder()).add(leafValues[leaf]);
        }
        Map<Variable, Domain> possible = new LinkedHashMap<>();
        unions.forEach((variable, union) -> possible.put(variable, union.build()));
        return possible;
    }

    /**
     * The rows of a table that no assignment matches, 64 at a time. Bit i of a node's word says whether the node has an
     * assignment that agrees with row i of the batch. The children of an AND share no variable, so their words intersect.
     */
    public List<Integer> deadRows(Table table, List<Variable> scope) {
        long[] words = new long[dnnf.nodes()];
        // A live node without a variable of the scope agrees with all rows, and a dead one with none.
        BitSet relevant = new BitSet();
        Set<Variable> variables = Set.copyOf(scope);
        for (int node = 0; node < words.length; node++) {
            if (!live[node]) continue;
            words[node] = -1L;
            relevant.set(
                    node,
                    node < leafValues.length
                            ? variables.contains(variable(node))
                            : IntStream.of(dnnf.children(node)).anyMatch(relevant::get));
        }
        List<Integer> dead = new ArrayList<>();
        for (int first = 0; first < table.rows(); first += Long.SIZE) {
            Interrupts.check();
            int end = Math.min(first + Long.SIZE, table.rows());
            Map<Variable, Map<Domain, Long>> rowsByCell = cells(table, scope, first, end);
            for (int node = relevant.nextSetBit(0); node >= 0; node = relevant.nextSetBit(node + 1))
                words[node] = node < leafValues.length
                        ? leafWord(node, requireNonNull(rowsByCell.get(variable(node))))
                        : gateWord(node, words);
            for (int row = first; row < end; row++) {
                if ((words[dnnf.root()] >>> row & 1) == 0) dead.add(row);
            }
        }
        return dead;
    }

    /** The different sets of values that a batch gives each variable, each with its rows. */
    private static Map<Variable, Map<Domain, Long>> cells(Table table, List<Variable> scope, int first, int end) {
        Map<Variable, Map<Domain, Long>> rows = new HashMap<>();
        for (int row = first; row < end; row++) {
            Map<Variable, Domain> cells = new HashMap<>();
            for (int column = 0; column < scope.size(); column++)
                cells.merge(scope.get(column), table.cell(row, column), Domain::intersection);
            long bit = 1L << row;
            cells.forEach((variable, cell) -> rows.computeIfAbsent(variable, unseen -> new HashMap<>())
                    .merge(cell, bit, (some, more) -> some | more));
        }
        return rows;
    }

    private long leafWord(int leaf, Map<Domain, Long> rowsByCell) {
        long word = 0;
        for (Map.Entry<Domain, Long> entry : rowsByCell.entrySet()) {
            if (!leafValues[leaf].intersection(entry.getKey()).isEmpty()) word |= entry.getValue();
        }
        return word;
    }

    private long gateWord(int node, long[] words) {
        // An AND is an OR of the complements.
        long flip = dnnf.isAnd(node) ? -1L : 0;
        int[] children = dnnf.children(node);
        long word = 0;
        for (int i = 0; i < children.length && word != -1L; i++) word |= words[children[i]] ^ flip;
        return word ^ flip;
    }

    private Variable variable(int leaf) {
        return dnnf.leaves().get(leaf).variable();
    }
}
