package org.bctsat.cli;

/** What the "s" line of the XCSP3 competition can say. */
enum Status {
    SATISFIABLE,
    UNSATISFIABLE,
    OPTIMUM_FOUND,
    UNKNOWN,
    UNSUPPORTED;

    @Override
    public String toString() {
        return name().replace('_', ' ');
    }
}
