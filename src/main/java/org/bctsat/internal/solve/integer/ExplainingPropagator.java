package org.bctsat.internal.solve.integer;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.bctsat.internal.solve.cdcl.BooleanTrail;

/** Prunes for one constraint, and has a reason for each literal that it implies. */
public abstract class ExplainingPropagator {
    /** Cheaper propagators reach their fixpoint before a dearer one runs. */
    public enum Priority {
        LINEAR(0),
        GLOBAL(1),
        REDUNDANT(2);

        final int rank;

        Priority(int rank) {
            this.rank = rank;
        }
    }

    protected final IntegerTheory theory;
    protected final BooleanTrail trail;
    protected final IntegerTrail bounds;

    /** For the reason that is being put together: true literals. */
    protected final IntArrayList reason;

    final int number;
    final Priority priority;

    /** Before any decision. It will run once at the start. */
    @SuppressWarnings("this-escape") // The theory only stores it.
    protected ExplainingPropagator(IntegerTheory theory, Priority priority) {
        this.theory = theory;
        this.priority = priority;
        trail = theory.cdcl().trail();
        bounds = theory.bounds();
        reason = theory.reason;
        number = theory.add(this);
    }

    /** False after a conflict has been reported. It runs again if it changes what it watches. */
    protected abstract boolean propagate();

    /**
     * For a literal that was {@linkplain IntegerTheory#implyLazily implied lazily}: adds literals that were true while the
     * trail was shorter than {@code before}, and imply it.
     */
    protected void explain(int literal, int detail, int before, IntArrayList antecedents) {
        throw new AssertionError("its reasons are stored at once");
    }

    /** A {@linkplain IntegerTheory#watch watched} literal has become true. The result says whether to propagate. */
    protected boolean notice(int detail) {
        return true;
    }

    /** Starts a reason. */
    protected final void because(int literal) {
        reason.clear();
        reason.add(literal);
    }

    /** By the present {@link #reason}. False on a conflict. */
    protected final boolean raise(IntTerm term, long value) {
        return theory.imply(bounds.atLeast(term, value, false));
    }
}
