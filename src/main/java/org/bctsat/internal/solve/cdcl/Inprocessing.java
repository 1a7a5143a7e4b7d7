package org.bctsat.internal.solve.cdcl;

import java.util.function.IntPredicate;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;

/** Says when the clauses are reduced, vivified and eliminated, and keeps each to a share of the search's time. */
final class Inprocessing {
    private final Tuning tuning;

    private final ClauseArena arena;
    private final Watches watches;
    private final ClauseDatabase clauses;
    private final Vivification vivification;
    private final VariableElimination elimination;
    private int firstLearnt;
    private long reductions;
    private long vivifications;
    private long eliminations;
    private long nextReduction;
    private long nextVivification;
    private long nextElimination;
    private long ticksAtVivification;
    private long ticksAtElimination;
    private long ticksAtRebuild;

    Inprocessing(
            ClauseArena arena,
            Watches watches,
            ClauseDatabase clauses,
            Vivification vivification,
            VariableElimination elimination,
            Tuning tuning) {
        this.tuning = tuning;
        nextReduction = tuning.get(Tunables.REDUCE_INTERVAL);
        nextVivification = tuning.get(Tunables.INPROCESS_INTERVAL);
        nextElimination = tuning.get(Tunables.ELIMINATION) ? tuning.get(Tunables.ELIMINATE_INTERVAL) : Long.MAX_VALUE;
        this.arena = arena;
        this.watches = watches;
        this.clauses = clauses;
        this.vivification = vivification;
        this.elimination = elimination;
    }

    void reduceIfDue(long conflicts) {
        if (conflicts < nextReduction) return;
        nextReduction = conflicts + (long) (tuning.get(Tunables.REDUCE_INTERVAL) * Math.sqrt((double) ++reductions));
        firstLearnt = clauses.firstLearnt(firstLearnt);
        clauses.reduce(firstLearnt);
    }

    /** If so, the caller must take back all decisions, and {@link #run}. */
    boolean isDue(long conflicts) {
        return conflicts >= nextVivification;
    }

    void run(long conflicts) {
        nextVivification =
                conflicts + (long) (tuning.get(Tunables.INPROCESS_INTERVAL) * Math.sqrt((double) ++vivifications));
        long overhead = (long) tuning.get(Tunables.REBUILD_COST) * (arena.end + watches.lists.length);
        if (conflicts >= nextElimination && watches.ticks - ticksAtElimination > overhead) {
            nextElimination = conflicts + tuning.get(Tunables.ELIMINATE_INTERVAL) * ++eliminations;
            elimination.run(overhead
                    + (long) (tuning.get(Tunables.ELIMINATE_SHARE) * (double) (watches.ticks - ticksAtElimination)));
            ticksAtVivification += overhead;
            ticksAtElimination = watches.ticks;
            firstLearnt = 0;
        } else if (clauses.hasNewFacts() && watches.ticks - ticksAtRebuild > overhead) {
            rebuild(literal -> false);
        }
        clauses.contradictory |= watches.propagate() != Watches.NO_CONFLICT;
        if (clauses.contradictory) return;
        firstLearnt = clauses.firstLearnt(firstLearnt);
        vivification.run(firstLearnt, (long)
                (tuning.get(Tunables.VIVIFY_SHARE) * (double) (watches.ticks - ticksAtVivification)));
        ticksAtVivification = watches.ticks;
    }

    /** See {@link ClauseDatabase#rebuild}. */
    void rebuild(IntPredicate doomed) {
        clauses.rebuild(doomed);
        ticksAtRebuild = watches.ticks;
        firstLearnt = 0;
    }
}
