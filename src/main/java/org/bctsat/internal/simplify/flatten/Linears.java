package org.bctsat.internal.simplify.flatten;

import static org.bctsat.internal.simplify.flatten.Booleans.FALSE;

import org.bctsat.internal.simplify.flat.FlatConstraint.Comparison;
import org.bctsat.internal.simplify.flat.FlatConstraint.Linear;
import org.bctsat.internal.simplify.flat.Sum;
import org.bctsat.internal.simplify.flat.View;

/** Compares a sum with 0 where a guard is true. What is just clauses is written at once, and the rest is passed on. */
public record Linears(Booleans booleans, IntVars ints, Rest rest) {
    /** Takes what a {@link Linear} may hold. */
    public interface Rest {
        void post(int guard, Sum sum, Comparison comparison);
    }

    public void post(int guard, Sum sum, Comparison comparison) {
        switch (comparison) {
            case AT_MOST -> atMostZero(guard, sum);
            case EQUAL -> zero(guard, sum);
            case NOT_EQUAL -> notZero(guard, sum);
        }
    }

    public void atMostZero(int guard, Sum sum) {
        if (booleans.settled(guard) == FALSE || sum.high() <= 0) return;
        if (sum.low() > 0) {
            clause(guard);
        } else if (sum.isView()) {
            clause(guard, -ints.atLeast(sum.asView(), 1));
        } else if (needsOneDrop(sum)) {
            clause(
                    guard,
                    sum.terms().stream()
                            .mapToInt(term -> -ints.is(term, term.high()))
                            .toArray());
        } else if (sum.low() == 0) {
            booleans.note(Method.CLAUSE, guard);
            for (View term : sum.terms()) booleans.clause(-guard, ints.is(term, 0));
        } else if (sum.commonFactor() > 1) {
            atMostZero(guard, sum.dividedBy(sum.commonFactor()));
        } else {
            rest.post(guard, sum, Comparison.AT_MOST);
        }
    }

    public void zero(int guard, Sum sum) {
        if (booleans.settled(guard) == FALSE) return;
        if (sum.isView()) clause(guard, ints.is(sum.asView(), 0));
        else if (missesZero(sum)) clause(guard);
        else if (sum.low() == 0 || sum.high() == 0) atMostZero(guard, sum.low() == 0 ? sum : sum.times(-1));
        else rest.post(guard, sum.dividedBy(sum.commonFactor()), Comparison.EQUAL);
    }

    public void notZero(int guard, Sum sum) {
        if (booleans.settled(guard) == FALSE || missesZero(sum)) return;
        if (sum.isView()) clause(guard, -ints.is(sum.asView(), 0));
        else if (sum.low() == 0 || sum.high() == 0) atMostZero(guard, (sum.low() == 0 ? sum.times(-1) : sum).plus(1));
        else rest.post(guard, sum.dividedBy(sum.commonFactor()), Comparison.NOT_EQUAL);
    }

    /** Whether {@link #atMostZero} writes it as clauses. */
    public static boolean isClausal(Sum sum) {
        return sum.high() <= 0 || sum.low() >= 0 || sum.isView() || needsOneDrop(sum);
    }

    /** Whether it is at most 0 as soon as any term is below its highest value. */
    private static boolean needsOneDrop(Sum sum) {
        for (View term : sum.terms()) {
            long secondHighest = term.value(term.caseOfRank(term.rank(term.high()) - 1));
            if (term.high() - secondHighest < sum.high()) return false;
        }
        return true;
    }

    private static boolean missesZero(Sum sum) {
        return sum.low() > 0 || sum.high() < 0 || (!sum.isConstant() && sum.low() % sum.commonFactor() != 0);
    }

    private void clause(int guard, int... literals) {
        booleans.note(Method.CLAUSE, guard);
        booleans.implyAny(guard, literals);
    }
}
