package org.bctsat.model;

import java.util.Optional;

/** The six ways to compare two integers. */
public enum Operator {
    EQUAL,
    NOT_EQUAL,
    LESS,
    AT_MOST,
    GREATER,
    AT_LEAST;

    public boolean holds(long left, long right) {
        return switch (this) {
            case EQUAL -> left == right;
            case NOT_EQUAL -> left != right;
            case LESS -> left < right;
            case AT_MOST -> left <= right;
            case GREATER -> left > right;
            case AT_LEAST -> left >= right;
        };
    }

    /** Every {@code int} that compares in this way with the bound: {@code LESS.than(3)} is all below 3. */
    public Domain than(int bound) {
        return switch (this) {
            case EQUAL -> Domain.of(bound);
            case NOT_EQUAL -> EQUAL.than(bound).complement();
            case LESS -> AT_LEAST.than(bound).complement();
            case AT_MOST -> Domain.range(Integer.MIN_VALUE, bound);
            case GREATER -> AT_MOST.than(bound).complement();
            case AT_LEAST -> Domain.range(bound, Integer.MAX_VALUE);
        };
    }

    /** Of a sign in ASCII, such as {@code <=}, or in XCSP3, such as {@code ≤}. Its ﹤ and ﹥ are not those of ASCII. */
    public static Optional<Operator> ofSign(String sign) {
        return Optional.ofNullable(
                switch (sign) {
                    case "=", "==" -> EQUAL;
                    case "!=", "≠", "∁" -> NOT_EQUAL;
                    case "<", "﹤" -> LESS;
                    case "<=", "≤" -> AT_MOST;
                    case ">", "﹥" -> GREATER;
                    case ">=", "≥" -> AT_LEAST;
                    default -> null;
                });
    }
}
