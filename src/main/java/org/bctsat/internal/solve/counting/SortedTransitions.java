package org.bctsat.internal.solve.counting;

import java.util.Arrays;
import org.bctsat.internal.relation.diagram.Layer;
import org.bctsat.internal.relation.diagram.Pairs;

/** A layer's edges, one for each value, and sorted by value within each node so that they can be looked up. */
final class SortedTransitions {
    private final int[] first;
    private final long[] valueAndTarget;

    SortedTransitions(Layer layer) {
        first = new int[layer.nodes() + 1];
        valueAndTarget = new long[Math.toIntExact(layer.transitions())];
        layer.forEachTransition((node, value, target) -> {
            // Every node has an edge, so its moves begin where those of the last one ended.
            if (first[node + 1] == 0) first[node + 1] = first[node];
            valueAndTarget[first[node + 1]++] = Pairs.of(value, target);
        });
        for (int node = 0; node < layer.nodes(); node++) Arrays.sort(valueAndTarget, first[node], first[node + 1]);
    }

    int nodes() {
        return first.length - 1;
    }

    int count() {
        return valueAndTarget.length;
    }

    /** The node's first move on this value or a greater one, or else its {@link #end}. */
    int find(int node, int value) {
        int place = Arrays.binarySearch(valueAndTarget, first[node], end(node), Pairs.of(value, 0));
        return place >= 0 ? place : -place - 1;
    }

    /** Just past the node's moves. */
    int end(int node) {
        return first[node + 1];
    }

    int value(int move) {
        return Pairs.first(valueAndTarget[move]);
    }

    int target(int move) {
        return Pairs.second(valueAndTarget[move]);
    }
}
