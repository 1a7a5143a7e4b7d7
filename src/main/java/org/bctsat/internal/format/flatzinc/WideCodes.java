package org.bctsat.internal.format.flatzinc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.bctsat.internal.simplify.bounds.Enclosure;
import org.bctsat.internal.simplify.bounds.Interval;
import org.bctsat.model.Call;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Membership;

/**
 * Lets a relation, which holds only 32-bit values, read wider ones. The ends of its sets cut the integers into stretches,
 * and the relation reads the number of a term's stretch. If all its sets fit in 32 bits, each value is its own code.
 */
final class WideCodes {
    private final Interval hull;
    /** The first value of each stretch but the lowest. Empty if values are their own codes. */
    private final long[] cuts;

    WideCodes(List<IntegerSet> sets) {
        hull = sets.stream().map(IntegerSet::bounds).reduce(Interval.EMPTY, Interval::hull);
        cuts = hull.fitsInts()
                ? new long[0]
                : sets.stream()
                        .flatMap(set -> set.ranges().stream())
                        .flatMapToLong(range -> range.high() == Interval.INFINITY
                                ? LongStream.of(range.low())
                                : LongStream.of(range.low(), range.high() + 1))
                        .sorted()
                        .distinct()
                        .toArray();
    }

    static WideCodes ofNumbers(long[] numbers) {
        boolean fit = LongStream.of(numbers).allMatch(number -> number == (int) number);
        return new WideCodes(
                fit
                        ? List.of()
                        : LongStream.of(numbers)
                                .mapToObj(Interval::of)
                                .map(IntegerSet::range)
                                .toList());
    }

    /** The same expression, in which no relation is handed a term that may pass 32 bits. */
    static Expression withNarrowTuples(Expression expression) {
        if (expression instanceof Call call)
            return new Call(
                    call.operation(),
                    call.arguments().stream().map(WideCodes::withNarrowTuples).toList());
        if (!(expression instanceof Membership member)) return expression;
        List<Expression> conditions = new ArrayList<>();
        List<Expression> tuple = new ArrayList<>();
        for (Expression given : member.tuple()) {
            Expression term = withNarrowTuples(given);
            boolean fits = Enclosure.of(term, variable -> Interval.of(variable.domain()))
                    .range()
                    .fitsInts();
            if (!fits) conditions.add(IntegerSet.range(Interval.INTS).holds(term));
            tuple.add(fits ? term : clamped(term));
        }
        conditions.add(Expressions.accepts(member.relation(), tuple));
        return Expressions.all(conditions);
    }

    /** The nearest 32-bit value. */
    static Expression clamped(Expression term) {
        return Expressions.maximum(List.of(
                Expression.of(Integer.MIN_VALUE),
                Expressions.minimum(List.of(term, Expression.of(Integer.MAX_VALUE)))));
    }

    Domain of(IntegerSet set) {
        if (cuts.length == 0) return set.ints();
        Domain.Builder codes = Domain.builder();
        set.ranges().forEach(range -> codes.add(of(range.low()), of(range.high())));
        return codes.build();
    }

    int of(long value) {
        if (cuts.length == 0) return Math.toIntExact(value);
        int found = Arrays.binarySearch(cuts, value);
        return found >= 0 ? found + 1 : -found - 1;
    }

    Expression of(Expression term) {
        if (cuts.length == 0) return term;
        return Expressions.sum(LongStream.of(cuts)
                .mapToObj(cut -> IntegerSet.range(Interval.atLeast(cut)).holds(term))
                .toList());
    }

    /** Adds to a condition on the term's code the bounds that it implies, which bounds on the code would not show. */
    Expression bounding(Expression term, Expression condition) {
        return cuts.length == 0
                ? condition
                : condition.and(IntegerSet.range(hull).holds(term));
    }
}
