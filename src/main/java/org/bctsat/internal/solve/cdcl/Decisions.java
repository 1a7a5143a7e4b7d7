package org.bctsat.internal.solve.cdcl;

import it.unimi.dsi.fastutil.booleans.BooleanArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;

/** Chooses the next literal to try, as the present mode does. */
final class Decisions {
    final Phases phases;
    final RestartPolicy restarts;
    Branching branching = Branching.NONE;

    /** Decides before the mode does. */
    Branching overriding = Branching.NONE;

    /** By variable: whether it is in no clause, having been eliminated or given back, and needs no value. */
    boolean[] retired = {};

    private final BooleanTrail trail;
    private final ActivityOrder order = new ActivityOrder();
    private final double decay;
    private final double focusedDecay;

    private int[] start = {};
    private int startCursor;
    private int conflictsLeftToStart;

    Decisions(BooleanTrail trail, Tuning tuning) {
        phases = new Phases(tuning.get(Tunables.REPHASE_INTERVAL));
        restarts = new RestartPolicy(tuning);
        decay = tuning.get(Tunables.ACTIVITY_DECAY);
        focusedDecay = tuning.get(Tunables.FOCUSED_DECAY);
        conflictsLeftToStart = tuning.get(Tunables.START_CONFLICTS);
        this.trail = trail;
    }

    void add(int variable) {
        retired = BooleanArrays.grow(retired, variable + 1);
        order.add(variable);
        phases.add(variable);
    }

    void reinstate(int variable) {
        retired[variable] = false;
        order.release(variable);
    }

    /** {@link Literals#NONE} if no variable is open. */
    int next() {
        for (; startCursor < start.length && conflictsLeftToStart > 0; startCursor++) {
            if (trail.isOpen(start[startCursor])) return start[startCursor];
        }
        int literal = overriding.next();
        if (literal == Literals.NONE && restarts.mode() == SearchMode.MODEL) literal = branching.next();
        if (literal != Literals.NONE) return literal;
        int variable = order.best(trail.values, retired);
        return variable == ActivityOrder.NONE
                ? Literals.NONE
                : phases.literal(variable, restarts.mode() != SearchMode.FOCUSED);
    }

    void noteConflict(IntArrayList variables, int glue) {
        restarts.noteConflict(glue);
        if (conflictsLeftToStart > 0) conflictsLeftToStart--;
        if (restarts.mode() == SearchMode.MODEL) branching.noteConflict(variables);
        if (restarts.mode() != SearchMode.FOCUSED) phases.noteConsistent(trail.literals, trail.startOf(trail.level));
        order.bump(variables, restarts.mode() == SearchMode.FOCUSED ? focusedDecay : decay);
    }

    void startWith(int[] literals) {
        start = literals;
    }

    /** Ranks the variable first. */
    void promote(int variable) {
        order.bump(IntArrayList.of(variable), decay);
    }

    /** The literals of the trail from this position on are about to become open. */
    void release(int from) {
        startCursor = 0;
        phases.save(trail.literals, from, trail.size);
        for (int i = from; i < trail.size; i++) order.release(trail.literals[i] >> 1);
    }
}
