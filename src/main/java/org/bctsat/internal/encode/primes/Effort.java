package org.bctsat.internal.encode.primes;

import org.bctsat.internal.support.runtime.Interrupts;
import org.jspecify.annotations.Nullable;

/** Counts down the work that a search may still do. An operation is one turn of an inner loop. */
public final class Effort {
    /** A step of the budget is about a microsecond. */
    private static final int OPERATIONS_PER_STEP = 200;

    private final @Nullable Effort whole;
    private long left;

    private Effort(@Nullable Effort whole, long operations) {
        this.whole = whole;
        left = operations;
    }

    public static Effort ofSteps(long steps) {
        return new Effort(null, steps * OPERATIONS_PER_STEP);
    }

    /** One of so many equal parts of what is left. What it spends is spent here too. */
    Effort share(int parts) {
        return atMost(left / parts);
    }

    Effort atMost(long operations) {
        return new Effort(this, Math.min(left, operations));
    }

    /** Returns whether anything is left. */
    public boolean spend(long operations) {
        left -= operations;
        if (whole == null) Interrupts.check();
        else whole.spend(operations);
        return left > 0;
    }

    boolean covers(long operations) {
        return operations < left;
    }

    public boolean isSpent() {
        return left <= 0;
    }
}
