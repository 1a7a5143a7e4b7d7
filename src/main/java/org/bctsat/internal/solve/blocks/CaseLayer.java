package org.bctsat.internal.solve.blocks;

import it.unimi.dsi.fastutil.ints.Int2IntOpenCustomHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntHash;
import org.bctsat.internal.simplify.flat.IntVar;

/**
 * The edges of a {@link CaseDiagram} that read one variable. Nodes count from 0 on each side.
 *
 * @param firstEdge a node's edges run from its first up to the next node's first, in the order of their cases
 */
public record CaseLayer(IntVar variable, int[] firstEdge, int[] cases, int[] targets) {
    /** In a renumbering, for a node that goes. */
    static final int GONE = -1;

    public int nodes() {
        return firstEdge.length - 1;
    }

    public int edges() {
        return cases.length;
    }

    /** With new numbers for its targets. */
    CaseLayer redirected(int[] numbers) {
        Builder layer = new Builder(variable);
        for (int node = 0; node < nodes(); node++) {
            for (int edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
                if (numbers[targets[edge]] != GONE) layer.addEdge(cases[edge], numbers[targets[edge]]);
            }
            layer.endNode();
        }
        return layer.build();
    }

    /** With one node for all that have the same edges, and none without edges. Fills in their new numbers. */
    CaseLayer merged(int[] numbers) {
        Builder layer = new Builder(variable);
        Int2IntOpenCustomHashMap known = new Int2IntOpenCustomHashMap(nodes(), new SameEdges(this));
        known.defaultReturnValue(GONE);
        for (int node = 0, count = 0; node < nodes(); node++) {
            boolean isDead = firstEdge[node] == firstEdge[node + 1];
            numbers[node] = isDead ? GONE : known.putIfAbsent(node, count);
            if (isDead || numbers[node] != GONE) continue;
            numbers[node] = count++;
            for (int edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++)
                layer.addEdge(cases[edge], targets[edge]);
            layer.endNode();
        }
        return layer.build();
    }

    private record SameEdges(CaseLayer layer) implements IntHash.Strategy {
        @Override
        public int hashCode(int node) {
            int hash = 0;
            for (int edge = layer.firstEdge[node]; edge < layer.firstEdge[node + 1]; edge++)
                hash = (hash * 31 + layer.cases[edge]) * 1_000_003 + layer.targets[edge];
            return hash;
        }

        @Override
        public boolean equals(int one, int other) {
            int[] first = layer.firstEdge;
            if (first[one + 1] - first[one] != first[other + 1] - first[other]) return false;
            for (int a = first[one], b = first[other]; a < first[one + 1]; a++, b++) {
                if (layer.cases[a] != layer.cases[b] || layer.targets[a] != layer.targets[b]) return false;
            }
            return true;
        }
    }

    /** Collects a layer node by node. */
    static final class Builder {
        private final IntVar variable;
        private final IntArrayList firstEdge = IntArrayList.of(0);
        private final IntArrayList cases = new IntArrayList();
        private final IntArrayList targets = new IntArrayList();

        Builder(IntVar variable) {
            this.variable = variable;
        }

        void addEdge(int index, int target) {
            cases.add(index);
            targets.add(target);
        }

        void endNode() {
            firstEdge.add(cases.size());
        }

        int edges() {
            return cases.size();
        }

        CaseLayer build() {
            return new CaseLayer(variable, firstEdge.toIntArray(), cases.toIntArray(), targets.toIntArray());
        }
    }
}
