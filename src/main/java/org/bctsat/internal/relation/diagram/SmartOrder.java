package org.bctsat.internal.relation.diagram;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Orders the columns of a smart table. A diagram remembers a number for each comparison that it has begun and not
 * finished, so two lists that are compared item by item must be read in turns, not one after the other.
 */
final class SmartOrder {
    private SmartOrder() {}

    /** The places in the scope as they are, unless following the comparisons keeps fewer of them open. */
    static int[] of(int[] positions, List<List<SmartComparison>> rows) {
        int[] followed = depthFirst(positions, rows);
        return mostOpen(followed, rows) < mostOpen(positions, rows) ? followed : positions;
    }

    /** Indexed by the place in the scope. */
    static int[] ranks(int[] order) {
        int[] ranks = new int[IntStream.of(order).max().orElseThrow() + 1];
        for (int rank = 0; rank < order.length; rank++) ranks[order[rank]] = rank;
        return ranks;
    }

    private static int[] depthFirst(int[] positions, List<List<SmartComparison>> rows) {
        Map<Integer, NavigableSet<Integer>> neighbours = new HashMap<>();
        for (List<SmartComparison> row : rows) {
            for (SmartComparison comparison : row) {
                Set<Integer> compared = comparison.factors().keySet();
                for (int position : compared)
                    neighbours
                            .computeIfAbsent(position, unseen -> new TreeSet<>())
                            .addAll(compared);
            }
        }
        Set<Integer> order = new LinkedHashSet<>();
        Deque<Integer> pending =
                new ArrayDeque<>(IntStream.of(positions).boxed().toList());
        while (!pending.isEmpty()) {
            int position = pending.pop();
            NavigableSet<Integer> next = neighbours.get(position);
            if (order.add(position) && next != null) next.descendingSet().forEach(pending::push);
        }
        return order.stream().mapToInt(Integer::intValue).toArray();
    }

    private static int mostOpen(int[] order, List<List<SmartComparison>> rows) {
        int[] ranks = ranks(order);
        int most = 0;
        for (List<SmartComparison> row : rows) {
            Map<Integer, Integer> changes = new TreeMap<>();
            for (SmartComparison comparison : row) {
                IntSummaryStatistics span = comparison.factors().keySet().stream()
                        .mapToInt(position -> ranks[position])
                        .summaryStatistics();
                changes.merge(span.getMin(), 1, Integer::sum);
                changes.merge(span.getMax(), -1, Integer::sum);
            }
            int open = 0;
            for (int change : changes.values()) {
                open += change;
                most = Math.max(most, open);
            }
        }
        return most;
    }
}
