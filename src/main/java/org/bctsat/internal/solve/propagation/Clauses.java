package org.bctsat.internal.solve.propagation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Clauses over the literals "this variable has this value" and their negations, each watched by two of them. A literal is
 * a number, and its negation differs in the lowest bit. They are the nogoods of restarts, in which only an assumption gives a positive literal.
 */
public final class Clauses {
    private static final int UNWATCHED = -1;

    private final Domains domains;

    /** A variable gets its literals when one is first asked for, so that the others cost nothing. */
    private int[] firstLiterals = {};
    /**
     * By variable, the first of the cells that hold its domain as it was last seen here. It is {@link #UNWATCHED} until a
     * clause has a positive literal of the variable, since a loss makes no other literal false.
     */
    private int[] seen = {};
    /** By half the literal. */
    private final IntArrayList variables = new IntArrayList();

    /** Each clause is its length and then its literals, the watched ones first. */
    private final IntArrayList store = new IntArrayList();
    /** By literal: for each clause that it watches, its place and one of its literals, which may show it satisfied. */
    private int[][] watches = {};

    private int[] watchCounts = {};

    Clauses(Domains domains) {
        this.domains = domains;
    }

    /** The literal that says so. */
    public int literal(int variable, int value) {
        if (variable >= firstLiterals.length || firstLiterals[variable] == UNWATCHED) enter(variable);
        return firstLiterals[variable] + 2 * value;
    }

    public int variable(int literal) {
        return variables.getInt(literal >> 1);
    }

    public boolean isTrue(int literal) {
        int variable = variable(literal);
        boolean possible = domains.contains(variable, value(literal));
        return (literal & 1) == 1 ? !possible : possible && domains.size(variable) == 1;
    }

    public boolean isFalse(int literal) {
        return isTrue(literal ^ 1);
    }

    /** The literal must not be false. */
    public void makeTrue(int literal) {
        if ((literal & 1) == 0) domains.assign(variable(literal), value(literal));
        else domains.remove(variable(literal), value(literal));
    }

    /** Only before any decision. False if all its literals are false. */
    public boolean add(int[] literals, int count) {
        int clause = store.size();
        store.add(0);
        store.addElements(clause + 1, literals, 0, count);
        int[] stored = store.elements();
        Arrays.sort(stored, clause + 1, store.size());
        int end = clause + 1;
        for (int i = end; i < store.size(); i++) {
            if (isTrue(stored[i])) {
                store.size(clause);
                return true;
            }
            if (!isFalse(stored[i]) && (end == clause + 1 || stored[i] != stored[end - 1])) stored[end++] = stored[i];
        }
        store.size(end);
        int length = store.size() - clause - 1;
        if (length == 1) makeTrue(store.getInt(clause + 1));
        if (length < 2) {
            store.size(clause);
            return length == 1;
        }
        store.set(clause, length);
        for (int i = clause + 1; i < end; i++) {
            int variable = variable(stored[i]);
            if ((stored[i] & 1) == 0 && seen[variable] == UNWATCHED)
                seen[variable] = domains.trail.allocateFull(domains.capacity(variable));
        }
        watch(store.getInt(clause + 1), clause, store.getInt(clause + 2));
        watch(store.getInt(clause + 2), clause, store.getInt(clause + 1));
        return true;
    }

    /** Visits the clauses that a variable's losses concern. False if one has only false literals. */
    boolean propagate(int variable) {
        if (variable >= firstLiterals.length || firstLiterals[variable] == UNWATCHED) return true;
        if (seen[variable] != UNWATCHED && !falsifyLostValues(variable)) return false;
        return domains.size(variable) > 1 || falsify(literal(variable, domains.next(variable, 0)) ^ 1);
    }

    private boolean falsifyLostValues(int variable) {
        Trail trail = domains.trail;
        for (int index = domains.words(variable) - 1; index >= 0; index--) {
            long word = domains.word(variable, index);
            long lost = trail.cells[seen[variable] + index] & ~word;
            if (lost != 0) trail.set(seen[variable] + index, word);
            for (; lost != 0; lost &= lost - 1) {
                if (!falsify(literal(variable, Bits.lowest(index, lost)))) return false;
            }
        }
        return true;
    }

    private boolean falsify(int literal) {
        int count = watchCounts[literal];
        if (count == 0) return true;
        domains.spend(2L * count);
        int[] list = watches[literal];
        int[] literals = store.elements();
        for (int i = count - 2; i >= 0; i -= 2) {
            if (isTrue(list[i + 1])) continue;
            int clause = list[i];
            int other = literals[clause + 1] ^ literals[clause + 2] ^ literal;
            list[i + 1] = other;
            if (isTrue(other)) continue;
            int end = clause + literals[clause];
            int next = clause + 3;
            while (next <= end && isFalse(literals[next])) next++;
            if (next <= end) {
                literals[clause + 1] = other;
                literals[clause + 2] = literals[next];
                literals[next] = literal;
                watch(literals[clause + 2], clause, other);
                count -= 2;
                list[i] = list[count];
                list[i + 1] = list[count + 1];
                watchCounts[literal] = count;
            } else if (isFalse(other)) {
                return false;
            } else {
                makeTrue(other);
            }
        }
        return true;
    }

    private void watch(int literal, int clause, int blocker) {
        int count = watchCounts[literal];
        if (count == watches[literal].length) watches[literal] = Arrays.copyOf(watches[literal], 2 * count + 4);
        watches[literal][count] = clause;
        watches[literal][count + 1] = blocker;
        watchCounts[literal] = count + 2;
    }

    private int value(int literal) {
        return (literal - firstLiterals[variable(literal)]) >> 1;
    }

    private void enter(int variable) {
        int known = firstLiterals.length;
        firstLiterals = IntArrays.grow(firstLiterals, variable + 1);
        Arrays.fill(firstLiterals, known, firstLiterals.length, UNWATCHED);
        seen = IntArrays.grow(seen, variable + 1);
        seen[variable] = UNWATCHED;
        int first = 2 * variables.size();
        firstLiterals[variable] = first;
        for (int value = 0; value < domains.capacity(variable); value++) variables.add(variable);
        int end = 2 * variables.size();
        watchCounts = IntArrays.grow(watchCounts, end);
        if (watches.length < end) watches = Arrays.copyOf(watches, watchCounts.length);
        Arrays.fill(watches, first, end, IntArrays.EMPTY_ARRAY);
    }
}
