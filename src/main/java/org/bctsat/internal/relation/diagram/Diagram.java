package org.bctsat.internal.relation.diagram;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A layered graph whose paths from the root to the terminal spell the tuples of a relation. Every node lies on such a
 * path, no two nodes of a layer have the same edges, and at most one edge joins two nodes. The diagram of the empty
 * relation has no nodes at all.
 */
public final class Diagram {
    private final List<Layer> layers;

    Diagram(List<Layer> layers) {
        this.layers = layers;
    }

    /** One for each variable. */
    public List<Layer> layers() {
        return layers;
    }

    public boolean isEmpty() {
        return layers.get(0).nodes() == 0;
    }

    public boolean isDeterministic() {
        return layers.stream().allMatch(Layer::isDeterministic);
    }

    /** The number of nodes at a depth from 0, the root's, to the number of layers, the terminal's. */
    public int nodesAt(int depth) {
        if (depth < layers.size()) return layers.get(depth).nodes();
        return isEmpty() ? 0 : 1;
    }

    public long nodes() {
        return IntStream.rangeClosed(0, layers.size()).mapToLong(this::nodesAt).sum();
    }

    public long edges() {
        return layers.stream().mapToLong(Layer::edges).sum();
    }

    /** The number of edges if each carried one value. */
    public long transitions() {
        return layers.stream().mapToLong(Layer::transitions).sum();
    }

    /** By depth, the nodes from which stars lead to the terminal. */
    BitSet[] universalNodes() {
        int levels = layers.size();
        BitSet[] universal = new BitSet[levels + 1];
        Arrays.setAll(universal, depth -> new BitSet());
        universal[levels].set(0);
        for (int depth = levels - 1; depth >= 0; depth--) {
            Layer layer = layers.get(depth);
            for (int node = 0; node < layer.nodes(); node++) {
                for (int edge = layer.firstEdge(node); edge < layer.firstEdge(node + 1); edge++) {
                    boolean star = layer.labels().size(layer.label(edge))
                            == layer.labels().values();
                    if (star && universal[depth + 1].get(layer.target(edge))) universal[depth].set(node);
                }
            }
        }
        return universal;
    }
}
