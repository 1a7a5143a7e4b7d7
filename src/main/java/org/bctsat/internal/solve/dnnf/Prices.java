package org.bctsat.internal.solve.dnnf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bctsat.internal.simplify.bounds.Enclosure;
import org.bctsat.internal.simplify.bounds.Interval;
import org.bctsat.model.Call;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Objective;
import org.bctsat.model.Operation;
import org.bctsat.model.Variable;

/** Objectives that are sums with one variable in each term. A pass over a DNNF then finds the cheapest assignment. */
public final class Prices {
    /** A term that is not linear is worked out for each value. This many take some milliseconds. */
    private static final int MOST_VALUES = 1 << 16;
    /** Keeps every total clear of {@link #IMPOSSIBLE}. */
    private static final long HIGHEST_TOTAL = Long.MAX_VALUE / 2;

    private static final long IMPOSSIBLE = Long.MAX_VALUE;

    /** A variable's share of the cost. */
    private static final class Price {
        long perUnit;
        final List<Expression> terms = new ArrayList<>();

        long of(int value) {
            long price = perUnit * value;
            for (Expression term : terms)
                price += term.evaluate(variable -> value).orElseThrow();
            return price;
        }

        int cheapest(Domain values) {
            if (terms.isEmpty()) return perUnit >= 0 ? values.low(0) : values.high(values.intervals() - 1);
            return values.values()
                    .boxed()
                    .min(Comparator.comparingLong(this::of))
                    .orElseThrow();
        }
    }

    private final Map<Variable, Price> prices = new HashMap<>();
    private Interval magnitude = Interval.ZERO;

    private Prices() {}

    /**
     * Each objective outweighs all later ones. Empty if some term has several variables or may lack a value, or if the
     * total might overflow.
     */
    public static Optional<Prices> of(List<Objective> objectives) {
        Prices prices = new Prices();
        for (int i = objectives.size() - 1; i >= 0; i--) {
            long weight = 2 * prices.magnitude.high() + 1;
            Objective objective = objectives.get(i);
            if (!prices.add(objective.expression(), objective.maximises() ? -weight : weight)
                    || prices.magnitude.high() >= HIGHEST_TOTAL) return Optional.empty();
        }
        return Optional.of(prices);
    }

    /** For an assignment of any cost. */
    public static Prices none() {
        return new Prices();
    }

    /** Writes a cheapest assignment into an array, by the index of the variable. False if there is none. */
    public boolean findCheapest(Dnnf dnnf, Map<Variable, Domain> allowed, int[] values) {
        Domain[] leafValues = dnnf.leafValues(allowed);
        int[] best = new int[leafValues.length];
        long[] costs = new long[dnnf.nodes()];
        Price free = new Price();
        for (int leaf = 0; leaf < best.length; leaf++) {
            costs[leaf] = IMPOSSIBLE;
            if (leafValues[leaf].isEmpty()) continue;
            Price price = prices.getOrDefault(dnnf.leaves().get(leaf).variable(), free);
            best[leaf] = price.cheapest(leafValues[leaf]);
            costs[leaf] = price.of(best[leaf]);
        }
        for (int node = best.length; node < costs.length; node++) costs[node] = cost(dnnf, node, costs);
        if (costs[dnnf.root()] == IMPOSSIBLE) return false;
        dnnf.descend(
                or -> IntStream.of(dnnf.children(or))
                        .filter(child -> costs[child] == costs[or])
                        .findFirst()
                        .orElseThrow(),
                leaf -> values[dnnf.leaves().get(leaf).variable().index()] = best[leaf]);
        return true;
    }

    private static long cost(Dnnf dnnf, int node, long[] costs) {
        long cost = dnnf.isAnd(node) ? 0 : IMPOSSIBLE;
        for (int child : dnnf.children(node)) {
            long part = costs[child];
            if (!dnnf.isAnd(node)) cost = Math.min(cost, part);
            else if (part == IMPOSSIBLE) return IMPOSSIBLE;
            else cost += part;
        }
        return cost;
    }

    private boolean add(Expression term, long factor) {
        if (term instanceof Call sum && sum.operation() == Operation.SUM)
            return sum.arguments().stream().allMatch(part -> add(part, factor));
        if (term instanceof Call product && product.operation() == Operation.PRODUCT) {
            for (int side = 0; side < 2; side++) {
                if (!(product.arguments().get(side) instanceof Expression.Constant constant)) continue;
                Interval both = Interval.of(factor).times(Interval.of(constant.value()));
                return both.magnitude() < HIGHEST_TOTAL
                        && add(product.arguments().get(1 - side), both.low());
            }
        }
        Enclosure range = Enclosure.of(term.times(factor), variable -> Interval.of(variable.domain()));
        magnitude = magnitude.plus(range.range().abs());
        List<Variable> variables = term.variables();
        if (!range.isTotal() || variables.size() > 1) return false;
        if (variables.isEmpty()) return true;
        Price price = prices.computeIfAbsent(variables.get(0), unseen -> new Price());
        if (term instanceof Variable) price.perUnit += factor;
        else price.terms.add(term.times(factor));
        return term instanceof Variable || variables.get(0).domain().size() <= MOST_VALUES;
    }
}
