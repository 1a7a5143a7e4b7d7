package org.bctsat.internal.support.literal;

import java.util.Arrays;

/**
 * Numbers the DIMACS literals 1, -1, 2, -2 and so on as 0, 1, 2, 3. So n variables have 2n codes, {@code code ^ 1} is the
 * negation, and {@code code >> 1} is the variable counted from 0.
 */
public final class LiteralCodes {
    private LiteralCodes() {}

    public static int of(int dimacs) {
        return 2 * (Math.abs(dimacs) - 1) + (dimacs >>> 31);
    }

    public static int[] of(int[] dimacs) {
        int[] codes = new int[dimacs.length];
        Arrays.setAll(codes, i -> of(dimacs[i]));
        return codes;
    }

    public static int toDimacs(int code) {
        return (code & 1) == 0 ? (code >> 1) + 1 : -(code >> 1) - 1;
    }
}
