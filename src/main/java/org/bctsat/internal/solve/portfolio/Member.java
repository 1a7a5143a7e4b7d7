package org.bctsat.internal.solve.portfolio;

import java.util.List;
import java.util.function.Supplier;
import org.bctsat.internal.solve.query.ProblemSolver;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.model.Assumption;
import org.jspecify.annotations.Nullable;

/** A solver in a portfolio. It is opened when it is first needed, and used by one thread at a time. */
public final class Member {
    final boolean takesTurns;

    /** False for neighbourhood search, which would run for ever if it were left alone. */
    final boolean provesOptima;

    /** The turns that it has alone if it is the first. */
    final int headStart;

    /** Set when it has met a limit, and left the field to the others. */
    volatile boolean retired;

    private final Supplier<ProblemSolver> opener;
    private @Nullable ProblemSolver solver;

    /** @param takesTurns whether its jobs keep to their budgets, so that it can share a thread */
    public Member(Supplier<ProblemSolver> opener, boolean takesTurns) {
        this(opener, takesTurns, true, Tunables.HEAD_START.usual());
    }

    Member(Supplier<ProblemSolver> opener, boolean takesTurns, boolean provesOptima, int headStart) {
        this.headStart = headStart;
        this.provesOptima = provesOptima;
        this.opener = opener;
        this.takesTurns = takesTurns;
    }

    ProblemSolver solver() {
        if (solver == null) solver = opener.get();
        return solver;
    }

    List<List<Assumption>> lemmas() {
        return solver == null ? List.of() : solver.lemmas();
    }

    /** After an exception, which may have left it in disorder. It is opened anew if it is needed again. */
    void discard() {
        if (solver != null) solver.close();
        solver = null;
    }
}
