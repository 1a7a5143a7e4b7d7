package org.bctsat.propagation;

/** Keeps one constraint arc consistent. */
interface Propagator {
    /** Removes every value without a support. False if the constraint has no tuple left. */
    boolean propagate();
}
