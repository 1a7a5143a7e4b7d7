package org.bctsat.internal.solve.lagrangian;

import java.util.Map;
import org.bctsat.internal.solve.integer.CaseLiterals;

/** Optimises over the blocks of a problem by putting prices on their links. */
public interface PricedMethod {
    /** The solver that has the real problem. */
    interface Host {
        /** Looks briefly for a better solution with as many of these cases as fit, in their order. */
        void complete(Map<CaseLiterals, Long> cases);

        void spend(long work);
    }

    /** No solution that beats the best one costs less. */
    long bound();

    /** Whether it has yet to show what solutions it can find. */
    boolean isStarting();

    boolean isDone();

    /** One step, which takes about this much work at most. It must not be done. */
    void advance(long budget);
}
