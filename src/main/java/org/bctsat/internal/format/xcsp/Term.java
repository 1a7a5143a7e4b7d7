package org.bctsat.internal.format.xcsp;

import java.util.List;
import org.bctsat.internal.simplify.bounds.Interval;
import org.bctsat.model.Variable;

/** One item of a list, after slices and repetitions have been expanded. */
sealed interface Term {
    /** A variable. */
    record Reference(Variable variable) implements Term {}

    /** A cell of a slice that has no variable. */
    record Hole() implements Term {}

    /** An integer, which may lie beyond the ints. */
    record Constant(long value) implements Term {}

    /** The value of a symbolic variable. */
    record Symbol(String name) implements Term {}

    /** Such as {@code 2..5}. */
    record Range(Interval values) implements Term {}

    /** A function and its arguments, such as {@code add(x,1)}, or a tuple or set. */
    record Compound(String name, List<Term> parts) implements Term {
        static final String TUPLE = "";
        static final String SET = "set";
    }

    /** {@code *}. */
    record Star() implements Term {}

    /** {@code %0}, {@code %1} and so on, in the template of a group or slide. */
    record Parameter(int index) implements Term {
        /** {@code %...}: the arguments after the highest numbered parameter. */
        static final Parameter REST = new Parameter(-1);

        boolean isRest() {
            return index < 0;
        }
    }
}
