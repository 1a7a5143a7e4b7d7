package org.bctsat.internal.solve.engine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.bctsat.internal.solve.cdcl.BooleanTrail;
import org.bctsat.internal.solve.cdcl.Cdcl;
import org.bctsat.internal.solve.cdcl.SearchOutcome;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;
import org.jspecify.annotations.Nullable;

/** Searches with an engine, and each time its work has doubled, lets {@link Beliefs} decide for a while. */
final class BeliefDives {
    /** At the start of a dive, beliefs are about another part of the search, so they get so many more rounds. */
    private static final int FIRST_ROUNDS = 3;

    private final Engine engine;
    private final Cdcl cdcl;
    private final Tuning tuning;
    private final long start;
    private @Nullable Beliefs beliefs;

    /** The decisions of a dive that ran out of work, the last first. The next dive begins with them. */
    private final IntArrayList resumed = new IntArrayList();

    private int extraRounds;
    private boolean isDiving;

    // The work at which the next dive begins, and the work and the conflicts at which the present one ends.
    private long nextDive;
    private long lastWork;
    private long lastConflict;

    BeliefDives(Engine engine) {
        this.engine = engine;
        cdcl = engine.cdcl();
        tuning = cdcl.tuning();
        start = cdcl.work();
        nextDive = tuning.get(Tunables.BELIEF_SHARE) > 0 ? start + tuning.get(Tunables.BELIEF_DELAY) : Long.MAX_VALUE;
    }

    SearchOutcome search(long budget) {
        if (cdcl.work() >= nextDive) begin();
        if (!isDiving) return engine.search(budget, Long.MAX_VALUE);
        SearchOutcome outcome = cdcl.dive(this::decide, cdcl.work() + budget, lastConflict);
        isDiving = cdcl.work() < lastWork && cdcl.conflicts() < lastConflict;
        if (!isDiving && cdcl.conflicts() < lastConflict) {
            BooleanTrail trail = cdcl.trail();
            for (int position = trail.size() - 1; position >= trail.startOf(1); position--) {
                if (position == trail.startOf(trail.levelOf(trail.literalAt(position))))
                    resumed.push(trail.literalAt(position));
            }
        }
        return outcome;
    }

    private void begin() {
        long work = cdcl.work() - start;
        lastWork = cdcl.work() + (long) (tuning.get(Tunables.BELIEF_SHARE) * (double) work);
        nextDive = Math.max(lastWork, cdcl.work() + work);
        lastConflict = cdcl.conflicts() + tuning.get(Tunables.BELIEF_CONFLICTS);
        extraRounds = FIRST_ROUNDS;
        isDiving = true;
        cdcl.backtrack(0);
    }

    private int decide() {
        while (!resumed.isEmpty()) {
            int literal = resumed.popInt();
            if (cdcl.isDecidable(literal)) return literal;
        }
        if (beliefs == null) beliefs = new Beliefs(engine);
        for (int round = -extraRounds; round < tuning.get(Tunables.BELIEF_ROUNDS); round++) beliefs.update();
        extraRounds = 0;
        return beliefs.likeliest();
    }
}
