package org.bctsat.internal.encode.side;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.bctsat.internal.encode.linear.Gates;
import org.bctsat.internal.encode.linear.Totalizer;
import org.bctsat.internal.encode.linear.Unary;
import org.bctsat.internal.simplify.flat.FlatConstraint;
import org.bctsat.internal.simplify.flat.FlatConstraint.Comparison;
import org.bctsat.internal.simplify.flat.FlatConstraint.Linear;
import org.bctsat.internal.simplify.flat.Sum;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.internal.simplify.flatten.Method;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;

/**
 * One counter for each count that is bounded from above and from below, with every partial sum defined in both directions.
 * What a solver learns about a partial sum from one bound then serves the other, and each bound is a single literal.
 */
final class SharedCounters {
    /** A total, and the limits that it must stay within or pass. */
    private static final class Count {
        final Sum total;
        final LongSummaryStatistics atMost = new LongSummaryStatistics();
        final LongSummaryStatistics above = new LongSummaryStatistics();

        Count(Sum total) {
            this.total = total;
        }
    }

    /** The total is its lowest value plus the digits. */
    private record Counter(long lowest, Unary digits) {
        int atLeast(long value) {
            return digits.atLeast(value - lowest);
        }
    }

    private final Gates gates;
    private final IntEncoder integers;
    private final UnaryOperator<Sum> groups;
    private final Tuning tuning;
    private final Map<Set<View>, Count> counts = new HashMap<>();
    private final Map<Count, Optional<Counter>> counters = new HashMap<>();

    SharedCounters(
            List<FlatConstraint> constraints,
            Gates gates,
            IntEncoder integers,
            UnaryOperator<Sum> groups,
            Tuning tuning) {
        this.gates = gates;
        this.integers = integers;
        this.groups = groups;
        this.tuning = tuning;
        for (FlatConstraint constraint : constraints) {
            if (constraint instanceof Linear linear && isLongCount(linear.sum())) enter(linear);
        }
    }

    /** False, and nothing done, if the sum has no counter. */
    boolean post(int guard, Linear linear) {
        if (counts.isEmpty() || !isLongCount(linear.sum())) return false;
        Sum sum = oriented(linear.sum());
        Counter counter = counters.computeIfAbsent(requireNonNull(counts.get(termsOf(sum))), this::write)
                .orElse(null);
        if (counter == null) return false;
        int reaches = counter.atLeast(-sum.low());
        int passes = counter.atLeast(1 - sum.low());
        gates.note(Method.TOTALIZER, guard);
        switch (linear.comparison()) {
            case AT_MOST -> gates.clause(-guard, sum.equals(linear.sum()) ? -passes : reaches);
            case NOT_EQUAL -> gates.clause(-guard, -reaches, passes);
            case EQUAL -> {
                gates.clause(-guard, reaches);
                gates.clause(-guard, -passes);
            }
        }
        return true;
    }

    /** Booleans of weight 1, and perhaps the variable that they add up to. At-most-one has better clauses. */
    private boolean isLongCount(Sum sum) {
        return sum.terms().size() >= tuning.get(Tunables.COUNTER_TERMS)
                && sum.terms().stream().allMatch(term -> !term.isWide() && term.high() == term.size() - 1)
                && sum.terms().stream().filter(term -> term.size() > 2).count() <= 1
                && !ConstraintDecomposer.isAtMostOne(sum)
                && !ConstraintDecomposer.isAtMostOne(sum.times(-1));
    }

    private void enter(Linear linear) {
        Sum sum = oriented(linear.sum());
        Count count = counts.computeIfAbsent(termsOf(sum), unseen -> new Count(sum.plus(-sum.low())));
        boolean isBound = linear.comparison() == Comparison.AT_MOST;
        boolean negated = !sum.equals(linear.sum());
        if (!isBound || !negated) count.atMost.accept(-sum.low());
        if (!isBound || negated) count.above.accept(-sum.low() - 1);
    }

    /** The sum or its negation, whichever was met first. */
    private Sum oriented(Sum sum) {
        Sum negation = sum.times(-1);
        return counts.containsKey(termsOf(negation)) ? negation : sum;
    }

    private static Set<View> termsOf(Sum sum) {
        return new HashSet<>(sum.terms());
    }

    private Optional<Counter> write(Count count) {
        if (count.atMost.getCount() == 0 || count.above.getCount() == 0) return Optional.empty();
        Sum total = groups.apply(count.total);
        long lowest = Math.max(Math.min(count.atMost.getMin(), count.above.getMin()) - total.low(), 0);
        long highest = Math.max(Math.max(count.atMost.getMax(), count.above.getMax()) - total.low(), 0);
        if (total.isView() || total.low() + highest >= total.high()) return Optional.empty();
        long mostClauses =
                (long) tuning.get(Tunables.COUNTER_CLAUSES) * total.terms().size();
        return Totalizer.exactSum(integers.unaries(total.terms()), lowest, highest, mostClauses, gates)
                .map(digits -> new Counter(total.low(), digits));
    }
}
