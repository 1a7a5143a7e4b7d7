package org.bctsat.internal.format.xcsp;

import org.bctsat.model.ColumnReference;
import org.bctsat.model.Domain;

/** One place in a tuple, or the label of a transition. */
sealed interface TupleCell {
    /** What a variable must be for a cell to make sense. */
    enum ValueType {
        ANY,
        INTEGER,
        /** An integer beyond 32 bits, which no cell can hold. */
        WIDE_INTEGER,
        SYMBOLIC
    }

    /** The values that match, and the text that they were read from. */
    record Values(Domain set, ValueType type, String text) implements TupleCell {}

    /** A comparison with other columns. */
    record Reference(ColumnReference reference) implements TupleCell {}
}
