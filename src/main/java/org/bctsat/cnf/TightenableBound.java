package org.bctsat.cnf;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.List;

/**
 * A bound on a sum that clauses enforce, and that assumptions make tighter without any further clause.
 *
 * @param bound the one that was asked for, or a tighter one that allows the same sums
 * @param upper whether the sum is at most the bound, or else at least it
 * @param steps by increasing amount. The last one, or if they are additive all of them, put the bound out of reach
 * @param additive false if there is a step for each value of the sum. Where those are too many, each amount is twice the
 *     one before, and the amounts of all assumed steps add up
 */
public record TightenableBound(BigInteger bound, boolean upper, List<Step> steps, boolean additive) {
    /** Where the literal is true, the bound is tighter by the amount. */
    public record Step(BigInteger amount, int literal) {}

    public TightenableBound {
        steps = List.copyOf(steps);
    }

    /** The literals to assume for a tighter bound: one, unless the steps are additive. For a looser bound, none. */
    public int[] assumptions(long tighter) {
        return assumptions(BigInteger.valueOf(tighter));
    }

    public int[] assumptions(BigInteger tighter) {
        BigInteger missing = upper ? bound.subtract(tighter) : tighter.subtract(bound);
        IntList assumed = new IntArrayList();
        for (int i = steps.size() - 1; i >= 0 && missing.signum() > 0; i--) {
            if (missing.compareTo(reachBelow(i)) <= 0) continue;
            assumed.add(steps.get(i).literal);
            if (!additive) break;
            missing = missing.subtract(steps.get(i).amount);
        }
        return assumed.toIntArray();
    }

    /** How far the steps before this one can tighten it. */
    private BigInteger reachBelow(int step) {
        if (additive) return steps.get(step).amount.subtract(steps.get(0).amount);
        return step == 0 ? BigInteger.ZERO : steps.get(step - 1).amount;
    }
}
