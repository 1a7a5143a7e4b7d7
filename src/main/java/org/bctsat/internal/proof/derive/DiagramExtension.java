package org.bctsat.internal.proof.derive;

import static org.bctsat.internal.proof.derive.Extensions.TRUE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.relation.diagram.Labels;
import org.bctsat.internal.relation.diagram.Layer;

/** The Boolean of a node is true if the rest of the tuple is accepted from there, and perhaps only on the tuple's path. */
final class DiagramExtension {
    private DiagramExtension() {}

    /** Takes a literal for each value and each node, by depth. */
    static void define(Diagram diagram, int[][] values, int[][] nodes, boolean onPath, Extensions extensions) {
        int depths = values.length;
        int[][] labels = new int[depths][];
        int[][] accepts = new int[depths + 1][];
        accepts[depths] = new int[] {TRUE};
        if (extensions.isUndefined(nodes[depths][0])) extensions.define(nodes[depths][0], TRUE, TRUE);
        for (int depth = depths - 1; depth >= 0; depth--) {
            Layer layer = diagram.layers().get(depth);
            int[] label = labelGates(layer, values[depth], extensions);
            int[] below = accepts[depth + 1];
            labels[depth] = label;
            accepts[depth] = nodes[depth].clone();
            for (int node = 0; node < layer.nodes(); node++) {
                int[] edges = IntStream.range(layer.firstEdge(node), layer.firstEdge(node + 1))
                        .map(edge -> extensions.and(label[layer.label(edge)], below[layer.target(edge)]))
                        .toArray();
                if (extensions.isUndefined(nodes[depth][node]) && (!onPath || depth == 0))
                    extensions.define(nodes[depth][node], TRUE, edges);
                else accepts[depth][node] = extensions.or(edges);
            }
        }
        extensions.derive(accepts[0][0]);
        for (int depth = 1; onPath && depth < depths; depth++) {
            Layer layer = diagram.layers().get(depth - 1);
            IntArrayList[] waysIn = new IntArrayList[nodes[depth].length];
            Arrays.setAll(waysIn, node -> new IntArrayList());
            for (int node = 0; node < layer.nodes(); node++) {
                for (int edge = layer.firstEdge(node); edge < layer.firstEdge(node + 1); edge++)
                    waysIn[layer.target(edge)].add(
                            extensions.and(nodes[depth - 1][node], labels[depth - 1][layer.label(edge)]));
            }
            for (int node = 0; node < waysIn.length; node++)
                extensions.define(nodes[depth][node], accepts[depth][node], waysIn[node].toIntArray());
        }
    }

    private static int[] labelGates(Layer layer, int[] values, Extensions extensions) {
        Labels labels = layer.labels();
        int[] gates = new int[labels.count()];
        for (int label : layer.distinctLabels())
            gates[label] = labels.size(label) == values.length
                    ? TRUE
                    : extensions.or(IntStream.of(labels.members(label))
                            .map(value -> values[value])
                            .toArray());
        return gates;
    }
}
