package org.bctsat;

import org.bctsat.model.Variable;

/** The literals by which a caller's own CNF already speaks of some variables. */
public interface ValueLiterals {
    /** The DIMACS literal that is true exactly when the variable has this value of its domain. */
    int literal(Variable variable, int value);
}
