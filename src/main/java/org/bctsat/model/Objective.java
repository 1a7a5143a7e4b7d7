package org.bctsat.model;

import java.math.BigDecimal;

/**
 * What makes one solution better than another. Only assignments under which it has a value are solutions.
 *
 * @param decimals how many of the expression's last digits follow the decimal point: 2 if it counts cents
 */
public record Objective(Expression expression, boolean maximises, int decimals) {
    public Objective(Expression expression, boolean maximises) {
        this(expression, maximises, 0);
    }

    /** The number that a value of the expression, or a bound on it, stands for. */
    public BigDecimal amount(long value) {
        return BigDecimal.valueOf(value, decimals);
    }

    /** The condition that a solution is better than one with this value. */
    public Expression beats(long value) {
        return maximises ? expression.gt(value) : expression.lt(value);
    }
}
