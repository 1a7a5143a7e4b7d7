package org.bctsat.internal.encode.linear;

import java.util.Arrays;
import java.util.List;

/** A number as order literals: one for each of its values, true if the number is at least that. */
public final class Unary {
    private final long[] values;
    private final int[] literals;

    /** The values increase, and the first literal is {@link Gates#TRUE}. */
    public Unary(long[] values, int[] literals) {
        this.values = values;
        this.literals = literals;
    }

    /** The weight where the literal is true, and else 0. */
    public static Unary of(long weight, int literal) {
        return new Unary(new long[] {0, weight}, new int[] {Gates.TRUE, literal});
    }

    /** With new literals, each of which implies the one before. */
    static Unary fresh(long[] values, Gates gates) {
        Unary number = unordered(values, gates);
        for (int i = 2; i < values.length; i++) gates.clause(-number.literals[i], number.literals[i - 1]);
        return number;
    }

    /** With new literals, which no clause ties together. */
    static Unary unordered(long[] values, Gates gates) {
        int[] literals = new int[values.length];
        literals[0] = Gates.TRUE;
        for (int i = 1; i < literals.length; i++) literals[i] = gates.fresh();
        return new Unary(values, literals);
    }

    /** For each index, and the one after the last, the highest sum of the terms from there on. */
    static long[] highestFrom(List<Unary> terms) {
        long[] sums = new long[terms.size() + 1];
        for (int i = terms.size() - 1; i >= 0; i--)
            sums[i] = sums[i + 1] + terms.get(i).highest();
        return sums;
    }

    public int size() {
        return values.length;
    }

    public long value(int index) {
        return values[index];
    }

    /** False for the index after the last. */
    public int literal(int index) {
        return index < literals.length ? literals[index] : Gates.FALSE;
    }

    public long highest() {
        return values[values.length - 1];
    }

    public int atLeast(long bound) {
        int found = Arrays.binarySearch(values, bound);
        return literal(found >= 0 ? found : -found - 1);
    }

    /** Where the guard is true, the two numbers add up to at most the limit. */
    public void limitWith(Unary other, long limit, int guard, Gates gates) {
        int previous = Gates.FALSE;
        for (int i = 0; i < values.length; i++) {
            int tooMuch = other.atLeast(limit - values[i] + 1);
            if (tooMuch != previous) gates.clause(-guard, -literals[i], -tooMuch);
            previous = tooMuch;
        }
    }

    long[] values() {
        return values;
    }

    int[] literals() {
        return literals;
    }
}
