package org.bctsat.internal.encode.linear;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bctsat.internal.simplify.flat.Sum;

/** Adds numbers bit by bit (Eén and Sörensson 2006). It propagates weakly, but its size is logarithmic in the weights. */
public final class Adder {
    public static final int FULL_ADDER_CLAUSES = 14;

    private record Shape(LongList values, IntList literals) {}

    private final Gates gates;
    private final Map<Shape, int[]> knownBits = new HashMap<>();

    public Adder(Gates gates) {
        this.gates = gates;
    }

    /** The bits of the sum, the lowest first. Every term's lowest value is 0. */
    public int[] sum(List<Unary> terms) {
        List<Deque<Integer>> columns = columns(Long.SIZE);
        long highest = 0;
        for (Unary term : terms) {
            highest += term.highest();
            long factor = LongStream.of(term.values()).reduce(0, Sum::greatestCommonDivisor);
            int[] bits = bits(
                    LongStream.of(term.values()).map(value -> value / factor).toArray(), term);
            for (int bit = 0; bit < bits.length; bit++) {
                for (long rest = factor << bit; rest != 0 && bits[bit] != Gates.FALSE; rest &= rest - 1)
                    columns.get(Long.numberOfTrailingZeros(rest)).add(bits[bit]);
            }
        }
        return compress(columns, length(highest));
    }

    /** The same for Booleans whose positive weights may have any size. */
    public int[] sum(int[] literals, List<BigInteger> weights) {
        int length = weights.stream().reduce(BigInteger.ZERO, BigInteger::add).bitLength();
        List<Deque<Integer>> columns = columns(length + 1);
        for (int i = 0; i < literals.length; i++) {
            for (int bit = 0; bit < length; bit++) {
                if (weights.get(i).testBit(bit)) columns.get(bit).add(literals[i]);
            }
        }
        return compress(columns, length);
    }

    /** About how many clauses {@link #sum} writes: a full adder for each set bit that it adds, after spelling each term in bits. */
    public static long clauses(List<Unary> terms) {
        long clauses = 0;
        for (Unary term : terms) {
            long factor = LongStream.of(term.values()).reduce(0, Sum::greatestCommonDivisor);
            clauses += (long) FULL_ADDER_CLAUSES * Long.bitCount(factor) * length(term.highest() / factor)
                    + 2L * (term.size() - 2);
        }
        return clauses;
    }

    /** How many bits a number needs. */
    public static int length(long number) {
        return Long.SIZE - Long.numberOfLeadingZeros(number);
    }

    private int[] bits(long[] values, Unary term) {
        if (values.length == 2) return new int[] {term.literal(1)};
        return knownBits.computeIfAbsent(
                new Shape(LongList.of(values), IntList.of(term.literals())),
                unseen -> IntStream.range(0, length(values[values.length - 1]))
                        .map(bit -> define(bit, values, term))
                        .toArray());
    }

    /** A clause for each run of values that agree on the bit. */
    private int define(int bit, long[] values, Unary term) {
        long mask = 1L << bit;
        if (LongStream.of(values).noneMatch(value -> (value & mask) != 0)) return Gates.FALSE;
        int literal = gates.fresh();
        for (int from = 0, to = 0; from < values.length; from = to) {
            while (to < values.length && ((values[to] ^ values[from]) & mask) == 0) to++;
            gates.clause(-term.literal(from), term.literal(to), (values[from] & mask) != 0 ? literal : -literal);
        }
        return literal;
    }

    private static List<Deque<Integer>> columns(int count) {
        return Stream.<Deque<Integer>>generate(ArrayDeque::new).limit(count).toList();
    }

    private int[] compress(List<Deque<Integer>> columns, int length) {
        int[] sum = new int[length];
        for (int bit = 0; bit < length; bit++) sum[bit] = compress(columns.get(bit), columns.get(bit + 1));
        return sum;
    }

    private int compress(Deque<Integer> column, Deque<Integer> carries) {
        while (column.size() > 1) {
            int a = column.remove();
            int b = column.remove();
            int sum = gates.fresh();
            column.add(sum);
            carries.add(column.size() > 1 ? fullAdder(a, b, column.remove(), sum) : halfAdder(a, b, sum));
        }
        return column.isEmpty() ? Gates.FALSE : column.remove();
    }

    private int halfAdder(int a, int b, int sum) {
        gates.clause(-a, -b, -sum);
        gates.clause(a, b, -sum);
        gates.clause(-a, b, sum);
        gates.clause(a, -b, sum);
        return gates.and(a, b);
    }

    /** Returns the carry. The clauses are the same with every literal negated. */
    private int fullAdder(int a, int b, int c, int sum) {
        int carry = gates.fresh();
        int[] inputs = {a, b, c};
        for (int sign = -1; sign <= 1; sign += 2) {
            gates.clause(sign * a, sign * b, sign * c, -sign * sum);
            for (int i = 0; i < inputs.length; i++) {
                int one = sign * inputs[i];
                int next = sign * inputs[(i + 1) % 3];
                gates.clause(one, -next, -sign * inputs[(i + 2) % 3], -sign * sum);
                gates.clause(one, next, -sign * carry);
                gates.clause(one, -sign * carry, -sign * sum);
            }
        }
        return carry;
    }
}
