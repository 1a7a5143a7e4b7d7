package org.bctsat.internal.solve.optimise;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import org.bctsat.internal.solve.cdcl.Literals;
import org.bctsat.internal.solve.cdcl.SmallThresholds;
import org.bctsat.internal.solve.query.Incumbent;
import org.bctsat.internal.support.tuning.Tunables;
import org.junit.jupiter.api.Test;

/** Core search with no other method beside it, against brute force. */
class CoreSearchTest {
    @Test
    void provesTheOptimumAndNoFalseBound() {
        int raisedByCores = 0;
        for (int seed = 0; seed < Integer.getInteger("seeds", 2000); seed++) {
            CostedProblem problem = CostedProblem.random(seed);
            if (problem.optimum() == Incumbent.NONE) continue;
            SplittableRandom random = new SplittableRandom(seed);
            CostedProblem.Run run = problem.start(SmallThresholds.of(seed)
                    .with(Tunables.CORE_TRIMS, random.nextInt(3))
                    .with(Tunables.CORE_MINIMISED, random.nextInt(8))
                    .with(Tunables.CORE_TRY_CONFLICTS, random.nextInt(1, 4))
                    .with(Tunables.STRATUM_CONFLICTS, random.nextInt(4)));
            CostLimit limit = run.costs().newLimit(Literals.TRUE);
            CoreSearch cores = new CoreSearch(run.costs(), run.incumbent()::cost);
            run.costs().restart();
            long propagated = limit.least();
            for (int step = 0; step < 10_000 && !run.incumbent().isClosed(); step++) {
                if (run.incumbent().cost() != Incumbent.NONE)
                    limit.tighten(run.incumbent().cost() - 1);
                cores.advance(random.nextInt(1, 500));
            }
            problem.assertProved(run.incumbent());
            raisedByCores += cores.progress() > propagated ? 1 : 0;
        }
        assertTrue(raisedByCores > 1000, "cores raised only " + raisedByCores + " bounds");
    }
}
