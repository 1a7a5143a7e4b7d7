package org.bctsat.internal.solve.cdcl;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Shortens a learnt clause. The literals of one level give way to a single one that implies them all, where that adds no
 * other literal (Fleury and Biere 2021). Failing that, those go that the rest imply (Sörensson and Biere 2009).
 */
final class ClauseMinimisation {
    private static final byte IN_CLAUSE = 1;
    private static final byte IMPLIED = 2;
    private static final byte NOT_IMPLIED = 4;
    private static final byte IN_BLOCK = 8;

    /** Deeper chains of reasons are rare, and would need a large stack. */
    private static final int MOST_DEPTH = 200;

    private final BooleanTrail trail;
    private final ReasonClauses reasons;
    private final boolean shrinks;
    private final IntArrayList marked = new IntArrayList();
    private byte[] marks = {};

    /** By level, one more than the earliest position of the clause's literals; 0 if it has none there. */
    private int[] earliest = {};

    /** Of the clause's literals on the trail, in increasing order. */
    private int[] positions = {};

    ClauseMinimisation(BooleanTrail trail, ReasonClauses reasons, boolean shrinks) {
        this.shrinks = shrinks;
        this.trail = trail;
        this.reasons = reasons;
    }

    /** Keeps the first literal, and leaves the others with the highest level first. */
    void minimise(IntArrayList clause) {
        marks = ByteArrays.grow(marks, trail.variables());
        earliest = IntArrays.grow(earliest, trail.level + 1);
        int count = clause.size() - 1;
        positions = IntArrays.grow(positions, count);
        for (int i = 0; i < count; i++) {
            positions[i] = trail.positionOf(clause.getInt(i + 1));
            mark(clause.getInt(i + 1), IN_CLAUSE);
        }
        Arrays.sort(positions, 0, count);
        for (int i = count - 1; i >= 0; i--) earliest[levelAt(i)] = positions[i] + 1;
        clause.size(1);
        for (int last = count - 1, first = last; last >= 0; last = --first) {
            while (first > 0 && levelAt(first - 1) == levelAt(last)) first--;
            int dominator = first == last ? trail.literals[positions[last]] : dominator(first, last);
            if (dominator != Literals.NONE) clause.add(dominator ^ 1);
            else keepNecessary(first, last, clause);
        }
        for (int i = 0; i < count; i++) earliest[levelAt(i)] = 0;
        for (int i = 0; i < marked.size(); i++) marks[marked.getInt(i)] = 0;
        marked.clear();
    }

    private int levelAt(int index) {
        return trail.levelOf(trail.literals[positions[index]]);
    }

    private void keepNecessary(int first, int last, IntArrayList clause) {
        for (int i = last; i >= first; i--) {
            int literal = trail.literals[positions[i]];
            if (i == first || !reasonIsImplied(literal, 0)) clause.add(literal ^ 1);
        }
    }

    /** The true literal of a block's level that implies the block, given the clause's lower levels. */
    private int dominator(int first, int last) {
        if (!shrinks) return Literals.NONE;
        int level = levelAt(last);
        for (int i = first; i <= last; i++) mark(trail.literals[positions[i]], IN_BLOCK);
        int pending = last - first + 1;
        for (int position = positions[last]; ; position--) {
            int literal = trail.literals[position];
            if ((marks[literal >> 1] & IN_BLOCK) == 0) continue;
            if (--pending == 0) return literal;
            if (!hasKnownReason(literal)) return Literals.NONE;
            reasons.open(literal);
            int[] literals = reasons.literals;
            for (int at = reasons.from, end = reasons.to; at < end; at++) {
                int other = literals[at];
                if (trail.levelOf(other) != level) {
                    if (!isImplied(other ^ 1, 1)) return Literals.NONE;
                } else if ((marks[other >> 1] & IN_BLOCK) == 0) {
                    mark(other, IN_BLOCK);
                    pending++;
                }
            }
        }
    }

    /** Whether a true literal follows from the negations of the clause's literals. */
    private boolean isImplied(int literal, int depth) {
        int known = marks[literal >> 1];
        if ((known & (IN_CLAUSE | IMPLIED)) != 0) return true;
        int level = trail.levelOf(literal);
        if (level <= trail.floor) return true;
        if ((known & NOT_IMPLIED) != 0 || earliest[level] == 0 || trail.positionOf(literal) < earliest[level])
            return false;
        boolean implied = depth < MOST_DEPTH && reasonIsImplied(literal, depth);
        mark(literal, implied ? IMPLIED : NOT_IMPLIED);
        return implied;
    }

    private boolean reasonIsImplied(int literal, int depth) {
        if (!hasKnownReason(literal)) return false;
        reasons.open(literal);
        int[] literals = reasons.literals;
        for (int at = reasons.from, end = reasons.to; at < end; at++) {
            int other = literals[at];
            if (other != literal && !isImplied(other ^ 1, depth + 1)) return false;
        }
        return true;
    }

    /** Asking the theory just to shorten a clause costs more than it saves. */
    private boolean hasKnownReason(int literal) {
        int reason = trail.reasonOf(literal);
        return reason != BooleanTrail.DECISION && reason > BooleanTrail.FIRST_PROPAGATOR;
    }

    private void mark(int literal, byte flag) {
        if (marks[literal >> 1] == 0) marked.add(literal >> 1);
        marks[literal >> 1] |= flag;
    }
}
