package org.bctsat.cnf;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Optional;
import org.bctsat.internal.support.literal.LiteralCodes;

/**
 * Unit propagation with two watched literals. Add clauses, then assume literals and undo them, last in, first out.
 * After every call, all that propagation derives has been derived. A repeated literal in a clause counts once.
 */
public final class UnitPropagator implements ClauseSink {
    private static final int NO_CLAUSE = -1;
    private static final int NO_CONFLICT = Integer.MAX_VALUE;
    /** A stored clause is its length, the place where the last search for a watch ended, and its literals. */
    private static final int HEADER = 2;

    private final IntArrayList store = new IntArrayList();
    private final IntArrayList trail = new IntArrayList();
    /** The length of the trail before each assumption. */
    private final IntArrayList marks = new IntArrayList();

    // These three are indexed by the code of a literal. A watch is a clause, then one of its literals to try first.
    private boolean[] isTrue = new boolean[0];
    private boolean[] seen = new boolean[0];
    private IntArrayList[] watches = new IntArrayList[0];

    private int[] reasons = new int[0];
    private int variables;
    private int propagated;
    private int conflictDepth = NO_CONFLICT;
    private int conflictClause = NO_CLAUSE;

    /** Without clauses. */
    public UnitPropagator() {}

    /** The highest variable so far, whether it was asked for or just used. */
    public int variables() {
        return variables;
    }

    @Override
    public int newVariable() {
        declare(variables + 1);
        return variables;
    }

    /** Throws {@link IllegalStateException} while there are assumptions. */
    @Override
    public void addClause(int[] literals, int count) {
        if (depth() > 0) throw new IllegalStateException("undo the assumptions before adding a clause");
        for (int i = 0; i < count; i++) declare(literals[i]);
        if (hasConflict()) return;
        int clause = store(literals, count);
        int[] data = store.elements();
        int first = clause + HEADER;
        int open = 0;
        for (int i = first; i < first + data[clause] && open < 2; i++) {
            if (!isFalse(data[i])) IntArrays.swap(data, i, first + open++);
        }
        if (open == 2) {
            watch(data[first], clause, data[first + 1]);
            watch(data[first + 1], clause, data[first]);
        } else if (open == 0) {
            fail(clause);
        } else if (!isTrue(data[first])) {
            set(data[first], clause);
            propagate();
        }
    }

    /** Returns whether there is still no conflict. Either way, {@link #undo} takes the assumption back. */
    public boolean assume(int literal) {
        declare(literal);
        marks.add(trail.size());
        if (hasConflict()) return false;
        if (isFalse(literal)) {
            fail(NO_CLAUSE);
        } else if (!isTrue(literal)) {
            set(literal, NO_CLAUSE);
            propagate();
        }
        return !hasConflict();
    }

    /** Takes back the latest assumption, and all that followed from it. */
    public void undo() {
        if (depth() == 0) throw new IllegalStateException("there is no assumption to undo");
        int mark = marks.popInt();
        while (trail.size() > mark) isTrue[LiteralCodes.of(trail.popInt())] = false;
        propagated = mark;
        if (conflictDepth > depth()) conflictDepth = NO_CONFLICT;
    }

    public void undoAll() {
        while (depth() > 0) undo();
    }

    /** The number of assumptions. */
    public int depth() {
        return marks.size();
    }

    public boolean hasConflict() {
        return conflictDepth != NO_CONFLICT;
    }

    public boolean isTrue(int literal) {
        return Math.abs(literal) <= variables && isTrue[LiteralCodes.of(literal)];
    }

    public boolean isFalse(int literal) {
        return isTrue(-literal);
    }

    /** The true literals, in the order in which they became so. */
    public int[] trail() {
        return trail.toIntArray();
    }

    /** The clause that made a true literal true: all its others were false before. Empty for an assumption. */
    public Optional<int[]> reason(int literal) {
        if (!isTrue(literal)) throw new IllegalArgumentException("the literal " + literal + " is not true");
        return literalsOf(reasons[Math.abs(literal)]);
    }

