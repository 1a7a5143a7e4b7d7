package org.bctsat.internal.relation.diagram;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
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

    private final LongArrayList edges = new LongArrayList();
    private final IntArrayList parallel = new IntArrayList();
    private final IntArrayList labelsAndTargets = new IntArrayList();

    private NodeMerging() {}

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
        int width = rough.get(rough.size() - 1).targetsBelow();
        for (Layer layer : rough) width = Math.max(width, layer.nodes());
        int[][] reached = reached(root, rough, width);
        // By rough node, what it has become: in turn for the layer below, and for the one at hand.
        int[][] images = new int[2][width];
        Layer[] layers = new Layer[rough.size()];
        for (int node : reached[layers.length]) images[layers.length % 2][node] = accepting.test(node) ? 0 : DEAD;
        NodeMerging merging = new NodeMerging();
        for (int depth = layers.length - 1; depth >= 0; depth--)
            layers[depth] = merging.merge(rough.get(depth), reached[depth], images[(depth + 1) % 2], images[depth % 2]);
        return new Diagram(List.of(layers));
    }

    /** The same nodes, each with at most one edge to any target. */
    static Layer joinParallelEdges(Layer rough) {
        NodeMerging merging = new NodeMerging();
        Layer.Builder joined = new Layer.Builder(rough.labels());
        int[] same = IntStream.range(0, rough.targetsBelow()).toArray();
        for (int node = 0; node < rough.nodes(); node++) {
            merging.gatherEdges(rough, node, same);
            merging.addGathered(joined);
        }
        return joined.build();
    }

    private static int[][] reached(int root, List<Layer> rough, int width) {
        int[][] reached = new int[rough.size() + 1][];
        // The diagram of the empty relation has no root.
        reached[0] = rough.get(0).nodes() == 0 ? new int[0] : new int[] {root};
        int[] lastReachedAt = new int[width];
        IntArrayList found = new IntArrayList();
        for (int depth = 1; depth < reached.length; depth++) {
            Interrupts.check();
            Layer layer = rough.get(depth - 1);
            found.clear();
            for (int node : reached[depth - 1]) {
                for (int edge = layer.firstEdge(node); edge < layer.firstEdge(node + 1); edge++) {
                    if (lastReachedAt[layer.target(edge)] == depth || layer.label(edge) == Labels.NONE) continue;
                    lastReachedAt[layer.target(edge)] = depth;
                    found.add(layer.target(edge));
                }
            }
            reached[depth] = found.toIntArray();
        }
        return reached;
    }

    private Layer merge(Layer rough, int[] nodes, int[] below, int[] here) {
        Layer.Builder merged = new Layer.Builder(rough.labels());
        Sequences distinct = new Sequences();
        for (int node : nodes) {
            Interrupts.check();
            gatherEdges(rough, node, below);
            int known = distinct.count();
            here[node] = labelsAndTargets.isEmpty() ? DEAD : distinct.intern(labelsAndTargets);
            if (here[node] == known) addGathered(merged);
        }
        return merged.build();
    }

    /** One edge for each live target, in the targets' order. */
    private void gatherEdges(Layer rough, int node, int[] below) {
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

    private void addGathered(Layer.Builder layer) {
        for (int i = 0; i < labelsAndTargets.size(); i += 2)
            layer.addEdge(labelsAndTargets.getInt(i), labelsAndTargets.getInt(i + 1));
        layer.endNode();
    }
}
