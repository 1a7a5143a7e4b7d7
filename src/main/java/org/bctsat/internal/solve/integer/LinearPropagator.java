package org.bctsat.internal.solve.integer;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.bctsat.internal.solve.cdcl.Literals;

/** Where the guard is true, some terms of distinct variables add up to at most a limit. */
public final class LinearPropagator extends ExplainingPropagator {
    private static final int GUARD = -1;

    int guard;

    /** The widest first, since only a term that is wider than the slack can be cut. */
    final IntTerm[] terms;

    long limit;

    /** The limit less the terms' lower bounds. */
    long slack;

    private final long[] widths;
    private int levelOfRuns;
    private long conflictsOfRuns;
    private int runs;

    private LinearPropagator(IntegerTheory theory, int guard, List<IntTerm> some, long limit) {
        super(theory, Priority.LINEAR);
        this.guard = guard;
        this.limit = limit;
        terms = some.toArray(IntTerm[]::new);
        Arrays.sort(terms, (a, b) -> Long.compare(b.high() - b.low(), a.high() - a.low()));
        widths = new long[terms.length + 1];
        slack = limit;
        for (int i = 0; i < terms.length; i++) {
            widths[i] = terms[i].high() - terms[i].low();
            slack -= bounds.lower(terms[i]);
        }
    }

    /** Before any decision. */
    public static LinearPropagator post(IntegerTheory theory, int guard, List<IntTerm> terms, long limit) {
        LinearPropagator sum = new LinearPropagator(theory, guard, terms, limit);
        for (IntTerm term : terms) theory.watchersOf(term.bound).add(sum, term);
        if (guard != Literals.TRUE) theory.watch(guard, sum, 0);
        return sum;
    }

    /** Takes back all decisions, and lowers the limit for good. */
    public void tighten(long lower) {
        if (lower >= limit) return;
        theory.cdcl().backtrack(0);
        slack -= limit - lower;
        limit = lower;
        theory.wake(this);
    }

    /** Takes back all decisions, and starts again with any limit. The old guard must be false, or in nothing learnt. */
    public void replace(int newGuard, long newLimit) {
        theory.cdcl().backtrack(0);
        if (newGuard != guard) theory.watch(newGuard, this, 0);
        guard = newGuard;
        slack += newLimit - limit;
        limit = newLimit;

        theory.wake(this);
    }

    /** What the terms' lower bounds add up to. */
    public long least() {
        return limit - slack;
    }

    boolean mayPrune() {
        return slack < widths[0] && (trail.isTrue(guard) || (slack < 0 && trail.isOpen(guard)));
    }

    @Override
    protected boolean propagate() {
        if (slack < 0) return theory.implyLazily(guard ^ 1, this, GUARD);
        if (!trail.isTrue(guard)) return true;
        if (isChasing() && !new LinearCycles(theory).check(this, runs)) return false;
        int i = 0;
        for (; widths[i] > slack && slack >= 0; i++) {
            IntTerm term = terms[i];
            long most = bounds.lower(term) + slack;
            if (bounds.upper(term) <= most) continue;
            theory.watchersOf(term.bound ^ 1).raisedBy = this;
            theory.watchersOf(term.bound ^ 1).raisedAt = trail.size();
            if (!theory.implyLazily(bounds.atLeast(term.negated(), -most, false), this, i)) return false;
        }
        theory.cdcl().spend(i);
        return true;
    }

    /** Uses what the sum has to spare to name earlier, weaker bounds, or none. The narrowest terms come first for that. */
    @Override
    protected void explain(int literal, int detail, int before, IntArrayList antecedents) {
        long spare = -limit - 1;
        if (detail != GUARD) {
            IntTerm negated = terms[detail].negated();
            spare -= negated.at(theory.order.levelOf(literal, negated) - 1);
            antecedents.add(guard);
        }
        for (int i = 0; i < terms.length; i++) {
            if (i != detail) spare += bounds.valueAfter(terms[i], bounds.changeBefore(terms[i].bound, before));
        }
        assert spare >= 0 : "the bounds that it had exceed the limit";
        for (int i = terms.length - 1; i >= 0; i--) {
            int change = i == detail ? IntegerTrail.ROOT : bounds.changeBefore(terms[i].bound, before);
            if (trail.isFact(bounds.literalOf(change))) continue;
            long value = bounds.valueAfter(terms[i], change);
            change = bounds.earliestWith(terms[i], change, value - spare);
            spare -= value - bounds.valueAfter(terms[i], change);
            if (change != IntegerTrail.ROOT) antecedents.add(bounds.literalOf(change));
        }
        theory.cdcl().spend(terms.length);
    }

    private boolean isChasing() {
        if (levelOfRuns != trail.level() || conflictsOfRuns != theory.cdcl().conflicts()) runs = 0;
        levelOfRuns = trail.level();
        conflictsOfRuns = theory.cdcl().conflicts();
        return ++runs >= theory.chaseRuns && Integer.bitCount(runs) == 1;
    }
}
