package org.bctsat.internal.solve.lagrangian;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.relation.diagram.Layer;

/** Dynamic programming on a diagram whose values have costs. Values are numbered through all layers. */
final class CheapestPaths {
    /** Of a value that is gone. Real costs stay far below it, and three of it still fit in a long. */
    static final long INFINITE = Long.MAX_VALUE / 4;

    /** By layer, the number of its first value; and then the number of values. */
    final int[] firstValue;

    // One edge for each value of a label, in the order of the layers. Nodes are numbered through all layers.
    private final int[] sources;
    private final int[] values;
    private final int[] targets;

    private final long[] below;
    private final long[] above;

    CheapestPaths(Diagram diagram) {
        List<Layer> layers = diagram.layers();
        firstValue = new int[layers.size() + 1];
        sources = new int[(int) diagram.transitions()];
        values = new int[sources.length];
        targets = new int[sources.length];
        int firstNode = 0;
        for (int depth = 0, at = 0; depth < layers.size(); depth++) {
            Layer layer = layers.get(depth);
            for (int node = 0; node < layer.nodes(); node++) {
                for (int edge = layer.firstEdge(node); edge < layer.firstEdge(node + 1); edge++) {
                    for (int i = 0; i < layer.labels().size(layer.label(edge)); i++, at++) {
                        sources[at] = firstNode + node;
                        values[at] = firstValue[depth] + layer.labels().member(layer.label(edge), i);
                        targets[at] = firstNode + layer.nodes() + layer.target(edge);
                    }
                }
            }
            firstNode += layer.nodes();
            firstValue[depth + 1] = firstValue[depth] + layer.labels().values();
        }
        below = new long[firstNode + 1];
        above = new long[firstNode + 1];
    }

    int values() {
        return firstValue[firstValue.length - 1];
    }

    int edges() {
        return sources.length;
    }

    /** The cost of the cheapest tuple. */
    long cheapest(long[] costs) {
        Arrays.fill(below, INFINITE);
        below[below.length - 1] = 0;
        for (int edge = sources.length - 1; edge >= 0; edge--)
            below[sources[edge]] = Math.min(below[sources[edge]], plus(costs[values[edge]], below[targets[edge]]));
        return below[0];
    }

    /** After {@link #cheapest} has found one: its values. */
    void trace(long[] costs, IntConsumer chosen) {
        for (int edge = 0, node = 0; edge < sources.length; edge++) {
            if (sources[edge] != node || plus(costs[values[edge]], below[targets[edge]]) != below[node]) continue;
            chosen.accept(values[edge]);
            node = targets[edge];
        }
    }

    /** After {@link #cheapest}: for each value, the cost of the cheapest tuple that has it. */
    void completions(long[] costs, long[] through) {
        Arrays.fill(above, INFINITE);
        Arrays.fill(through, INFINITE);
        above[0] = 0;
        for (int edge = 0; edge < sources.length; edge++) {
            long reached = plus(above[sources[edge]], costs[values[edge]]);
            above[targets[edge]] = Math.min(above[targets[edge]], reached);
            through[values[edge]] = Math.min(through[values[edge]], plus(reached, below[targets[edge]]));
        }
    }

    private static long plus(long a, long b) {
        return a == INFINITE || b == INFINITE ? INFINITE : a + b;
    }
}
