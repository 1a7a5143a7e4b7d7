package org.bctsat.internal.encode.side;

import static org.bctsat.internal.simplify.flatten.Booleans.TRUE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bctsat.internal.encode.linear.Binary;
import org.bctsat.internal.encode.linear.Gates;
import org.bctsat.internal.encode.linear.Unary;
import org.bctsat.internal.simplify.flat.Sum;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.internal.simplify.flatten.IntVars;
import org.bctsat.internal.simplify.flatten.Method;

/** Decomposes the constraints over lists, and products, into clauses and sums. */
record GlobalEncoder(
        Gates gates, IntVars ints, IntEncoder integers, LinearEncoder sums, Automata automata, Pieces pieces) {
    void allDifferent(int guard, List<View> items) {
        boolean byValue = !integers.anyBinary(items);
        gates.note(byValue ? Method.VALUE_BY_VALUE : Method.GATES, guard);
        Optional<Collection<List<View>>> parts = pieces.of(items);
        if (!byValue) sums.plain.allDifferentByPairs(guard, items);
        else if (parts.isPresent()) sums.plain.allDifferentByPieces(guard, items, parts.get());
        else sums.plain.allDifferentByValue(guard, items);
    }

    void element(int guard, View index, List<View> items, View result) {
        gates.note(Method.GATES, TRUE);
        sums.plain.element(guard, index, items, result, !integers.isBinary(result) && !integers.anyBinary(items));
    }

    void maximum(int guard, List<View> items, View result) {
        gates.note(Method.GATES, TRUE);
        if (integers.isBinary(result) || integers.anyBinary(items)) {
            gates.note(Method.INTERMEDIATE, TRUE);
            int[] reached = IntStream.generate(gates::fresh).limit(items.size()).toArray();
            for (int i = 0; i < reached.length; i++) {
                sums.linears.atMostZero(guard, sums.plain.difference(items.get(i), result));
                sums.linears.atMostZero(reached[i], sums.plain.difference(result, items.get(i)));
            }
            gates.implyAny(guard, reached);
            return;
        }
        List<Unary> orders = integers.unaries(items);
        Unary highest = integers.unary(result);
        for (Unary item : orders) {
            for (int i = 0; i < item.size(); i++)
                gates.clause(-guard, -item.literal(i), highest.atLeast(item.value(i)));
        }
        for (long value : result.values())
            gates.implyAny(
                    guard,
                    IntStream.concat(
                                    IntStream.of(-highest.atLeast(value)),
                                    orders.stream().mapToInt(item -> item.atLeast(value)))
                            .toArray());
    }

    void lexicographic(int guard, List<View> first, List<View> second, boolean strict) {
        List<View> pairs = new ArrayList<>();
        for (int i = 0; i < first.size(); i++) pairs.addAll(List.of(first.get(i), second.get(i)));
        LayeredAutomaton comparison = (layer, state, value) -> {
            if (layer % 2 == 0) return value - pairs.get(layer).low();
            long left = state + pairs.get(layer - 1).low();
            if (left != value) return LayeredAutomaton.verdict(left < value);
            return layer == pairs.size() - 1 ? LayeredAutomaton.verdict(!strict) : 0;
        };
        if (automata.post(guard, pairs, comparison)) return;
        gates.note(Method.GATES, guard);
        sums.plain.lexicographic(guard, first, second, strict);
    }

    /** Long multiplication: with a = p + x and b = q + y in binary, the product is pq + py + qx + xy. */
    void product(int guard, View left, View right, View result) {
        Binary a = factor(left);
        Binary b = factor(right);
        // If no part can be negative, one that is too large alone must be 0.
        BigInteger most = a.offset() >= 0 && b.offset() >= 0 ? BigInteger.valueOf(result.high()) : null;
        List<View> parts = new ArrayList<>();
        for (int i = -1; i < a.bits().length; i++) {
            for (int j = -1; j < b.bits().length; j++) {
                int x = i < 0 ? TRUE : a.bits()[i];
                int y = j < 0 ? TRUE : b.bits()[j];
                BigInteger weight = BigInteger.valueOf(i < 0 ? a.offset() : 1L << i)
                        .multiply(BigInteger.valueOf(j < 0 ? b.offset() : 1L << j));
                if (most != null && weight.compareTo(most) > 0) gates.clause(-guard, -x, -y);
                else parts.add(ints.indicator(gates.and(x, y)).times(weight.longValueExact()));
            }
        }
        sums.equate(guard, result, Sum.of(0, parts));
    }

    /** Digits that came out of an adder may count from below 0, where the view does not. A copy's then count from its own lowest value. */
    private Binary factor(View view) {
        Binary digits = sums.digits(Sum.of(view));
        if (view.low() < 0 || digits.offset() >= 0) return digits;
        View copy = View.from(view.low(), ints.fresh(view.span() + 1));
        Binary own = sums.digits(Sum.of(copy));
        sums.equate(TRUE, copy, Sum.of(view));
        return own;
    }
}
