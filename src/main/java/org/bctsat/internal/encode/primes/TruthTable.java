package org.bctsat.internal.encode.primes;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.relation.diagram.Layer;

/** A relation as a bit for each point of its space. */
public record TruthTable(Space space, BitSet allowed) {
    /** The diagram must be deterministic and not empty, and its domains must {@linkplain Space#fits fit}. */
    public static TruthTable of(Diagram diagram) {
        int[] sizes = diagram.layers().stream()
                .mapToInt(layer -> layer.labels().values())
                .toArray();
        TruthTable table = new TruthTable(new Space(sizes), new BitSet());
        table.allowPaths(diagram.layers(), 0, 0, 0);
        return table;
    }

    private void allowPaths(List<Layer> layers, int depth, int node, int point) {
        if (depth == layers.size()) {
            allowed.set(point);
            return;
        }
        Layer layer = layers.get(depth);
        for (int edge = layer.firstEdge(node); edge < layer.firstEdge(node + 1); edge++) {
            for (int value : layer.labels().members(layer.label(edge)))
                allowPaths(layers, depth + 1, layer.target(edge), point + value * space.stride(depth));
        }
    }

    /** The allowed tuples with this value in the last column, each as the literals of its other values. */
    public Stream<int[]> tuplesEndingIn(int last, int[][] values) {
        return allowed.stream()
                .mapToLong(space::boxOf)
                .filter(box -> space.valueAt(box, values.length) == last)
                .mapToObj(box -> IntStream.range(0, values.length)
                        .map(column -> values[column][space.valueAt(box, column)])
                        .toArray());
    }

    BitSet forbidden() {
        BitSet forbidden = (BitSet) allowed.clone();
        forbidden.flip(0, space.points());
        return forbidden;
    }
}
