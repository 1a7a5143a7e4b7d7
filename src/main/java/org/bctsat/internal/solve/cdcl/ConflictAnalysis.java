package org.bctsat.internal.solve.cdcl;

import it.unimi.dsi.fastutil.booleans.BooleanArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;

/** Resolves a conflict back to its first unique implication point, or back to the decisions that it rests on. */
final class ConflictAnalysis {
    /** The clause that was learnt last: the literal that it implies, then one of the next highest level, then the rest. */
    final IntArrayList learnt = new IntArrayList();

    /** The variables that took part in the last conflict. */
    final IntArrayList involved = new IntArrayList();

    int glue;

    private final BooleanTrail trail;
    private final ClauseArena arena;
    private final ClauseDatabase clauses;
    private final ReasonClauses reasons;
    private final ClauseMinimisation minimisation;
    private boolean[] seen = {};
    private long[] levelStamps = {};
    private long stamp;

    ConflictAnalysis(
            BooleanTrail trail, ClauseArena arena, ClauseDatabase clauses, ReasonClauses reasons, Tuning tuning) {
        this.clauses = clauses;
        this.trail = trail;
        this.arena = arena;
        this.reasons = reasons;
        minimisation = new ClauseMinimisation(trail, reasons, tuning.get(Tunables.SHRINKING));
    }

    /** The conflict is the open reason, and has a literal of the present level. Returns the level to jump back to. */
    int analyse() {
        begin();
        learnt.add(Literals.NONE);
        int position = trail.size;
        int pending = 0;
        int pivot;
        while (true) {
            pending += resolve();
            do pivot = trail.literals[--position];
            while (!seen[pivot >> 1]);
            if (--pending == 0) break;
            if (trail.reasonOf(pivot) >= 0) noteUse(trail.reasonOf(pivot));
            reasons.open(pivot);
        }
        learnt.set(0, pivot ^ 1);
        minimisation.minimise(learnt);
        glue = levels(learnt.elements(), 1, learnt.size());
        return learnt.size() == 1 ? trail.floor : trail.levelOf(learnt.getInt(1));
    }

    /** Also involves the reasons of a short learnt clause's literals, which keeps the search nearer to the conflict. */
    void involveReasons(int most) {
        for (int i = 1; i < learnt.size() && involved.size() < most; i++) {
            int literal = learnt.getInt(i) ^ 1;
            int reason = trail.reasonOf(literal);
            if (reason == BooleanTrail.DECISION || reason <= BooleanTrail.FIRST_PROPAGATOR) continue;
            reasons.open(literal);
            for (int at = reasons.from; at < reasons.to && involved.size() < most; at++) see(reasons.literals[at]);
        }
    }

    /** Leaves in {@link #learnt} the negations of the decisions that make all literals of the open reason false. */
    void traceToDecisions() {
        begin();
        int pending = 0;
        for (int position = trail.size; ; ) {
            for (int at = reasons.from; at < reasons.to; at++) pending += see(reasons.literals[at]) ? 1 : 0;
            int literal;
            do {
                if (pending-- == 0) return;
                do literal = trail.literals[--position];
                while (!seen[literal >> 1]);
                if (trail.reasonOf(literal) == BooleanTrail.DECISION) learnt.add(literal ^ 1);
            } while (trail.reasonOf(literal) == BooleanTrail.DECISION);
            reasons.open(literal);
        }
    }

    /** A learnt clause that takes part in a conflict lives longer, and may turn out to have less glue. */
    void noteUse(int clause) {
        if (!arena.has(clause, ClauseArena.LEARNT)) return;
        if (arena.glue(clause) > clauses.coreGlue) {
            int now = levels(arena.words, clause + ClauseArena.LITERALS, arena.next(clause)) - 1;
            if (now < arena.glue(clause)) arena.setGlue(clause, now);
        }
        arena.setLife(clause, clauses.lifeFor(arena.glue(clause)));
    }

    private void begin() {
        for (int i = 0; i < involved.size(); i++) seen[involved.getInt(i)] = false;
        seen = BooleanArrays.grow(seen, trail.variables());
        involved.clear();
        learnt.clear();
    }

    /** Returns how many new literals of the present level the open reason has. */
    private int resolve() {
        int[] literals = reasons.literals;
        int present = 0;
        for (int at = reasons.from, end = reasons.to; at < end; at++) {
            int literal = literals[at];
            if (!see(literal)) continue;
            if (trail.levelOf(literal) == trail.level) present++;
            else learnt.add(literal);
        }
        return present;
    }

    private boolean see(int literal) {
        if (seen[literal >> 1] || trail.levelOf(literal) <= trail.floor) return false;
        seen[literal >> 1] = true;
        involved.add(literal >> 1);
        return true;
    }

    private int levels(int[] literals, int from, int to) {
        levelStamps = LongArrays.grow(levelStamps, trail.level + 1);
        stamp++;
        int count = 0;
        for (int at = from; at < to; at++) {
            int level = trail.levelOf(literals[at]);
            if (levelStamps[level] != stamp) count++;
            levelStamps[level] = stamp;
        }
        return count;
    }
}
