package org.bctsat.internal.solve.optimise;

import org.bctsat.internal.solve.cdcl.SearchOutcome;
import org.bctsat.internal.solve.query.Incumbent;

/**
 * Asks for a solution a step below the best cost, or a step above the bound. The step doubles when the cost falls or the
 * bound rises as hoped, and shrinks otherwise, so a wide range of costs is crossed in few steps.
 */
final class CostProbe implements Strategy {
    private static final int SHRINKAGE = 4;

    /** The step grows by this factor after an answer that took no conflict. */
    private static final int FAST_GROWTH = 16;

    private final CostEngine costs;
    private final boolean fromAbove;
    private final CostLimit limit;
    private int guard;
    private long target = Long.MAX_VALUE;
    private long step = 2;
    private long answers;
    private boolean asking;
    private long conflictsWhenAsked;

    CostProbe(CostEngine costs, boolean fromAbove) {
        this.costs = costs;
        this.fromAbove = fromAbove;
        guard = costs.newGuard();
        limit = costs.newLimit(guard);
    }

    /** How often it has lowered the cost, if it works from above, or else raised the bound. */
    @Override
    public long progress() {
        return answers;
    }

    /** Drops a question that its time was too short for. */
    @Override
    public void pause() {
        if (asking) step = Math.max(2, step / SHRINKAGE);
        asking = false;
    }

    @Override
    public boolean isIdle() {
        return costs.incumbent.cost() == Incumbent.NONE;
    }

    @Override
    public void advance(long budget) {
        Incumbent incumbent = costs.incumbent;
        if (!asking || target >= incumbent.cost() || target < incumbent.bound()) {
            step = Math.min(step, Math.max(1, (incumbent.cost() - incumbent.bound()) / 2));
            aimAt(fromAbove ? incumbent.cost() - step : incumbent.bound() + step - 1);
        }
        costs.cdcl.assume(new int[] {guard}, 1);
        SearchOutcome outcome = costs.engine.search(budget, Long.MAX_VALUE);
        if (outcome == SearchOutcome.PAUSED) return;
        if (outcome == SearchOutcome.SOLVED) costs.accept();
        else incumbent.raiseBound(target + 1);
        boolean hoped = (outcome == SearchOutcome.SOLVED) == fromAbove;
        if (hoped) answers++;
        long growth = costs.cdcl.conflicts() == conflictsWhenAsked ? FAST_GROWTH : 2;
        step = hoped ? growth * Math.min(step, Long.MAX_VALUE / growth) : Math.max(2, step / SHRINKAGE);
        asking = false;
    }

    /** What was learnt under the guard still holds for a lower target, but not for a higher one. */
    private void aimAt(long cost) {
        if (cost > target) {
            guard = costs.replaceGuard(guard);
            limit.replace(guard, cost);
        }
        limit.tighten(cost);
        target = cost;
        asking = true;
        conflictsWhenAsked = costs.cdcl.conflicts();
    }
}
