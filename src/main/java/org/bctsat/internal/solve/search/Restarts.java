package org.bctsat.internal.solve.search;

import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;

/**
 * Plans the runs between restarts. Long runs, by weighted degree, try to prove that there is no solution, and short ones, by
 * failure rate, try to find one. While a proof looks far off, there are more short runs. Where tables allow it, long runs
 * that branch on rows take turns with both. Lengths are counted in failures.
 */
final class Restarts {
    /** Of rows and values, the one whose last long run covered more gets this much more work. The other adds a quarter. */
    private static final double LEADER_SHARE = 4;

    private double longRun;
    private final Tuning tuning;
    private double shortRun;
    private double rowRun;
    private double earned;
    private Brancher.Score score = Brancher.Score.WEIGHTED_DEGREE;
    private long failuresLeft;

    private boolean hasRows;
    private boolean onRows;
    /** The work that runs on rows are owed. */
    private double owedToRows;

    private long workAtStart;
    private double coveredOnValues;
    private double coveredOnRows = 1;

    Restarts(Tuning tuning) {
        this.tuning = tuning;
        longRun = rowRun = failuresLeft = tuning.get(Tunables.LONG_RUN);
        shortRun = tuning.get(Tunables.SHORT_RUN);
    }

    /** Whether later runs may branch on rows. The first never does: it settles easy models, from their start values. */
    void allowRows(boolean allowed) {
        hasRows = allowed;
    }

    boolean isOnRows() {
        return onRows;
    }

    /** For the decisions on values. */
    Brancher.Score score() {
        return score;
    }

    void countFailure() {
        failuresLeft--;
    }

    boolean isDue() {
        return failuresLeft <= 0;
    }

    /** After a run that has refuted this share of the space, with this much work done in all. */
    void beginRun(double covered, long work) {
        long spent = work - workAtStart;
        workAtStart = work;
        if (onRows) {
            coveredOnRows = covered;
            rowRun *= tuning.get(Tunables.LONG_RUN_GROWTH);
            owedToRows -= spent;
            // A lead that has been lost is no longer paid out.
            if (coveredOnRows <= coveredOnValues) owedToRows = Math.min(0, owedToRows);
        } else {
            endRunOnValues(covered);
            owedToRows += coveredOnRows > coveredOnValues ? spent * LEADER_SHARE : spent / LEADER_SHARE;
        }
        onRows = hasRows && owedToRows > 0;
        score = earned >= shortRun ? Brancher.Score.FAILURE_RATE : Brancher.Score.WEIGHTED_DEGREE;
        if (onRows) failuresLeft = (long) rowRun;
        else failuresLeft = (long) (earned >= shortRun ? shortRun : longRun);
    }

    private void endRunOnValues(double covered) {
        if (score == Brancher.Score.WEIGHTED_DEGREE) {
            coveredOnValues = covered;
            // StrictMath gives the same runs on every machine.
            double shortfall = Math.max(0, StrictMath.log10(tuning.get(Tunables.PROMISING_RUN) / covered));
            earned += longRun * Math.min(tuning.get(Tunables.SHORT_RUN_SHARE), shortfall * shortfall);
            longRun *= tuning.get(Tunables.LONG_RUN_GROWTH);
        } else {
            earned -= shortRun;
            shortRun *= tuning.get(Tunables.SHORT_RUN_GROWTH);
        }
    }
}
