package org.bctsat.internal.solve.integer;

import org.bctsat.internal.simplify.flat.View;
import org.jspecify.annotations.Nullable;

/** An integer that never falls as the level of one bound rises. */
public final class IntTerm {
    final int bound;

    /** The highest level. */
    final long top;

    private final View view;
    private final long low;

    /** 0 unless the view is affine. */
    private final long step;

    private @Nullable IntTerm negated;

    /** The view must be monotone in the cases of the variable. */
    IntTerm(int variable, View view) {
        this(view, 2 * variable + (view.direction() < 0 ? 1 : 0));
    }

    private IntTerm(View view, int bound) {
        this.view = view;
        this.bound = bound;
        top = view.size() - 1;
        low = view.low();
        step = view.base() == null ? Math.abs(view.scale()) : 0;
    }

    public IntTerm negated() {
        if (negated == null) negated = new IntTerm(view.times(-1), bound ^ 1);
        return negated;
    }

    public long low() {
        return low;
    }

    public long high() {
        return view.high();
    }

    /** Its lowest value above this one, which must be below its highest. */
    public long after(long value) {
        return at(levelFor(value + 1));
    }

    long at(long level) {
        return step != 0 ? low + step * level : view.value((bound & 1) == 0 ? level : top - level);
    }

    /** The first level at which it is at least this value; beyond the top if there is none. */
    long levelFor(long value) {
        return step == 1 && value > low && value <= low + top ? value - low : view.rank(value);
    }

    /** What each level adds, or 0 if that varies. */
    long step() {
        return step;
    }
}
