package org.bctsat.internal.solve.cdcl;

import it.unimi.dsi.fastutil.booleans.BooleanArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;

/** Chooses the next literal to try, by the order and the phases of the present mode. */
final class Decisions {

    final Phases phases;
    final RestartPolicy restarts;
    Branching branching = Branching.NONE;

    /** Decides before the mode does. */
    Branching overriding = Branching.NONE;

    /** By variable: whether it is in no clause, having been eliminated or given back, and needs no value. */
    boolean[] retired = {};

    private final BooleanTrail trail;
    private final VariableOrder recency = new RecencyOrder();
    private final VariableOrder activity;
    private final boolean reusesTrail;
    private final int[] single = new int[1];

    private int[] start = {};
    private int startCursor;
    private int conflictsLeftToStart;

    Decisions(BooleanTrail trail, Tuning tuning) {
        phases = new Phases(tuning.get(Tunables.REPHASE_INTERVAL));
        restarts = new RestartPolicy(tuning);
        activity = new ActivityOrder(tuning.get(Tunables.ACTIVITY_DECAY));
        reusesTrail = tuning.get(Tunables.TRAIL_REUSE);
        conflictsLeftToStart = tuning.get(Tunables.START_CONFLICTS);
        this.trail = trail;
    }

    void add(int variable) {
        retired = BooleanArrays.grow(retired, variable + 1);
        recency.add(variable);
        activity.add(variable);
        phases.add(variable);
    }

    void reinstate(int variable) {
        retired[variable] = false;
        release(variable, recency);
        release(variable, activity);
    }

    /** {@link Literals#NONE} if no variable is open. */
    int next() {
        for (; startCursor < start.length && conflictsLeftToStart > 0; startCursor++) {
            if (trail.isOpen(start[startCursor])) return start[startCursor];
        }
        int literal = overriding.next();
        if (literal == Literals.NONE && restarts.mode() == SearchMode.MODEL) literal = branching.next();
        if (literal != Literals.NONE) return literal;
        int variable = order().best(trail.values, retired);
        return variable == VariableOrder.NONE
                ? Literals.NONE
                : phases.literal(variable, restarts.mode() != SearchMode.FOCUSED);
    }

    void noteConflict(IntArrayList variables, int glue) {
        restarts.noteConflict(glue);
        if (conflictsLeftToStart > 0) conflictsLeftToStart--;
        if (restarts.mode() == SearchMode.MODEL) branching.noteConflict(variables);
        if (restarts.mode() != SearchMode.FOCUSED) phases.noteConsistent(trail.literals, trail.startOf(trail.level));
        order().bump(variables);
    }

    void startWith(int[] literals) {
        start = literals;
    }

    /** Ranks the variable first, in every mode. */
    void promote(int variable) {
        IntArrayList alone = IntArrayList.of(variable);
        recency.bump(alone);
        activity.bump(alone);
        release(variable, recency);
    }

    /** The literals of the trail from this position on are about to become open. */
    void release(int from) {
        startCursor = 0;
        phases.save(trail.literals, from, trail.size);
        order().release(trail.literals, from, trail.size);
    }

    /** The highest level, from this one on, whose decisions a restart would only make again (van der Tak et al. 2011). */
    int reusableLevel(int from) {
        if (!reusesTrail || restarts.mode() == SearchMode.MODEL) return from;
        int next = order().best(trail.values, retired);
        int level = from;
        while (next != VariableOrder.NONE
                && level < trail.level
                && order().ranksAbove(trail.literals[trail.startOf(level + 1)] >> 1, next)) level++;
        return level;
    }

    private void release(int variable, VariableOrder order) {
        single[0] = 2 * variable;
        order.release(single, 0, 1);
    }

    private VariableOrder order() {
        return restarts.mode() == SearchMode.FOCUSED ? recency : activity;
    }
}
