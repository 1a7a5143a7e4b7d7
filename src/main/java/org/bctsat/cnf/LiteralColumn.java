package org.bctsat.cnf;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.bctsat.model.Domain;
import org.jspecify.annotations.Nullable;

/** An integer as a caller's own CNF spells it: in bits, or with a literal for each value. */
public final class LiteralColumn {
    /** A relation's values are ints. */
    private static final int MOST_BITS = Integer.SIZE - 1;

    private final int[] literals;

    /** Null for bits. */
    private final @Nullable Domain values;

    private LiteralColumn(int[] literals, @Nullable Domain values) {
        for (int literal : literals) {
            if (Math.abs(literal) <= 0) throw new IllegalArgumentException(literal + " is no literal");
        }
        this.literals = literals.clone();
        this.values = values;
    }

    /** It is 1 where the literal is true, and else 0. */
    public static LiteralColumn of(int literal) {
        return bits(literal);
    }

    /** A number from 0 up, with the lowest bit first. */
    public static LiteralColumn bits(int... literals) {
        if (literals.length == 0) throw new IllegalArgumentException("a number needs at least one bit");
        return new LiteralColumn(literals, null);
    }

    /** It is 0, 1, 2 and so on, by which literal is true. Your own clauses must make exactly one of them true. */
    public static LiteralColumn oneHot(int... literals) {
        return oneHot(Domain.of(IntStream.range(0, literals.length).toArray()), literals);
    }

    /** The same, with a literal for each of these values, in increasing order. */
    public static LiteralColumn oneHot(Domain values, int... literals) {
        if (values.size() != literals.length)
            throw new IllegalArgumentException(literals.length + " literals for " + values.size() + " values");
        return new LiteralColumn(literals, values);
    }

    /** The same, with the literal of each value. */
    public static LiteralColumn oneHot(Map<Integer, Integer> literals) {
        Map<Integer, Integer> sorted = new TreeMap<>(literals);
        return oneHot(
                Domain.of(sorted.keySet().stream().mapToInt(value -> value).toArray()),
                sorted.values().stream().mapToInt(literal -> literal).toArray());
    }

    public boolean isOneHot() {
        return values != null;
    }

    /** From the lowest bit or value up. */
    public int[] literals() {
        return literals.clone();
    }

    /**
     * All that it can spell.
     *
     * @throws IllegalArgumentException for more than 31 bits, which only a sum takes
     */
    public Domain values() {
        if (values != null) return values;
        if (literals.length > MOST_BITS)
            throw new IllegalArgumentException("a column has at most " + MOST_BITS + " bits, not " + literals.length);
        return Domain.range(0, (int) ((1L << literals.length) - 1));
    }

    /**
     * The literal that is true exactly where it has this value.
     *
     * @throws IllegalArgumentException if there is none, as with several bits
     */
    public int literal(int value) {
        if (!values().contains(value) || (values == null && literals.length > 1))
            throw new IllegalArgumentException("no one literal of " + this + " stands for the value " + value);
        if (values != null) return literals[(int) values.indexOf(value)];
        return value == 1 ? literals[0] : -literals[0];
    }

    @Override
    public String toString() {
        return (isOneHot() ? "" : "the bits ") + Arrays.toString(literals);
    }
}
