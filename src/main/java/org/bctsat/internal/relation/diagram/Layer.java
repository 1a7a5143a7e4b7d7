package org.bctsat.internal.relation.diagram;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.bctsat.internal.support.runtime.Interrupts;
import org.jspecify.annotations.Nullable;

/** The edges that read one variable. Nodes count from 0 on each side, and a node's edges are consecutive. */
public final class Layer {
    private final Labels labels;
    private final int[] firstEdge;
    private final int[] label;
    private final int[] target;

    /** Counted when first asked for. Threads that race for it get equal results. */
    private volatile @Nullable LabelCounts counts;

    private record LabelCounts(int[] distinct, long transitions) {}

    Layer(Labels labels, int[] firstEdge, int[] label, int[] target) {
        this.labels = labels;
        this.firstEdge = firstEdge;
        this.label = label;
        this.target = target;
    }

    public Labels labels() {
        return labels;
    }

    /** The number of nodes that edges leave from. */
    public int nodes() {
        return firstEdge.length - 1;
    }

    public int edges() {
        return label.length;
    }

    /** A node's edges run from its first up to the next node's first. */
    public int firstEdge(int node) {
        return firstEdge[node];
    }

    public int label(int edge) {
        return label[edge];
    }

    public int target(int edge) {
        return target[edge];
    }

    /** The number of edges if each carried one value. */
    public long transitions() {
        return counts().transitions;
    }

    /** Takes an edge with one of its values. */
    public interface TransitionAction {
        void accept(int source, int value, int target);
    }

    /** In the order of the sources. */
    public void forEachTransition(TransitionAction action) {
        Interrupts.check();
        for (int node = 0; node < nodes(); node++) {
            for (int edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
                for (int i = 0, size = labels.size(label[edge]); i < size; i++)
                    action.accept(node, labels.member(label[edge], i), target[edge]);
            }
        }
    }

    /** Tells apart the values that these edges tell apart. */
    public void split(Partition values) {
        for (int set : distinctLabels()) {
            if (values.isDiscrete()) return;
            values.split(labels.size(set), index -> labels.member(set, index));
        }
    }

    /** Those that its edges carry, in the order of their first edges. The caller must not change the array. */
    public int[] distinctLabels() {
        return counts().distinct;
    }

    private LabelCounts counts() {
        LabelCounts known = counts;
        if (known != null) return known;
        int[] uses = new int[labels.count()];
        IntArrayList distinct = new IntArrayList();
        for (int edgeLabel : label) {
            if (uses[edgeLabel]++ == 0) distinct.add(edgeLabel);
        }
        long transitions = 0;
        for (int i = 0; i < distinct.size(); i++)
            transitions += (long) uses[distinct.getInt(i)] * labels.size(distinct.getInt(i));
        known = new LabelCounts(distinct.toIntArray(), transitions);
        counts = known;
        return known;
    }

    /** One more than the highest target. */
    int targetsBelow() {
        int highest = -1;
        for (int node : target) highest = Math.max(highest, node);
        return highest + 1;
    }

    /** Whether no node has two edges for one value. */
    public boolean isDeterministic() {
        int[] nodeAfterLastUse = new int[labels.values()];
        for (int node = 0; node < nodes(); node++) {
            for (int edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
                for (int i = 0; i < labels.size(label[edge]); i++) {
                    int value = labels.member(label[edge], i);
                    if (nodeAfterLastUse[value] > node) return false;
                    nodeAfterLastUse[value] = node + 1;
                }
            }
        }
        return true;
    }

    Layer relabelled(Labels newLabels, int[] newLabel) {
        int[] relabelled = new int[label.length];
        for (int edge = 0; edge < label.length; edge++) relabelled[edge] = newLabel[label[edge]];
        return new Layer(newLabels, firstEdge, relabelled, target);
    }

    /** Collects a layer node by node. */
    static final class Builder {
        private Labels labels;
        private int[] firstEdge = new int[8];
        private int[] label = new int[8];
        private int[] target = new int[8];
        private int nodes;
        private int edges;

        Builder(Labels labels) {
            this.labels = labels;
        }

        /** Begins another layer, in the same memory. */
        void restart(Labels newLabels) {
            labels = newLabels;
            nodes = 0;
            edges = 0;
        }

        /** How many have been ended. */
        int nodes() {
            return nodes;
        }

        /** An edge that carries no value is left out. */
        void addEdge(int edgeLabel, int edgeTarget) {
            if (edgeLabel == Labels.NONE) return;
            if (edges == label.length) {
                label = IntArrays.grow(label, edges + 1);
                target = Arrays.copyOf(target, label.length);
            }
            label[edges] = edgeLabel;
            target[edges++] = edgeTarget;
        }

        void endNode() {
            if (++nodes == firstEdge.length) firstEdge = IntArrays.grow(firstEdge, nodes + 1);
            firstEdge[nodes] = edges;
        }

        Layer build() {
            return new Layer(
                    labels,
                    Arrays.copyOf(firstEdge, nodes + 1),
                    Arrays.copyOf(label, edges),
                    Arrays.copyOf(target, edges));
        }
    }
}
