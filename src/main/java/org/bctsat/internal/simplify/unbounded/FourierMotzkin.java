package org.bctsat.internal.simplify.unbounded;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.bctsat.internal.simplify.bounds.Enclosure;
import org.bctsat.internal.simplify.bounds.Interval;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Call;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Operation;
import org.bctsat.model.Variable;

/**
 * Fourier-Motzkin elimination of the variables that range beyond 32 bits. It finds bounds that no single constraint gives, as
 * from x + y = 10 and x - y = 2, and contradictions such as x &lt; y &lt; x. Any other term counts as its range.
 */
final class FourierMotzkin {
    /** Elimination can be exponential, so it stops once it has read or written this many coefficients. */
    private static final long MOST_WORK = 300_000;

    /** The weighted sum is at most the bound. */
    private record Inequality(Map<Variable, Long> weights, long bound) {
        long weight(Variable variable) {
            return weights.getOrDefault(variable, 0L);
        }

        Expression asCondition() {
            List<Expression> terms = new ArrayList<>();
            weights.forEach((variable, weight) -> terms.add(variable.times(weight)));
            return Expressions.sum(terms).le(bound);
        }
    }

    private final Function<Variable, Interval> ranges;
    private final Set<Inequality> current = new LinkedHashSet<>();
    private final Set<Inequality> all = new LinkedHashSet<>();
    private long work;

    private FourierMotzkin(Function<Variable, Interval> ranges) {
        this.ranges = ranges;
    }

    /** Linear conditions that follow from these. */
    static List<Expression> consequences(List<Expression> conditions, Function<Variable, Interval> ranges) {
        FourierMotzkin system = new FourierMotzkin(ranges);
        conditions.forEach(system::read);
        Set<Variable> wide = new LinkedHashSet<>();
        system.current.forEach(inequality -> wide.addAll(inequality.weights.keySet()));
        for (Variable variable : wide) {
            Interval range = ranges.apply(variable);
            if (range.high() < Interval.INFINITY) system.readAtMost(variable, Expression.of(range.high()));
            if (range.low() > -Interval.INFINITY) system.readAtMost(Expression.of(range.low()), variable);
        }
        while (system.work < MOST_WORK && system.eliminateCheapest()) Interrupts.check();
        return system.all.stream().map(Inequality::asCondition).toList();
    }

    private void read(Expression condition) {
        if (!(condition instanceof Call call)
                || (call.operation() != Operation.AT_MOST && call.operation() != Operation.EQUAL)
                || call.variables().stream()
                        .allMatch(variable -> ranges.apply(variable).fitsInts())) return;
        List<Expression> sides = call.arguments();
        readAtMost(sides.get(0), sides.get(1));
        if (call.operation() == Operation.EQUAL) readAtMost(sides.get(1), sides.get(0));
    }

    private void readAtMost(Expression left, Expression right) {
        Map<Variable, Long> weights = new LinkedHashMap<>();
        try {
            Interval rest = collect(left, 1, weights).plus(collect(right, -1, weights));
            if (rest.low() > -Interval.INFINITY) add(weights, -rest.low());
        } catch (ArithmeticException overflow) {
            // Leaving an inequality out is sound.
        }
    }

    /** Adds up the weights of the wide variables in a multiple of the term, and returns the range of all the rest. */
    private Interval collect(Expression term, long factor, Map<Variable, Long> weights) {
        if (term instanceof Variable variable && !ranges.apply(variable).fitsInts()) {
            weights.merge(variable, factor, Math::addExact);
            return Interval.ZERO;
        }
        List<Expression> parts = Enclosure.partsOf(term);
        if (term instanceof Call call && call.operation() == Operation.SUM) {
            Interval rest = Interval.ZERO;
            for (Expression part : parts) rest = rest.plus(collect(part, factor, weights));
            return rest;
        }
        if (term instanceof Call call && call.operation() == Operation.PRODUCT) {
            for (int i = 0; i < 2; i++) {
                if (parts.get(i) instanceof Expression.Constant constant)
                    return collect(parts.get(1 - i), Math.multiplyExact(factor, constant.value()), weights);
            }
        }
        return Enclosure.of(term, ranges).range().times(Interval.of(factor));
    }

    /** Takes the variable whose elimination makes the fewest inequalities. False if none is left. */
    private boolean eliminateCheapest() {
        Map<Variable, long[]> occurrencesBySign = new LinkedHashMap<>();
        for (Inequality inequality : current) {
            work += inequality.weights.size();
            inequality.weights.forEach((variable, weight) ->
                    occurrencesBySign.computeIfAbsent(variable, unseen -> new long[2])[weight > 0 ? 1 : 0]++);
        }
        if (occurrencesBySign.isEmpty()) return false;
        Variable variable = Collections.min(
                        occurrencesBySign.entrySet(),
                        Comparator.comparingLong(entry -> entry.getValue()[0] * entry.getValue()[1]))
                .getKey();
        List<Inequality> uppers =
                current.stream().filter(row -> row.weight(variable) > 0).toList();
        List<Inequality> lowers =
                current.stream().filter(row -> row.weight(variable) < 0).toList();
        current.removeIf(row -> row.weight(variable) != 0);
        for (Inequality upper : uppers) {
            for (int i = 0; i < lowers.size() && work < MOST_WORK; i++) combine(upper, lowers.get(i), variable);
        }
        return true;
    }

    private void combine(Inequality upper, Inequality lower, Variable variable) {
        work += upper.weights.size() + lower.weights.size();
        Map<Variable, Long> weights = new LinkedHashMap<>();
        try {
            long ofUpper = addMultiple(upper, Math.negateExact(lower.weight(variable)), weights);
            long ofLower = addMultiple(lower, upper.weight(variable), weights);
            add(weights, Math.addExact(ofUpper, ofLower));
        } catch (ArithmeticException overflow) {
            // Leaving an inequality out is sound.
        }
    }

    /** Returns the multiple of the bound. */
    private static long addMultiple(Inequality inequality, long factor, Map<Variable, Long> sum) {
        inequality.weights.forEach(
                (variable, weight) -> sum.merge(variable, Math.multiplyExact(weight, factor), Math::addExact));
        return Math.multiplyExact(inequality.bound, factor);
    }

    /** Dividing by the common factor rounds the bound down, which refutes 2x = 2y + 1. */
    private void add(Map<Variable, Long> weights, long bound) {
        weights.values().removeIf(weight -> weight == 0);
        if (weights.isEmpty() && bound >= 0) return;
        long divisor = weights.values().stream()
                .map(weight -> BigInteger.valueOf(weight).abs())
                .reduce(BigInteger::gcd)
                .orElse(BigInteger.ONE)
                .longValueExact();
        weights.replaceAll((variable, weight) -> weight / divisor);
        Inequality inequality = new Inequality(weights, Math.floorDiv(bound, divisor));
        if (all.add(inequality)) current.add(inequality);
    }
}
