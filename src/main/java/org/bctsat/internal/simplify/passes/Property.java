package org.bctsat.internal.simplify.passes;

/** What a pass preserves. A command runs only the passes that preserve all that it needs. */
public enum Property {
    /** Mapped back, the solutions are the model's. Every pass preserves this, so any may be listed or assumed. */
    SOLUTIONS,
    /** The objectives, and so the optimum. */
    OPTIMUM,
    /** The number of solutions follows from the relations that are left, and from the sizes of the classes of values. */
    COUNT,
    /** No table, MDD or automaton gives way to a side constraint, or takes one in. Named encodings and the search need this. */
    RELATIONS,
    /** A relation's diagram has only the values that its variables have left. */
    EXACT_DIAGRAMS,
    /** Each removed value and each new relation follows from the constraints on one scope, which a proof can show. */
    PROOF
}
