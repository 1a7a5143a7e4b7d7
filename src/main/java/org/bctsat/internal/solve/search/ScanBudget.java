package org.bctsat.internal.solve.search;

import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;

/**
 * Rations the decisions that compare all variables, so that an easy model is solved in linear time. Comparing may take as
 * much work as the rest of the search, and a fixed amount more for each failure.
 */
public final class ScanBudget {
    /** The first dive is paid for as if it had met so many failures. */
    private static final int ADVANCE = 40;

    private final long perFailure;
    private long spent;

    public ScanBudget(Tuning tuning) {
        perFailure = tuning.get(Tunables.SCAN_WORK);
    }

    /** Whether a scan of this cost may be made now. The work is all that has been done, scans included. */
    public boolean grants(long cost, long work, long failures) {
        if (spent + cost > work - spent + (double) perFailure * (failures + ADVANCE)) return false;
        spent += cost;
        return true;
    }
}
