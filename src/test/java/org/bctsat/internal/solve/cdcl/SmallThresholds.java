package org.bctsat.internal.solve.cdcl;

import java.util.List;
import java.util.SplittableRandom;
import org.bctsat.internal.support.tuning.Tunable;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;

/** Tunings under which a problem of a few conflicts takes the paths that usually need thousands. */
public final class SmallThresholds {
    private SmallThresholds() {}

    public static Tuning of(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Tuning tuning = Tuning.DEFAULT;
        for (Tunable<Integer> interval : List.of(
                Tunables.STABLE_RESTART,
                Tunables.MODEL_RESTART,
                Tunables.FIRST_MODE,
                Tunables.REPHASE_INTERVAL,
                Tunables.REDUCE_INTERVAL,
                Tunables.INPROCESS_INTERVAL,
                Tunables.ELIMINATE_INTERVAL,
                Tunables.CHASE_RUNS)) tuning = tuning.with(interval, random.nextInt(1, 4));
        return tuning.with(Tunables.REBUILD_COST, 0)
                .with(Tunables.SPARE_EXPLANATIONS, 0)
                .with(Tunables.RESTART_MARGIN, random.nextDouble(1.2))
                .with(Tunables.CORE_GLUE, random.nextInt(1, 3))
                .with(Tunables.USEFUL_GLUE, random.nextInt(2, 9))
                .with(Tunables.VIVIFY_SHARE, random.nextDouble(8))
                .with(Tunables.ELIMINATE_SHARE, random.nextDouble(100))
                .with(Tunables.LONGEST_RESOLVENT, random.nextInt(2, 20))
                .with(Tunables.EAGER_ORDER, random.nextInt(2, 9))
                .with(Tunables.TEMPORARY_ORDER, random.nextInt(1, 50))
                .with(Tunables.COMPARED_VALUES, random.nextInt(8))
                .with(Tunables.MATCHED_VALUES, random.nextInt(8))
                .with(Tunables.CLAUSES_EACH, random.nextLong(60))
                .with(Tunables.HEAD_START, 0);
    }
}
