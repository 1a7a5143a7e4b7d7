package org.bctsat.model;

import java.util.OptionalInt;

/**
 * A set of integer tuples, apart from any variables. Relations are immutable and compare by content, so constraints
 * that say the same thing over the same domains are compiled once.
 */
public sealed interface Relation permits Table, SmartTable, Automaton, Mdd, ConstraintTree, Condition {
    /** The length of the tuples, or none if any length will do. */
    OptionalInt arity();

    boolean accepts(int... tuple);

    /** A word for messages, such as "table". */
    String kind();
}
