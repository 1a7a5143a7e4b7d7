package org.bctsat.internal.relation.diagram;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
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
        return IntStream.of(target).max().orElse(-1) + 1;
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

    /** The same graph over other values. One that the function takes to {@link Labels#NONE} is dropped, which may leave that label. */
    Layer relabelled(Labels to, IntUnaryOperator newValue) {
        int[] newLabels = new int[labels.count()];
        for (int old : distinctLabels()) {
            IntArrayList members = IntArrayList.toList(
                    IntStream.of(labels.members(old)).map(newValue).filter(value -> value != Labels.NONE));
            newLabels[old] = to.union(members);
        }
        int[] relabelled = new int[label.length];
        Arrays.setAll(relabelled, edge -> newLabels[label[edge]]);
        return new Layer(to, firstEdge, relabelled, target);
    }

    /** Collects a layer node by node. */
    static final class Builder {
        private final Labels labels;
        private final IntArrayList firstEdge = IntArrayList.of(0);
        private final IntArrayList label = new IntArrayList();
        private final IntArrayList target = new IntArrayList();

        Builder(Labels labels) {
            this.labels = labels;
        }

        /** An edge that carries no value is left out. */
        void addEdge(int edgeLabel, int edgeTarget) {
            if (edgeLabel == Labels.NONE) return;
            label.add(edgeLabel);
            target.add(edgeTarget);
        }

        void endNode() {
            firstEdge.add(label.size());
        }

        Layer build() {
            return new Layer(labels, firstEdge.toIntArray(), label.toIntArray(), target.toIntArray());
        }
    }
}
