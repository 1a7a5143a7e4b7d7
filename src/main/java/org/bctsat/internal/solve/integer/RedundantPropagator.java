package org.bctsat.internal.solve.integer;

import org.bctsat.internal.support.tuning.Tunables;

/** One that only finds sooner what others would find too. So it runs less and less often while it finds nothing. */
abstract class RedundantPropagator extends ExplainingPropagator {
    protected final int guard;

    private final int longestPause;
    private int pause;
    private int skipped;

    RedundantPropagator(IntegerTheory theory, int guard) {
        super(theory, Priority.REDUNDANT);
        this.guard = guard;
        longestPause = theory.cdcl().tuning().get(Tunables.REDUNDANT_PAUSE);
    }

    /** Under a true guard. False after a conflict has been reported. */
    protected abstract boolean prune();

    @Override
    protected final boolean propagate() {
        if (!trail.isTrue(guard) || (trail.level() > 0 && skipped++ < pause)) return true;
        skipped = 0;
        int size = trail.size();
        boolean consistent = prune();
        pause = consistent && trail.size() == size ? Math.min(longestPause, pause + 1 + pause / 8) : pause / 2;
        return consistent;
    }
}
