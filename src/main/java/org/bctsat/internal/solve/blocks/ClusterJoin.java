package org.bctsat.internal.solve.blocks;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.bctsat.internal.simplify.flat.IntVar;

/** Joins the factors of a cluster into one diagram, as far as they fit: relations, short sums, and then the tightest long ones. */
final class ClusterJoin {
    /** All joins together may make so many times the edges that the result may have. */
    private static final int EFFORT = 12;

    /** After so many factors that did not fit, it tries no more. */
    private static final int MOST_FAILURES = 3;

    /** The joined diagram, if there is one, and then the factors that are not in it. */
    final List<Factor> result = new ArrayList<>();

    /** How many edges it has made. */
    long effort;

    private final Map<IntVar, Integer> depths = new HashMap<>();

    private record Placed(Factor factor, List<IntVar> scope, int rank, double priority) {}

    ClusterJoin(List<Factor> factors, long mostEdges, long mostWithLongSums) {
        List<IntVar> order = order(factors);
        for (IntVar variable : order) depths.put(variable, depths.size());
        List<Placed> queue = factors.stream()
                .map(this::place)
                .sorted(Comparator.comparingInt(Placed::rank).thenComparingDouble(Placed::priority))
                .toList();
        CaseDiagram joined = CaseDiagram.free(order);
        for (Placed next : queue) {
            Optional<CaseDiagram> larger = result.size() < MOST_FAILURES && effort < EFFORT * mostEdges
                    ? join(
                            joined,
                            next,
                            next.rank == 2 && next.scope.size() >= Clusters.LEAST_ROW ? mostWithLongSums : mostEdges)
                    : Optional.empty();
            if (larger.isPresent()) joined = larger.get();
            else result.add(next.factor);
        }
        // A join that has no room for the relations would only be a larger copy of some of them.
        if (result.size() == factors.size() || result.stream().anyMatch(CaseDiagram.class::isInstance)) {
            result.clear();
            result.addAll(factors);
        } else {
            result.add(0, joined.trimmed());
        }
    }

    private Optional<CaseDiagram> join(CaseDiagram joined, Placed next, long mostEdges) {
        // Equal nodes are merged only afterwards.
        Optional<CaseDiagram> product =
                next.factor.inOrder(next.scope, mostEdges).flatMap(own -> joined.and(own, 2 * mostEdges));
        int from = depthOf(next.scope.get(0));
        int to = depthOf(next.scope.get(next.scope.size() - 1)) + 1;
        effort += product.map(made -> new CaseDiagram(made.layers().subList(from, to)).edges() + depths.size())
                .orElse(mostEdges);
        return product.filter(made -> made.edges() <= mostEdges);
    }

    private Placed place(Factor factor) {
        List<IntVar> scope = factor.scope().stream()
                .sorted(Comparator.comparingInt(this::depthOf))
                .toList();
        int last = depthOf(scope.get(scope.size() - 1));
        boolean isLong = 2 * (last - depthOf(scope.get(0))) > depths.size();
        if (!isLong) return new Placed(factor, scope, 1, last);
        return factor instanceof BoundedSum sum
                ? new Placed(factor, scope, 2, sum.looseness())
                : new Placed(factor, scope, 0, -scope.size());
    }

    private int depthOf(IntVar variable) {
        return requireNonNull(depths.get(variable));
    }

    /**
     * The variables of the longest diagram keep their order. Each other, by its number, comes straight after the last one so
     * far that shares a factor with it. So a gate follows its inputs, and the diagram need not remember them.
     */
    private static List<IntVar> order(List<Factor> factors) {
        Map<IntVar, List<Integer>> factorsOf = new TreeMap<>(Comparator.comparingInt(IntVar::id));
        for (int factor = 0; factor < factors.size(); factor++) {
            for (IntVar variable : factors.get(factor).scope())
                factorsOf.computeIfAbsent(variable, unseen -> new ArrayList<>()).add(factor);
        }
        List<IntVar> spine = factors.stream()
                .filter(CaseDiagram.class::isInstance)
                .map(Factor::scope)
                .filter(scope -> scope.size() >= Clusters.LEAST_ROW)
                .max(Comparator.comparingInt(List::size))
                .orElse(List.of());
        Map<IntVar, Integer> places = new LinkedHashMap<>();
        int[] reached = new int[factors.size()];
        int[] lengths =
                factors.stream().mapToInt(factor -> factor.scope().size()).toArray();
        int end = 0;
        List<IntVar> arrivals = new ArrayList<>(spine);
        arrivals.addAll(factorsOf.keySet());
        for (IntVar variable : arrivals) {
            if (places.containsKey(variable)) continue;
            List<Integer> own = requireNonNull(factorsOf.get(variable));
            // A gate that one long sum counts stays with its inputs, wherever the sum's other terms are.
            List<Integer> inputs = own.stream()
                    .filter(factor -> lengths[factor] < Clusters.LEAST_ROW && reached[factor] > 0)
                    .toList();
            boolean isCounted = places.size() >= spine.size()
                    && !inputs.isEmpty()
                    && own.stream()
                                    .filter(factor -> lengths[factor] >= Clusters.LEAST_ROW)
                                    .count()
                            == 1;
            int after = (isCounted ? inputs : own)
                    .stream().mapToInt(factor -> reached[factor]).max().orElse(0);
            int place = after == 0 || after == end ? ++end : after;
            places.put(variable, place);
            for (int factor : own) reached[factor] = Math.max(place, reached[factor]);
        }
        return places.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
    }
}
