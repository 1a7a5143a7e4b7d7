package org.bctsat.internal.solve.propagation;

import org.jspecify.annotations.Nullable;

/** Keeps one constraint arc consistent. */
interface ConstraintPropagator {
    /** Removes every value without a support. False if the constraint has no tuple left. */
    boolean propagate();

    /** Where it wants the positions of the variables that others have changed, so as not to look at them all. */
    default @Nullable IndexQueue changes() {
        return null;
    }
}