    /** The clause that became false. Empty if there is no conflict, or if a false literal was assumed. */
    public Optional<int[]> conflict() {
        return literalsOf(hasConflict() ? conflictClause : NO_CLAUSE);
    }

    private void propagate() {
        while (propagated < trail.size() && !hasConflict()) visitWatches(-trail.getInt(propagated++));
    }

    private void visitWatches(int falsified) {
        IntArrayList list = watches[LiteralCodes.of(falsified)];
        if (list == null) return;
        int[] entries = list.elements();
        int[] data = store.elements();
        int kept = 0;
        for (int i = 0; i < list.size(); i += 2) {
            int clause = entries[i];
            int other = entries[i + 1];
            if (!isTrue[LiteralCodes.of(other)] && !hasConflict()) {
                int first = clause + HEADER;
                other = data[first] ^ data[first + 1] ^ falsified;
                if (!isTrue[LiteralCodes.of(other)]) {
                    data[first] = other;
                    data[first + 1] = falsified;
                    if (moveSecondWatch(data, clause)) continue;
                    if (isTrue[LiteralCodes.of(-other)]) fail(clause);
                    else set(other, clause);
                }
            }
            entries[kept++] = clause;
            entries[kept++] = other;
        }
        list.size(kept);
    }

    /** Resumes where the last search ended. Starting afresh would be quadratic in a long support clause. */
    private boolean moveSecondWatch(int[] data, int clause) {
        int first = clause + HEADER;
        int length = data[clause];
        int place = data[clause + 1];
        for (int tried = 2; tried < length; tried++) {
            if (!isTrue[LiteralCodes.of(-data[first + place])]) {
                data[clause + 1] = place;
                IntArrays.swap(data, first + 1, first + place);
                watch(data[first + 1], clause, data[first]);
                return true;
            }
            if (++place == length) place = 2;
        }
        return false;
    }

    private int store(int[] literals, int count) {
        int clause = store.size();
        store.add(0);
        store.add(2);
        for (int i = 0; i < count; i++) {
            if (!seen[LiteralCodes.of(literals[i])]) store.add(literals[i]);
            seen[LiteralCodes.of(literals[i])] = true;
        }
        for (int i = 0; i < count; i++) seen[LiteralCodes.of(literals[i])] = false;
        store.set(clause, store.size() - clause - HEADER);
        return clause;
    }

    private void watch(int literal, int clause, int other) {
        if (watches[LiteralCodes.of(literal)] == null) watches[LiteralCodes.of(literal)] = new IntArrayList(4);
        watches[LiteralCodes.of(literal)].add(clause);
        watches[LiteralCodes.of(literal)].add(other);
    }

    private void set(int literal, int reason) {
        isTrue[LiteralCodes.of(literal)] = true;
        reasons[Math.abs(literal)] = reason;
        trail.add(literal);
    }

    private void fail(int clause) {
        conflictDepth = depth();
        conflictClause = clause;
    }

    private Optional<int[]> literalsOf(int clause) {
        if (clause == NO_CLAUSE) return Optional.empty();
        return Optional.of(
                Arrays.copyOfRange(store.elements(), clause + HEADER, clause + HEADER + store.getInt(clause)));
    }

    private void declare(int literal) {
        int variable = Math.abs(literal);
        if (variable <= 0 || variable >= 1 << 29) throw new IllegalArgumentException(literal + " cannot be a literal");
        if (variable >= reasons.length) {
            int capacity = Math.max(variable + 1, reasons.length + reasons.length / 2);
            reasons = Arrays.copyOf(reasons, capacity);
            isTrue = Arrays.copyOf(isTrue, 2 * capacity);
            seen = Arrays.copyOf(seen, 2 * capacity);
            watches = Arrays.copyOf(watches, 2 * capacity);
        }
        variables = Math.max(variables, variable);
    }
}
