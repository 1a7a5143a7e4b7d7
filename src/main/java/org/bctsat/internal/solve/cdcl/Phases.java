package org.bctsat.internal.solve.cdcl;

import java.util.Arrays;

/**
 * Which way to decide a variable: as it was last, or as it was on the longest trail without a conflict. Now and then all
 * start afresh (Biere and Fleury 2020). A guide, such as the best solution so far, comes before both.
 */
public final class Phases {
    // By variable: 1 for true, -1 for false, 0 for no opinion.
    private byte[] initial = {};
    private byte[] saved = {};
    private byte[] target = {};
    private byte[] best = {};
    private byte[] guide = {};

    private int targetLength;
    private int bestLength;
    private long rephasings;
    private long nextRephasing;
    private final int rephaseInterval;
    private boolean guided = true;

    Phases(int rephaseInterval) {
        this.rephaseInterval = rephaseInterval;
        nextRephasing = rephaseInterval;
    }

    /** The literal is tried first, now and after each fresh start. */
    public void prefer(int literal) {
        initial[literal >> 1] = saved[literal >> 1] = sign(literal);
        target[literal >> 1] = 0;
    }

    /** The literal is always tried first. */
    public void guide(int literal) {
        guide[literal >> 1] = sign(literal);
    }

    /** Every literal of the trail is always tried first. */
    public void guideBy(BooleanTrail trail) {
        copy(trail.literals, 0, trail.size, guide);
    }

    /** Sets the guide aside, or takes it up again. */
    public void followGuide(boolean follow) {
        guided = follow;
    }

    /** Whether this literal, rather than its negation, would be tried first. */
    public boolean favours(int literal) {
        return literal(literal >> 1, true) == literal;
    }

    void add(int variable) {
        if (variable >= saved.length) {
            int capacity = 2 * variable + 64;
            initial = Arrays.copyOf(initial, capacity);
            saved = Arrays.copyOf(saved, capacity);
            target = Arrays.copyOf(target, capacity);
            best = Arrays.copyOf(best, capacity);
            guide = Arrays.copyOf(guide, capacity);
        }
        prefer(2 * variable);
        best[variable] = guide[variable] = 0;
    }

    int literal(int variable, boolean useTarget) {
        byte phase = guided ? guide[variable] : 0;
        if (phase == 0 && useTarget) phase = target[variable];
        if (phase == 0) phase = saved[variable];
        return 2 * variable + (phase > 0 ? 0 : 1);
    }

    void save(int[] literals, int from, int to) {
        copy(literals, from, to, saved);
    }

    /** The first so many literals of the trail have led to no conflict. */
    void noteConsistent(int[] literals, int length) {
        if (length > targetLength) {
            targetLength = length;
            copy(literals, 0, length, target);
        }
        if (length > bestLength) {
            bestLength = length;
            copy(literals, 0, length, best);
        }
    }

    /** After a solution, no trail could ever be longer. */
    void forgetTargets() {
        targetLength = bestLength = 0;
    }

    void rephaseIfDue(long conflicts) {
        if (conflicts < nextRephasing) return;
        nextRephasing = conflicts + ++rephasings * rephaseInterval;
        for (int variable = 0; variable < saved.length; variable++) {
            if (rephasings % 2 == 0)
                saved[variable] = (byte) (rephasings % 8 == 0 ? -initial[variable] : initial[variable]);
            else if (best[variable] != 0) saved[variable] = best[variable];
        }
        Arrays.fill(target, (byte) 0);
        targetLength = 0;
        if (rephasings % 2 == 1) bestLength = 0;
    }

    private static void copy(int[] literals, int from, int to, byte[] phases) {
        for (int i = from; i < to; i++) phases[literals[i] >> 1] = sign(literals[i]);
    }

    private static byte sign(int literal) {
        return (byte) (1 - 2 * (literal & 1));
    }
}
