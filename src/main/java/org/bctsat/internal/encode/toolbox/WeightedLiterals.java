package org.bctsat.internal.encode.toolbox;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bctsat.cnf.LiteralColumn;

/**
 * A sum in normal form: the offset, plus the factor times the weights of the true literals. The literals are of distinct
 * Booleans, and the weights are positive and have no common divisor.
 */
public record WeightedLiterals(int[] literals, List<BigInteger> weights, BigInteger factor, BigInteger offset) {
    public static WeightedLiterals of(List<LiteralColumn> columns, List<BigInteger> weights) {
        Map<Integer, BigInteger> byBoolean = new LinkedHashMap<>();
        BigInteger offset = ZERO;
        for (int c = 0; c < columns.size(); c++) {
            LiteralColumn column = columns.get(c);
            int[] literals = column.literals();
            for (int i = 0; i < literals.length; i++) {
                BigInteger value =
                        column.isOneHot() ? BigInteger.valueOf(column.values().valueAt(i)) : ONE.shiftLeft(i);
                BigInteger weight = weights.get(c).multiply(value);
                if (literals[i] < 0) offset = offset.add(weight);
                byBoolean.merge(Math.abs(literals[i]), literals[i] < 0 ? weight.negate() : weight, BigInteger::add);
            }
        }
        byBoolean.values().removeIf(weight -> weight.signum() == 0);
        BigInteger factor =
                byBoolean.values().stream().reduce(ZERO, BigInteger::gcd).max(ONE);
        return new WeightedLiterals(
                byBoolean.entrySet().stream()
                        .mapToInt(term -> term.getValue().signum() * term.getKey())
                        .toArray(),
                byBoolean.values().stream()
                        .map(weight -> weight.abs().divide(factor))
                        .toList(),
                factor,
                byBoolean.values().stream().map(ZERO::min).reduce(offset, BigInteger::add));
    }

    /** Of all the weights. */
    BigInteger total() {
        return weights.stream().reduce(ZERO, BigInteger::add);
    }

    /** The sum where the true literals have this weight. */
    public BigInteger valueAt(BigInteger weight) {
        return offset.add(factor.multiply(weight));
    }

    public BigInteger highest() {
        return valueAt(total());
    }

    /** The most that the true literals may weigh if the sum is at most the bound: from -1 to the total. */
    BigInteger mostWithin(BigInteger bound) {
        BigInteger room = bound.subtract(offset);
        return room.signum() < 0 ? ONE.negate() : room.divide(factor).min(total());
    }

    /** The least that they must weigh if the sum is at least the bound: from 0 to one above the total. */
    BigInteger leastReaching(BigInteger bound) {
        return mostWithin(bound.subtract(ONE)).add(ONE);
    }
}
