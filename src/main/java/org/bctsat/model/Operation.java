package org.bctsat.model;

import java.util.Locale;

/** What a {@link Call} does with its arguments. */
public enum Operation {
    SUM(0, Integer.MAX_VALUE),
    PRODUCT(2, 2),
    /** Rounded towards 0. No value for the divisor 0. */
    QUOTIENT(2, 2),
    /** What {@link #QUOTIENT} leaves. */
    REMAINDER(2, 2),
    /** A negative exponent gives the quotient of 1 and the opposite power. */
    POWER(2, 2),
    ABSOLUTE(1, 1),
    MINIMUM(1, Integer.MAX_VALUE),
    MAXIMUM(1, Integer.MAX_VALUE),
    /** The first argument picks one of the others, counted from 0. No value if there is no such one. */
    ELEMENT(2, Integer.MAX_VALUE),
    /** How many different values the arguments have. */
    NUMBER_OF_VALUES(0, Integer.MAX_VALUE),
    NOT(1, 1),
    AND(0, Integer.MAX_VALUE),
    OR(0, Integer.MAX_VALUE),
    EQUAL(2, 2),
    AT_MOST(2, 2),
    /** No two arguments are equal. */
    DISTINCT(0, Integer.MAX_VALUE),
    /** The first half of the arguments does not come after the second in dictionary order. */
    LEXICOGRAPHIC(0, Integer.MAX_VALUE),
    /** A limit, then each task's start, length and height. At no time do the running tasks' heights pass the limit. */
    CUMULATIVE(1, Integer.MAX_VALUE),
    /** Each argument is the successor of a node, counted from 0. The nodes that do not follow themselves form one cycle. */
    CIRCUIT(0, Integer.MAX_VALUE);

    private final int fewestArguments;
    private final int mostArguments;

    Operation(int fewestArguments, int mostArguments) {
        this.fewestArguments = fewestArguments;
        this.mostArguments = mostArguments;
    }

    /** Whether the result is always 0 or 1. */
    public boolean isCondition() {
        return compareTo(NOT) >= 0;
    }

    /** Whether only the truth of the arguments matters. */
    public boolean isConnective() {
        return this == NOT || this == AND || this == OR;
    }

    boolean takes(int arguments) {
        if (this == LEXICOGRAPHIC) return arguments % 2 == 0;
        if (this == CUMULATIVE) return arguments % 3 == 1;
        return fewestArguments <= arguments && arguments <= mostArguments;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
