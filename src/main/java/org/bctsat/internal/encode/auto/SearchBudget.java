package org.bctsat.internal.encode.auto;

import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;

/**
 * How much work the search for one relation's smaller clauses may take. A candidate is built only if that costs less than
 * it could save the solver, or if a small allowance covers the rest. Work is counted in steps, so that the clauses are
 * the same on every machine. A step is about a microsecond, which is what the four rules take for one transition.
 */
public final class SearchBudget {
    /** On easy files, a literal costs half a microsecond to write and for CaDiCaL to read and propagate. */
    private static final int LITERALS_PER_STEP = 2;

    private final long copies;
    private final int relations;
    private long allowance;

    /**
     * @param copies how many constraints have the relation
     * @param relations how many relations share the allowance
     */
    public SearchBudget(long copies, int relations, Tuning tuning) {
        this.copies = copies;
        this.relations = relations;
        allowance = shareOf(tuning.get(Tunables.AUTO_ALLOWANCE));
    }

    /** This relation's part of some steps for the whole model. */
    long shareOf(long steps) {
        return steps / relations;
    }

    /** The most that a candidate may cost if it could save so many literals in each copy. */
    long stepsFor(long literals) {
        return allowance + repaid(literals);
    }

    /** False, and nothing spent, if the candidate is too dear. */
    boolean spend(long steps, long literals) {
        if (steps > stepsFor(literals)) return false;
        allowance -= Math.max(0, steps - repaid(literals));
        return true;
    }

    private long repaid(long literals) {
        return copies * Math.max(0, literals) / LITERALS_PER_STEP;
    }
}
