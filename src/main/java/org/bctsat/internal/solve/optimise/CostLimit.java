package org.bctsat.internal.solve.optimise;

import java.util.ArrayList;
import java.util.List;
import org.bctsat.internal.simplify.flat.Sum;
import org.bctsat.internal.solve.engine.Engine;
import org.bctsat.internal.solve.integer.IntTerm;
import org.bctsat.internal.solve.integer.LinearPropagator;

/** Keeps each of some sums that equal the cost within a limit. */
final class CostLimit {
    private final List<Sum> sums;
    private final List<LinearPropagator> propagators = new ArrayList<>();

    CostLimit(Engine engine, int guard, List<Sum> sums) {
        this.sums = sums;
        for (Sum sum : sums) {
            List<IntTerm> terms = engine.integers().terms(sum.terms());
            propagators.add(LinearPropagator.post(
                    engine.theory(),
                    guard,
                    terms,
                    terms.stream().mapToLong(IntTerm::high).sum()));
        }
    }

    /** If that is lower than before, takes back all decisions. */
    void tighten(long limit) {
        for (int i = 0; i < sums.size(); i++)
            propagators.get(i).tighten(limit - sums.get(i).low());
    }

    /** Takes back all decisions, and starts again: see {@link LinearPropagator#replace}. */
    void replace(int guard, long limit) {
        for (int i = 0; i < sums.size(); i++)
            propagators.get(i).replace(guard, limit - sums.get(i).low());
    }

    /** What the lower bounds of the terms come to. */
    long least() {
        long least = Long.MIN_VALUE;
        for (int i = 0; i < sums.size(); i++)
            least = Math.max(least, sums.get(i).low() + propagators.get(i).least());
        return least;
    }
}
