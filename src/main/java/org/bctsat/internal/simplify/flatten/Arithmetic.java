package org.bctsat.internal.simplify.flatten;

import static org.bctsat.internal.simplify.flatten.Booleans.FALSE;
import static org.bctsat.internal.simplify.flatten.Booleans.TRUE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bctsat.internal.simplify.bounds.Interval;
import org.bctsat.internal.simplify.flat.FlatConstraint.Product;
import org.bctsat.internal.simplify.flat.IntVar;
import org.bctsat.internal.simplify.flat.Sum;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.model.Call;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Operation;
import org.bctsat.model.Table;

/** Products, quotients, remainders and powers: as a table where the operands have few values, and else in binary. */
record Arithmetic(FlatBuilder flat, Reification reification, Terms terms, Conditions conditions) {

    /** Pairs of operands that are tried for those rows: about a hundredth of a second. */
    private static final int MOST_PAIRS = 250_000;

    /** Long multiplication adds parts of up to eight times the product, which must stay within what a sum can hold. */
    private static final long LARGEST_SIGNED_PRODUCT = Sum.LARGEST / 8;

    /** @param range the result is known to lie in it wherever it has a value, so other operands are ruled out */
    Sum apply(Operation operation, Sum a, Sum b, Interval range) {
        if (operation == Operation.PRODUCT && (a.isConstant() || b.isConstant()))
            return a.isConstant() ? b.times(a.low()) : a.times(b.low());
        Interval natural = result(operation, Terms.interval(a), Terms.interval(b));
        int mostPairs = range.contains(natural) ? flat.tuning.get(Tunables.TABULATED_OPERATION) : MOST_PAIRS;
        if (!Terms.isWide(a) && !Terms.isWide(b) && Terms.sizeOf(a) * Terms.sizeOf(b) <= mostPairs) {
            Optional<Sum> listed = tabulate(operation, terms.view(a), terms.view(b), range);
            if (listed.isPresent()) return listed.get();
        }
        return switch (operation) {
            case PRODUCT -> multiply(a, b, natural, range.intersection(natural));
            case POWER ->
                power(a, b, range.contains(natural) ? Interval.ALL : Interval.within(Math.max(1, range.magnitude())));
            default -> divide(a, b, operation == Operation.QUOTIENT);
        };
    }

    /** The literal that the operation has a value. */
    int defined(Operation operation, Sum a, Sum b) {
        int zero = isZero(operation == Operation.POWER ? a : b);
        return operation == Operation.POWER
                ? flat.booleans.or(-zero, conditions.literal(terms.name(b).ge(0)))
                : -zero;
    }

    private int isZero(Sum sum) {
        return sum.low() > 0 || sum.high() < 0 ? FALSE : flat.ints.is(terms.view(sum), 0);
    }

    /** Empty if there are too many rows or results. */
    private Optional<Sum> tabulate(Operation operation, View a, View b, Interval range) {
        int width = (int) b.size();
        IntList pairs = new IntArrayList();
        List<OptionalLong> exact = new ArrayList<>();
        for (int pair = 0; pair < a.size() * width; pair++) {
            long x = a.value(pair / width);
            long y = b.value(pair % width);
            Interval value = result(operation, Interval.of(x), Interval.of(y));
            if (!value.isEmpty() && value.intersection(range).isEmpty()) continue;
            if (pairs.size() == flat.tuning.get(Tunables.TABULATED_OPERATION)) return Optional.empty();
            pairs.add(pair);
            exact.add(new Call(operation, List.of(Expression.of(x), Expression.of(y))).evaluate(none -> 0));
        }
        if (pairs.isEmpty()) return Optional.of(impossible());
        long[] results = Terms.filled(exact.toArray(OptionalLong[]::new));
        if (results.length == Math.max(a.size(), b.size()) && (a.isConstant() || b.isConstant()))
            return Optional.of(Sum.of(View.of((a.isConstant() ? b : a).variable(), results)));
        long[] distinct = LongStream.of(results).sorted().distinct().toArray();
        if (distinct.length > IntVar.MOST_LISTED) return Optional.empty();
        View result = flat.ints.fresh(distinct);
        List<FlatBuilder.Column> columns = Stream.of(a, b, result)
                .map(view -> flat.column(view.variable()))
                .toList();
        Table.Builder rows = Table.builder();
        for (int i = 0; i < results.length; i++) {
            rows.row(
                    columns.get(0).values().valueAt(pairs.getInt(i) / width),
                    columns.get(1).values().valueAt(pairs.getInt(i) % width),
                    Arrays.binarySearch(distinct, results[i]));
        }
        flat.booleans.note(Method.GATES, TRUE);
        reification.post(
                Method.TABULATED,
                TRUE,
                rows.allowed(),
                true,
                columns.stream().map(FlatBuilder.Column::variable).toList());
        return Optional.of(Sum.of(result));
    }

