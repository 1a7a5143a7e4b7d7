package org.bctsat.internal.encode.side;

import static org.bctsat.internal.simplify.flatten.Booleans.TRUE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bctsat.internal.encode.linear.Adder;
import org.bctsat.internal.encode.linear.Binary;
import org.bctsat.internal.encode.linear.Gates;
import org.bctsat.internal.encode.linear.SumChooser;
import org.bctsat.internal.encode.linear.SumDiagram;
import org.bctsat.internal.encode.linear.SumEncoding;
import org.bctsat.internal.encode.linear.Unary;
import org.bctsat.internal.simplify.flat.FlatConstraint.Comparison;
import org.bctsat.internal.simplify.flat.Sum;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.internal.simplify.flatten.IntVars;
import org.bctsat.internal.simplify.flatten.Linears;
import org.bctsat.internal.simplify.flatten.Method;
import org.bctsat.internal.support.tuning.Tuning;

/** Compares a sum with 0. Two terms and at-most-one have clauses of their own; the {@link SumChooser} has the rest. */
final class LinearEncoder {
    /** Takes any sum. */
    final Linears linears;

    final ConstraintDecomposer plain;

    private final Gates gates;
    private final IntEncoder integers;
    private final Automata automata;
    private final UnaryOperator<Sum> groups;
    private final Adder adder;
    private final SumChooser chooser;
    private final Map<List<View>, int[]> knownBits = new HashMap<>();

    LinearEncoder(
            Gates gates,
            IntVars ints,
            IntEncoder integers,
            Automata automata,
            UnaryOperator<Sum> groups,
            Tuning tuning) {
        this.groups = groups;
        this.gates = gates;
        this.integers = integers;
        this.automata = automata;
        adder = new Adder(gates);
        chooser = new SumChooser(tuning);
        linears = new Linears(gates, ints, this::post);
        plain = new ConstraintDecomposer(gates, ints, linears, gates::atMostOne);
    }

    void post(int guard, Sum sum, Comparison comparison) {
        Sum grouped = sum.terms().size() > 2 ? groups.apply(sum) : sum;
        if (grouped.terms().size() < sum.terms().size()) {
            linears.post(guard, grouped, comparison);
            return;
        }
        if (integers.anyBinary(sum.terms())) {
            View newest = Collections.max(
                    sum.terms(), Comparator.comparingInt(term -> term.variable().id()));
            if (guard != TRUE || comparison != Comparison.EQUAL || !define(newest, sum))
                inBinary(guard, sum, comparison);
            return;
        }
        boolean written = switch (comparison) {
            case AT_MOST -> atMostZero(guard, sum);
            case EQUAL -> zero(guard, sum);
            case NOT_EQUAL -> notZero(guard, sum);
        };
        if (!written) withAdder(guard, sum, comparison);
    }

    /** The sum in binary. */
    Binary digits(Sum sum) {
        gates.note(Method.BINARY, TRUE);
        Sum spelled = integers.inDigits(sum);
        return new Binary(
                spelled.low(), knownBits.computeIfAbsent(spelled.terms(), terms -> adder.sum(integers.unaries(terms))));
    }

    /** Where the guard is true, the view equals the sum. */
    void equate(int guard, View view, Sum sum) {
        Sum difference = sum.minus(Sum.of(view));
        if (guard == TRUE && define(view, difference)) return;
        gates.note(Method.INTERMEDIATE, guard);
        if (difference.low() > 0 || difference.high() < 0) gates.clause(-guard);
        else withAdder(guard, difference, Comparison.EQUAL);
    }

    /** An equation gives one of its variables the digits of the other terms, if that has none yet. */
    private boolean define(View chosen, Sum sum) {
        Optional<View> term = sum.terms().stream()
                .filter(other -> other.variable().equals(chosen.variable()))
                .findAny();
        if (term.isEmpty() || Math.abs(term.get().scale()) != 1 || !integers.awaitsDigits(chosen)) return false;
        Sum index = Sum.of(View.from(0, chosen.variable()))
                .minus(sum.times(term.get().scale()));
        integers.define(chosen.variable(), digits(index));
        return true;
    }

