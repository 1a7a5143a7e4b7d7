package org.bctsat.internal.format.flatzinc;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.bctsat.internal.simplify.bounds.Interval;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;

/**
 * A set of integers, which may reach beyond 32 bits.
 *
 * @param ranges in increasing order, with a gap between any two
 */
record IntegerSet(List<Interval> ranges) implements Value {
    static final IntegerSet ALL = range(Interval.ALL);
    static final IntegerSet BOOLEANS = range(Interval.BOOLEAN);

    static IntegerSet range(Interval bounds) {
        return new IntegerSet(bounds.isEmpty() ? List.of() : List.of(bounds));
    }

    static IntegerSet of(Domain ints) {
        return new IntegerSet(IntStream.range(0, ints.intervals())
                .mapToObj(i -> new Interval(ints.low(i), ints.high(i)))
                .toList());
    }

    /** The union of ranges that may overlap, and come in any order. */
    static IntegerSet of(List<Interval> parts) {
        List<Interval> ranges = new ArrayList<>();
        for (Interval part :
                parts.stream().sorted(Comparator.comparingLong(Interval::low)).toList()) {
            if (part.isEmpty()) continue;
            int last = ranges.size() - 1;
            if (last >= 0 && part.low() - 1 <= ranges.get(last).high())
                ranges.set(last, ranges.get(last).hull(part));
            else ranges.add(part);
        }
        return new IntegerSet(ranges);
    }

    Interval bounds() {
        return ranges.isEmpty() ? Interval.EMPTY : ranges.get(0).hull(ranges.get(ranges.size() - 1));
    }

    /** The members that fit in 32 bits. */
    Domain ints() {
        Domain.Builder ints = Domain.builder();
        ranges.forEach(range -> ints.add(range.ints()));
        return ints.build();
    }

    IntegerSet within(Interval bounds) {
        return of(ranges.stream().map(bounds::intersection).toList());
    }

    boolean hasHoles() {
        return ranges.size() > 1;
    }

    boolean contains(Interval range) {
        return range.isEmpty() || ranges.stream().anyMatch(own -> own.contains(range));
    }

    /** The condition that the term has a value, and that this is a member. */
    Expression holds(Expression term) {
        Interval bounds = bounds();
        if (hasHoles())
            return bounds.fitsInts()
                    ? term.in(ints())
                    : Expressions.any(
                            ranges.stream().map(part -> range(part).holds(term)).toList());
        if (bounds.isSingle()) return term.eq(bounds.low());
        if (bounds.low() == -Interval.INFINITY)
            return bounds.equals(Interval.ALL) ? term.eq(term) : term.le(bounds.high());
        return bounds.high() == Interval.INFINITY
                ? term.ge(bounds.low())
                : term.ge(bounds.low()).and(term.le(bounds.high()));
    }
}
