package org.bctsat.internal.solve.cdcl;

/** How the solver decides and restarts for a while. */
public enum SearchMode {
    /** Activity that fades fast, and a restart whenever learning gets worse. It suits refutations. */
    FOCUSED,
    /** Activity that fades slowly, target phases and rare restarts. It suits problems that have solutions. */
    STABLE,
    /** The {@link Branching} decides first. */
    MODEL
}
