package org.bctsat.internal.solve.cdcl;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Gives every kind of reason the form of a clause. The theory is asked once for each literal, and only on demand. */
final class ReasonClauses {
    // The clause that was opened last. It may contain the implied literal; all its other literals are false.
    int[] literals = {};
    int from;
    int to;

    Theory theory = Theory.NONE;

    private final BooleanTrail trail;
    private final ClauseArena arena;
    private final int[] single = new int[1];
    private final IntArrayList antecedents = new IntArrayList();

    /** Each explanation is its size and its literals. */
    private IntArrayList explanations = new IntArrayList();

    private final int slack;
    private int limit;

    ReasonClauses(BooleanTrail trail, ClauseArena arena, int slack) {
        this.slack = slack;
        limit = slack;
        this.trail = trail;
        this.arena = arena;
    }

    /** Opens the reason of a true literal that is no decision. */
    void open(int literal) {
        int reason = trail.reasonOf(literal);
        if (reason >= 0) {
            openClause(reason);
        } else if (reason == BooleanTrail.BINARY) {
            single[0] = trail.detailOf(literal);
            open(single, 0, 1);
        } else {
            if (reason != BooleanTrail.EXPLAINED) explain(literal, BooleanTrail.FIRST_PROPAGATOR - reason);
            int start = trail.detailOf(literal);
            open(explanations.elements(), start + 1, start + 1 + explanations.getInt(start));
        }
    }

    void openClause(int clause) {
        open(arena.words, clause + ClauseArena.LITERALS, arena.next(clause));
    }

    void open(int[] array, int start, int end) {
        literals = array;
        from = start;
        to = end;
    }

    /** Between conflicts, forgets the explanations of literals that have left the trail. */
    void tidy() {
        if (explanations.size() < limit) return;
        IntArrayList kept = new IntArrayList();
        for (int i = 0; i < trail.size; i++) {
            int literal = trail.literals[i];
            if (trail.reasonOf(literal) != BooleanTrail.EXPLAINED) continue;
            int start = trail.detailOf(literal);
            trail.setReason(literal, BooleanTrail.EXPLAINED, kept.size());
            kept.addElements(kept.size(), explanations.elements(), start, 1 + explanations.getInt(start));
        }
        explanations = kept;
        limit = 2 * kept.size() + trail.size + slack;
    }

    private void explain(int literal, int propagator) {
        antecedents.clear();
        theory.explain(literal, propagator, trail.detailOf(literal), antecedents);
        trail.setReason(literal, BooleanTrail.EXPLAINED, explanations.size());
        explanations.add(antecedents.size());
        for (int i = 0; i < antecedents.size(); i++) {
            assert trail.wasTrue(antecedents.getInt(i), trail.positionOf(literal)) : "a reason comes before its effect";
            explanations.add(antecedents.getInt(i) ^ 1);
        }
    }
}
