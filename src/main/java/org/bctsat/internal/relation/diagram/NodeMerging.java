package org.bctsat.internal.relation.diagram;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bctsat.internal.support.runtime.Interrupts;

/**
 * Reduces rough layers to a diagram, from the bottom up: dead ends go, parallel edges become one, and so do nodes with
 * equal edges. A rough edge may carry {@link Labels#NONE}, and is then ignored.
 */
final class NodeMerging {
    /** Stands for a node from which nothing is accepted. */
    private static final int DEAD = -1;

    private final Layer.Builder merged;
    private final LongArrayList edges = new LongArrayList();
    private final IntArrayList parallel = new IntArrayList();
    private final IntArrayList labelsAndTargets = new IntArrayList();
    private final IntArrayList nodeOfSequence = new IntArrayList();
    private Sequences sequences = new Sequences();

    /** By rough node, what it has become: in the layer below, and in the one at hand. */
    private int[] below;

    private int[] here;

    /**
     * By merged node below, the first node whose only edge leads there, and that edge's label. Long automata are mostly
     * such chains, which this spares the hashing.
     */
    private final int[] chainNode;

    private final int[] chainLabel;

    private NodeMerging(Labels labels, int width) {
        merged = new Layer.Builder(labels);
        below = new int[width];
        here = new int[width];
        chainNode = new int[width];
        chainLabel = new int[width];
    }

    /** For layers whose root is node 0, and in which every path to the end is accepted. */
    static Diagram reduce(List<Layer> rough) {
        return reduce(0, rough, leaf -> true);
    }

    /**
     * The part that one node of the first layer reaches. One layer may stand at several depths.
     *
     * @param accepting which targets of the last layer end an accepted tuple
     */
    static Diagram reduce(int root, List<Layer> rough, IntPredicate accepting) {
        int width = width(rough);
        int[][] reached = new int[rough.size() + 1][];
        reached[0] = new int[] {root};
        int[] lastReachedAt = new int[width];
        int[] found = new int[width];
        for (int depth = 1; depth < reached.length; depth++) {
            Interrupts.check();
            Layer layer = rough.get(depth - 1);
            int count = 0;
            for (int node : reached[depth - 1]) {
                for (int edge = layer.firstEdge(node), end = layer.firstEdge(node + 1); edge < end; edge++) {
                    int target = layer.target(edge);
                    if (lastReachedAt[target] == depth || layer.label(edge) == Labels.NONE) continue;
                    lastReachedAt[target] = depth;
                    found[count++] = target;
                }
            }
            reached[depth] = Arrays.copyOf(found, count);
        }
        return new NodeMerging(rough.get(0).labels(), width).mergeAll(rough, reached, accepting);
    }

    /** The same nodes, each with at most one edge to any target. */
    static Layer joinParallelEdges(Layer rough) {
        NodeMerging merging = new NodeMerging(rough.labels(), 0);
        merging.below = IntStream.range(0, rough.targetsBelow()).toArray();
        for (int node = 0; node < rough.nodes(); node++) {
            merging.gatherEdges(rough, node);
            merging.addGathered();
        }
        return merging.merged.build();
    }

    private static int width(List<Layer> rough) {
        int width = rough.get(rough.size() - 1).targetsBelow();
        for (Layer layer : rough) width = Math.max(width, layer.nodes());
        return Math.max(1, width);
    }

    private Diagram mergeAll(List<Layer> rough, int[][] nodes, IntPredicate accepting) {
        Layer[] layers = new Layer[rough.size()];
        for (int node : nodes[layers.length]) below[node] = accepting.test(node) ? 0 : DEAD;
        for (int depth = layers.length - 1; depth >= 0; depth--) {
            Arrays.fill(chainNode, 0, depth + 1 < layers.length ? layers[depth + 1].nodes() : 1, DEAD);
            layers[depth] = merge(rough.get(depth), nodes[depth]);
            int[] spare = below;
            below = here;
            here = spare;
        }
        return new Diagram(List.of(layers));
    }

    private Layer merge(Layer rough, int[] nodes) {
        merged.restart(rough.labels());
        sequences = new Sequences();
        nodeOfSequence.clear();
        for (int i = 0; i < nodes.length; i++) {
            if ((i & 0xFFF) == 0) Interrupts.check();
            int node = nodes[i];
            int edge = rough.firstEdge(node);
            if (rough.firstEdge(node + 1) != edge + 1) {
                here[node] = withEdgesOf(rough, node);
            } else {
                int label = rough.label(edge);
                int target = label == Labels.NONE ? DEAD : below[rough.target(edge)];
                here[node] = target == DEAD ? DEAD : withEdge(label, target);
            }
        }
        return merged.build();
    }

    private int withEdgesOf(Layer rough, int node) {
        gatherEdges(rough, node);
        if (labelsAndTargets.isEmpty()) return DEAD;
        return labelsAndTargets.size() == 2
                ? withEdge(labelsAndTargets.getInt(0), labelsAndTargets.getInt(1))
                : withGathered();
    }

    private int withEdge(int label, int target) {
        if (chainNode[target] == DEAD) {
            chainNode[target] = merged.nodes();
            chainLabel[target] = label;
            merged.addEdge(label, target);
            merged.endNode();
        }
        if (chainLabel[target] == label) return chainNode[target];
        labelsAndTargets.clear();
        labelsAndTargets.add(label);
        labelsAndTargets.add(target);
        return withGathered();
    }

    private int withGathered() {
        int sequence = sequences.intern(labelsAndTargets);
        if (sequence == nodeOfSequence.size()) {
            nodeOfSequence.add(merged.nodes());
            addGathered();
        }
        return nodeOfSequence.getInt(sequence);
    }

    /** One edge for each live target, in the targets' order. */
    private void gatherEdges(Layer rough, int node) {
        edges.clear();
        for (int edge = rough.firstEdge(node); edge < rough.firstEdge(node + 1); edge++) {
            int target = rough.label(edge) == Labels.NONE ? DEAD : below[rough.target(edge)];
            if (target != DEAD) edges.add(Pairs.of(target, rough.label(edge)));
        }
        Pairs.sort(edges);
        labelsAndTargets.clear();
        for (int i = 0; i < edges.size(); ) {
            int target = Pairs.first(edges.getLong(i));
            i = Pairs.collectSeconds(edges, i, parallel);
            labelsAndTargets.add(rough.labels().union(parallel));
            labelsAndTargets.add(target);
        }
    }

    private void addGathered() {
        for (int i = 0; i < labelsAndTargets.size(); i += 2)
            merged.addEdge(labelsAndTargets.getInt(i), labelsAndTargets.getInt(i + 1));
        merged.endNode();
    }
}
