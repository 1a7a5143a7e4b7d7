package org.bctsat.cli;

/** What the "s" line of the XCSP3 competition can say. */
enum Status {
    SATISFIABLE,
    UNSATISFIABLE,
    UNKNOWN,
    UNSUPPORTED
}