    private static Interval result(Operation operation, Interval a, Interval b) {
        return switch (operation) {
            case PRODUCT -> a.times(b);
            case POWER -> a.pow(b);
            case QUOTIENT -> a.quotient(b);
            default -> a.remainder(b);
        };
    }

    private Sum impossible() {
        flat.booleans.clause();
        return Sum.of(0);
    }

    private Sum multiply(Sum a, Sum b, Interval natural, Interval range) {
        if (range.isEmpty()) return impossible();
        if (natural.magnitude() <= LARGEST_SIGNED_PRODUCT || (a.low() >= 0 && b.low() >= 0) || range.equals(natural)) {
            View left = terms.view(a);
            View right = terms.view(b);
            Sum result = within(range);
            flat.add(new Product(flat.origin(), TRUE, left, right, result.asView()));
            return result;
        }
        // Only without signs can a part that is too large be ruled out before it is added.
        Sum size = apply(Operation.PRODUCT, terms.absolute(a), terms.absolute(b), new Interval(0, range.magnitude()));
        Expression sameSign = terms.name(a).lt(0).eq(terms.name(b).lt(0));
        return terms.of(Expressions.ifThenElse(sameSign, terms.name(size), terms.name(size.times(-1))));
    }

    /** A new integer. */
    private Sum within(Interval range) {
        if (range.magnitude() > Sum.LARGEST) throw new ArithmeticException("beyond 2^61");
        return Sum.of(flat.between(range.low(), range.high()));
    }

    private Sum divide(Sum a, Sum b, boolean wantsQuotient) {
        int defined = -isZero(b);
        // Where the divisor is 0, both may be.
        Interval idle = defined == TRUE ? Interval.EMPTY : Interval.ZERO;
        flat.booleans.note(Method.INTERMEDIATE, TRUE);
        Sum quotient = within(Terms.interval(a).quotient(Terms.interval(b)).hull(idle));
        Sum remainder = within(Terms.interval(a).remainder(Terms.interval(b)).hull(idle));
        Sum multiple = apply(Operation.PRODUCT, quotient, b, Terms.interval(a).hull(Interval.ZERO));
        Expression dividend = terms.name(a);
        Expression divisor = terms.name(b);
        Expression rest = terms.name(remainder);
        conditions.imply(
                defined,
                Expressions.all(List.of(
                        dividend.eq(terms.name(multiple).plus(rest)),
                        rest.abs().lt(divisor.abs()),
                        dividend.ge(0).implies(rest.ge(0)),
                        dividend.le(0).implies(rest.le(0)))),
                true);
        return wantsQuotient ? quotient : remainder;
    }

    /**
     * Picks among the powers for each possible exponent.
     *
     * @param limit holds the result, and so all lower powers too; the higher ones are taken as 0
     */
    private Sum power(Sum base, Sum exponent, Interval limit) {
        Expression x = terms.name(base);
        Expression n = terms.name(exponent);
        Expression sign = Expressions.ifThenElse(n.mod(Expression.of(2)).eq(0), x.abs(), x);
        // With a base of -1, 0 or 1, and for a negative exponent, only the exponent's sign and parity matter.
        List<Expression> powers = new ArrayList<>(List.of(Expression.of(1)));
        boolean limited = limit.magnitude() <= Sum.LARGEST;
        // A power of 2 passes the limit after so many factors, which leaves only those bases.
        long factors = base.magnitude() <= 1
                ? 0
                : limited ? Long.SIZE - Long.numberOfLeadingZeros(limit.magnitude()) : Long.MAX_VALUE;
        Sum power = Sum.of(1);
        for (int k = 1; k <= Math.min(factors, exponent.high()); k++) {
            Sum factor = limited ? terms.of(Expressions.ifThenElse(n.ge(k), x, Expression.of(0))) : base;
            power = apply(Operation.PRODUCT, power, factor, limit);
            powers.add(terms.name(power));
        }
        if (factors < exponent.high()) {
            if (limited) conditions.imply(TRUE, n.le(factors).or(x.abs().le(1)), true);
            powers.add(sign);
        }
        Expression upward =
                Expressions.element(powers, Expressions.minimum(List.of(n, Expression.of(powers.size() - 1))));
        return terms.of(
                exponent.low() >= 0
                        ? upward
                        : Expressions.ifThenElse(n.lt(0), Expression.of(1).div(sign), upward));
    }
}
