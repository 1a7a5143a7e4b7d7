package org.bctsat.propagation;

/** A relation made ready for propagation. It never changes, so all its constraints and all threads share it. */
public abstract class Blueprint {
    Blueprint() {}

    /** For the constraint on these variables. */
    abstract Propagator on(int[] scope, Domains domains);
}
