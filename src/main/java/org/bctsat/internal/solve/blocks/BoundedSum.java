package org.bctsat.internal.solve.blocks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import org.bctsat.internal.simplify.flat.IntVar;
import org.bctsat.internal.simplify.flat.Sum;
import org.bctsat.internal.simplify.flat.View;

/**
 * A sum that lies between two limits. Sums that differ only by a constant, a factor or the order of their terms get equal
 * terms here. Clauses and guarded sums are written like this too.
 *
 * @param sum its lowest value is 0
 */
record BoundedSum(Sum sum, long low, long high) implements Factor {
    /** The partial sum once the limits are sure to hold. */
    private static final long SETTLED = Long.MAX_VALUE;

    static BoundedSum atMost(Sum sum, long high) {
        return of(sum, sum.low(), high);
    }

    static BoundedSum of(Sum sum, long low, long high) {
        List<View> terms = new ArrayList<>(sum.terms());
        terms.sort(Comparator.comparingInt(term -> term.variable().id()));
        boolean negates = !terms.isEmpty() && fallsFirst(terms.get(0));
        long factor = Math.max(1, sum.commonFactor());
        terms.replaceAll(term -> term.map(value -> (negates ? term.high() - value : value) / factor));
        long span = (sum.high() - sum.low()) / factor;
        long from = negates ? sum.high() - high : low - sum.low();
        long to = negates ? sum.high() - low : high - sum.low();
        return new BoundedSum(
                new Sum(0, span, terms),
                Math.max(0, -Math.floorDiv(-from, factor)),
                Math.min(span, Math.floorDiv(to, factor)));
    }

    /** The term that is 1 in this case, and 0 in the others. */
    static View indicator(IntVar variable, long index) {
        return tabulate(variable, other -> other == index ? 1 : 0);
    }

    static View tabulate(IntVar variable, LongUnaryOperator function) {
        long[] values = new long[(int) variable.size()];
        for (int index = 0; index < values.length; index++) values[index] = function.applyAsLong(index);
        return View.of(variable, values);
    }

    private static boolean fallsFirst(View term) {
        int index = 1;
        while (term.value(index) == term.value(0)) index++;
        return term.value(index) < term.value(0);
    }

    @Override
    public List<IntVar> scope() {
        return sum.terms().stream().map(View::variable).toList();
    }

    boolean alwaysHolds() {
        return low == 0 && high == sum.high();
    }

    /** The other has the same terms. */
    BoundedSum and(BoundedSum other) {
        return new BoundedSum(sum, Math.max(low, other.low), Math.min(high, other.high));
    }

    /** How far the nearer limit is from the mean for random cases, in standard deviations. Below 0 most cases break it. */
    double looseness() {
        double mean = 0;
        double variance = 0;
        for (View term : sum.terms()) {
            double first = 0;
            double second = 0;
            for (int index = 0; index < term.size(); index++) {
                double value = (double) term.value(index);
                first += value / (double) term.size();
                second += value * value / (double) term.size();
            }
            mean += first;
            variance += second - first * first;
        }
        double below = low == 0 ? Double.POSITIVE_INFINITY : mean - (double) low;
        double above = high == sum.high() ? Double.POSITIVE_INFINITY : (double) high - mean;
        return Math.min(below, above) / Math.sqrt(variance);
    }

    @Override
    public Optional<CaseDiagram> inOrder(List<IntVar> order, long mostEdges) {
        Map<IntVar, View> terms = new HashMap<>();
        sum.terms().forEach(term -> terms.put(term.variable(), term));
        View[] ordered = order.stream().map(terms::get).toArray(View[]::new);
        long[] rest = new long[ordered.length];
        for (int depth = ordered.length - 1; depth > 0; depth--) rest[depth - 1] = rest[depth] + ordered[depth].high();
        return CaseDiagram.unroll(order, mostEdges, (depth, state, index) -> {
            if (state == SETTLED) return SETTLED;
            long least = state + ordered[depth].value(index);
            long most = least + rest[depth];
            if (least > high || most < low) return CaseDiagram.Machine.REJECTED;
            return least >= low && most <= high ? SETTLED : least;
        });
    }
}