    /** A totalizer would list the very values that digits are there to spare. */
    private void inBinary(int guard, Sum sum, Comparison comparison) {
        Sum spelled = integers.inDigits(sum);
        gates.note(Method.BINARY, guard);
        if (comparison != Comparison.AT_MOST) {
            if (!asDiagram(guard, spelled, comparison)) withAdder(guard, spelled, comparison);
            return;
        }
        List<Unary> terms = integers.unaries(spelled.terms());
        SumDiagram.plan(terms, -spelled.low(), Adder.clauses(terms))
                .ifPresentOrElse(diagram -> diagram.write(guard, gates), () -> withAdder(guard, spelled, comparison));
    }

    private void withAdder(int guard, Sum sum, Comparison comparison) {
        Binary total = digits(sum);
        if (comparison == Comparison.EQUAL) {
            for (int literal : total.code(0)) gates.clause(-guard, literal);
        } else if (comparison == Comparison.AT_MOST) {
            integers.exclude(guard, total, 1, Long.MAX_VALUE);
        } else {
            integers.exclude(guard, total, 0, 0);
        }
    }

    private boolean atMostZero(int guard, Sum sum) {
        List<View> terms = sum.terms();
        if (terms.size() == 2) {
            gates.note(Method.ORDER_CLAUSES, guard);
            integers.unary(terms.get(0)).limitWith(integers.unary(terms.get(1)), -sum.low(), guard, gates);
        } else if (ConstraintDecomposer.isAtMostOne(sum)) {
            gates.note(Method.AT_MOST_ONE, guard);
            plain.atMostOne(guard, sum);
        } else {
            return bound(guard, List.of(sum));
        }
        return true;
    }

    private boolean zero(int guard, Sum sum) {
        List<View> terms = sum.terms();
        Sum opposite = sum.times(-1);
        if (terms.size() == 2) {
            gates.note(Method.VALUE_CLAUSES, guard);
            plain.zeroByValue(guard, sum);
        } else if (Stream.of(sum, opposite)
                .allMatch(side -> Linears.isClausal(side) || ConstraintDecomposer.isAtMostOne(side))) {
            linears.atMostZero(guard, sum);
            linears.atMostZero(guard, opposite);
        } else {
            return asDiagram(guard, sum, Comparison.EQUAL) || bound(guard, List.of(sum, opposite));
        }
        return true;
    }

    private boolean notZero(int guard, Sum sum) {
        if (sum.terms().size() > 2) return asDiagram(guard, sum, Comparison.NOT_EQUAL);
        gates.note(Method.VALUE_CLAUSES, guard);
        plain.notZeroByValue(guard, sum);
        return true;
    }

    /** For an equation or its negation, where a bound in each direction would propagate less. Heavy terms come first, since they settle the comparison soonest. */
    private boolean asDiagram(int guard, Sum sum, Comparison comparison) {
        List<View> terms = sum.terms().stream()
                .sorted(Comparator.comparingLong(View::high).reversed())
                .toList();
        long[] after = new long[terms.size()];
        for (int i = after.length - 2; i >= 0; i--)
            after[i] = after[i + 1] + terms.get(i + 1).high();

        boolean within = comparison != Comparison.NOT_EQUAL;
        return !terms.isEmpty()
                && automata.post(guard, terms, (layer, state, value) -> {
                    long least = sum.low() + state + value;
                    long most = least + after[layer];
                    if (least > 0 || most < 0) return LayeredAutomaton.verdict(!within);
                    return least == 0 && most == 0 ? LayeredAutomaton.verdict(within) : state + value;
                });
    }

    /** Keeps each of the sums at most 0. False, and nothing done, if one adder for all is better. */
    private boolean bound(int guard, List<Sum> sums) {
        List<SumEncoding> plans = new ArrayList<>();
        for (Sum sum : sums)
            chooser.fastest(integers.unaries(sum.terms()), -sum.low(), sums.size())
                    .ifPresent(plans::add);
        if (plans.size() < sums.size()) return false;
        for (SumEncoding plan : plans) plan.write(guard, gates);
        return true;
    }
}
