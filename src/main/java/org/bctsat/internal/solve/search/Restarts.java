package org.bctsat.internal.solve.search;

import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;

/**
 * Plans the runs between restarts, whose lengths are counted in failures. Long runs try to prove that there is no solution,
 * and short runs try to find one. The less of the search space a long run has refuted, the further off a proof is, and the
 * more short runs come before the next long one.
 */
final class Restarts {
    private final Tuning tuning;
    private double longRun;
    private double shortRun;

    /** The failures that short runs may take before the next long run. */
    private double leftForShortRuns;

    private boolean inShortRun;
    private long failuresLeft;

    Restarts(Tuning tuning) {
        this.tuning = tuning;
        longRun = tuning.get(Tunables.LONG_RUN);
        shortRun = tuning.get(Tunables.SHORT_RUN);
        failuresLeft = (long) longRun;
    }

    Brancher.Score score() {
        return inShortRun ? Brancher.Score.FAILURE_RATE : Brancher.Score.WEIGHTED_DEGREE;
    }

    void countFailure() {
        failuresLeft--;
    }

    boolean isDue() {
        return failuresLeft <= 0;
    }

    /** After a run that has refuted this share of the search space. */
    void beginRun(double refuted) {
        if (inShortRun) {
            leftForShortRuns -= shortRun;
            shortRun *= tuning.get(Tunables.SHORT_RUN_GROWTH);
        } else {
            // StrictMath gives the same runs on every machine.
            double ordersShort = Math.max(0, StrictMath.log10(tuning.get(Tunables.PROMISING_RUN) / refuted));
            leftForShortRuns += longRun * Math.min(tuning.get(Tunables.SHORT_RUN_SHARE), ordersShort * ordersShort);
            longRun *= tuning.get(Tunables.LONG_RUN_GROWTH);
        }
        inShortRun = leftForShortRuns >= shortRun;
        failuresLeft = (long) (inShortRun ? shortRun : longRun);
    }
}
