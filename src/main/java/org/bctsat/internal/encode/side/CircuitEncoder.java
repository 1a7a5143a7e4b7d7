package org.bctsat.internal.encode.side;

import static org.bctsat.internal.simplify.flatten.Booleans.FALSE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.internal.encode.linear.Gates;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.internal.simplify.flatten.IntVars;
import org.bctsat.internal.simplify.flatten.Method;

/** The circuit constraint, over a literal for each arc. */
final class CircuitEncoder {
    private final Gates gates;
    private final int nodes;
    private final int[][] arcs;

    CircuitEncoder(Gates gates, IntVars ints, List<View> successors) {
        this.gates = gates;
        nodes = successors.size();
        arcs = successors.stream()
                .map(next -> each(node -> ints.is(next, node)))
                .toArray(int[][]::new);
    }

    /** The successors are a permutation, and there is no cycle without the arc into the first node visited. */
    void post(int guard) {
        gates.note(Method.ELIMINATION, guard);
        List<Map<Integer, Integer>> paths = Stream.<Map<Integer, Integer>>generate(TreeMap::new)
                .limit(nodes)
                .toList();
        int[] visits = each(node -> -arcs[node][node]);
        gates.implyAny(guard, visits);
        int earlierVisit = FALSE;
        for (int to = 0; to < nodes; to++) {
            int target = to;
            int[] entering = each(from -> arcs[from][target]);
            gates.atMostOne(guard, entering);
            gates.implyAny(guard, entering);
            for (int from = 0; from < nodes && earlierVisit != FALSE; from++) {
                if (from != to && entering[from] != FALSE)
                    gates.clause(-guard, -entering[from], -earlierVisit, path(paths, from, to));
            }
            earlierVisit = gates.or(earlierVisit, visits[to]);
        }
        eliminate(guard, paths);
    }

    /** Takes out the node with the fewest successors, and bridges it (Rankooh and Rintanen 2022). */
    private void eliminate(int guard, List<Map<Integer, Integer>> paths) {
        List<Integer> left = new ArrayList<>(IntStream.range(0, nodes).boxed().toList());
        while (!left.isEmpty()) {
            Integer node = Collections.min(
                    left,
                    Comparator.comparingInt(candidate -> paths.get(candidate).size()));
            left.remove(node);
            for (int from : left) {
                Integer entering = paths.get(from).remove(node);
                if (entering == null) continue;
                paths.get(node)
                        .forEach((to, leaving) ->
                                gates.clause(-entering, -leaving, to == from ? -guard : path(paths, from, to)));
            }
        }
    }

    private int path(List<Map<Integer, Integer>> paths, int from, int to) {
        return paths.get(from).computeIfAbsent(to, unseen -> gates.fresh());
    }

    private int[] each(IntUnaryOperator literal) {
        return IntStream.range(0, nodes).map(literal).toArray();
    }
}
