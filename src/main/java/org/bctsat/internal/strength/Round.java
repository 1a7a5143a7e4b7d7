package org.bctsat.internal.strength;

import java.util.Set;
import org.bctsat.cnf.Strength;
import org.bctsat.internal.support.runtime.Deadline;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;

/**
 * One turn of work on a CNF. Effort rather than time ends it where it can, so that small CNFs always give the same
 * counterexamples.
 *
 * @param wanted the levels that no CNF has refuted yet
 * @param seeksMeaning whether no CNF is yet known to mean something else
 * @param number from 0; the effort grows with it
 * @param slice when the turn should end
 * @param end when the budget does
 * @param threads how many turns share the memory
 */
record Round(
        Set<Strength> wanted,
        boolean seeksMeaning,
        int number,
        Deadline slice,
        Deadline end,
        int threads,
        Tuning tuning) {
    /** Each round does eight times the work of the last, so that loading the CNF again costs little in comparison. */
    private static final int GROWTH_BITS = 3;
    /** From this round on, diagrams may fill the heap. */
    private static final int THOROUGH = 2;

    private static final int NODE_GROWTH_BITS = 4;
    /** Twice what a node and its entries in the hash tables take at their peak, which leaves half of the heap free. */
    private static final int BYTES_PER_NODE = 96;
    /** Beyond this, building a diagram takes minutes. */
    private static final int MOST_NODES = 1 << 27;

    long samples() {
        return (tuning.get(Tunables.CHECK_FIRST_SAMPLES) * growth()) << Math.min(number, 8);
    }

    long refinements() {
        return tuning.get(Tunables.CHECK_FIRST_REFINEMENTS) * growth();
    }

    int nodes() {
        return isThorough()
                ? mostNodes()
                : Math.min(tuning.get(Tunables.CHECK_FIRST_NODES) << (NODE_GROWTH_BITS * number), mostNodes());
    }

    int mostNodes() {
        return (int) Math.min(MOST_NODES, Runtime.getRuntime().maxMemory() / BYTES_PER_NODE / threads);
    }

    /** Whether diagrams may be as large as they ever will. */
    boolean isThorough() {
        return number >= THOROUGH;
    }

    private long growth() {
        return 1L << Math.min(GROWTH_BITS * number, 40);
    }
}
