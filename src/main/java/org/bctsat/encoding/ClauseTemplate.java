package org.bctsat.encoding;

import org.bctsat.cnf.CnfSize;

/** The clauses of one relation, to be written once for each scope that uses it. Immutable. */
public interface ClauseTemplate {
    /** Of one copy, without the Booleans and clauses of the scope's own variables. */
    CnfSize size();

    /** Takes the Booleans of each variable of the scope, and makes new ones for all that is hidden. */
    void write(int[][] scope, ClauseWriter out);
}
