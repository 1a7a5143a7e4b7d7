package org.bctsat.internal.solve.cdcl;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.bctsat.internal.encode.formula.Proof;
import org.bctsat.internal.support.literal.LiteralCodes;
import org.jspecify.annotations.Nullable;

/** Passes the clauses that the solver derives and forgets to a {@link Proof}, if there is one. */
final class ProofLog {
    @Nullable
    Proof proof;

    private final BooleanTrail trail;
    private final IntArrayList dimacs = new IntArrayList();

    /** How many literals of the trail the proof has as units. */
    private int facts;

    ProofLog(BooleanTrail trail) {
        this.trail = trail;
    }

    /** The clause must follow by unit propagation. */
    void add(int[] literals, int from, int to) {
        if (proof != null && translate(literals, from, to)) proof.add(dimacs.elements(), dimacs.size());
    }

    void delete(int[] literals, int from, int to) {
        if (proof == null) return;
        // The clause may be the reason of a fact, which a checker would forget with it.
        for (; facts < trail.startOf(1); facts++) add(trail.literals, facts, facts + 1);
        if (translate(literals, from, to)) proof.delete(dimacs.elements(), dimacs.size());
    }

    /** False if the clause has the true literal. */
    private boolean translate(int[] literals, int from, int to) {
        dimacs.clear();
        for (int at = from; at < to; at++) {
            if (literals[at] == Literals.TRUE) return false;
            if (literals[at] != Literals.FALSE) dimacs.add(LiteralCodes.toDimacs(literals[at] - Literals.FIRST));
        }
        return true;
    }
}
