package org.bctsat.internal.solve.optimise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import org.bctsat.internal.solve.cdcl.SearchOutcome;
import org.bctsat.internal.solve.cdcl.SmallThresholds;
import org.bctsat.internal.solve.query.Incumbent;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A probe with no other method beside it, against brute force. */
class CostProbeTest {
    /** Costs range over about 2^20, which steps of 1 could not cross in so many. */
    private static final int MOST_STEPS = 1000;

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void provesTheOptimumInFewStepsAndNoFalseBound(boolean fromAbove) {
        int answered = 0;
        for (int seed = 0; seed < Integer.getInteger("seeds", 1000); seed++) {
            CostedProblem problem = CostedProblem.random(fromAbove ? seed : ~seed);
            if (problem.optimum() == Incumbent.NONE) continue;
            CostedProblem.Run run = problem.start(SmallThresholds.of(seed));
            CostProbe probe = new CostProbe(run.costs(), fromAbove);
            assertEquals(SearchOutcome.SOLVED, run.costs().engine.search(Integer.MAX_VALUE, Long.MAX_VALUE));
            run.costs().accept();
            run.incumbent().raiseBound(run.costs().offset);
            SplittableRandom random = new SplittableRandom(seed);
            for (int step = 0; step < MOST_STEPS && !run.incumbent().isClosed(); step++) {
                probe.advance(random.nextInt(1, 500));
                if (random.nextInt(10) == 0) probe.pause();
            }
            problem.assertProved(run.incumbent());
            answered += probe.progress() > 0 ? 1 : 0;
        }
        assertTrue(answered > 200, "the probe gained in only " + answered + " problems");
    }
}
