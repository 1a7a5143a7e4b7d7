package org.bctsat.internal.solve.cdcl;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;

/** Replaces a variable's clauses by their resolvents, where those are hardly more (Eén and Biere 2005). */
final class VariableElimination {
    final EliminatedClauses eliminated = new EliminatedClauses();

    /** The variables that must stay, since more than the clauses speaks of them. */
    final BitSet frozen = new BitSet();

    private final BooleanTrail trail;
    private final ClauseArena arena;
    private final Watches watches;
    private final ClauseDatabase clauses;
    private final Decisions decisions;
    private final Tuning tuning;
    private final int mostOccurrences;
    private final int longestResolvent;

    private final IntArrayList resolvent = new IntArrayList();
    private boolean[] marks = {};

    /** How many clauses an elimination may add. It doubles whenever none is left to make. */
    private int extraClauses;

    private boolean subsumedOnce;

    VariableElimination(
            BooleanTrail trail,
            ClauseArena arena,
            Watches watches,
            ClauseDatabase clauses,
            Decisions decisions,
            Tuning tuning) {
        this.tuning = tuning;
        mostOccurrences = tuning.get(Tunables.ELIMINATE_OCCURRENCES);
        longestResolvent = tuning.get(Tunables.LONGEST_RESOLVENT);

        this.trail = trail;
        this.arena = arena;
        this.watches = watches;
        this.clauses = clauses;
        this.decisions = decisions;
    }

    /** Before any decision, with all facts propagated. */
    void run(long ticks) {
        if (frozen.nextClearBit(0) >= trail.variables()) return;
        marks = new boolean[2 * trail.variables()];
        OccurrenceLists occurrences = takeClauses();
        if (subsumedOnce) occurrences.skipComparing();
        subsumedOnce = true;
        occurrences.subsume(ticks / 2);
        occurrences.skipComparing();
        Arrays.fill(occurrences.touched, true);
        int[] candidates = candidates(occurrences);
        for (; candidates.length > 0 && occurrences.ticks < ticks; candidates = candidates(occurrences)) {
            for (int i = 0; i < candidates.length && occurrences.ticks < ticks; i++) {
                occurrences.touched[candidates[i]] = false;
                if (eliminate(candidates[i], occurrences)) occurrences.subsume(ticks);
            }
        }
        if (occurrences.ticks < ticks)
            extraClauses = Math.min(tuning.get(Tunables.EXTRA_RESOLVENTS), Math.max(1, 2 * extraClauses));
        watches.detachAll();
        watches.removeBinaries(literal -> !frozen.get(literal >> 1));
        for (int[] clause : occurrences.clauses) {
            if (clause != null) clauses.add(clause, 0, clause.length, 0, 0);
        }
        clauses.rebuild(literal -> decisions.retired[literal >> 1]);
        watches.ticks += occurrences.ticks;
    }

    /** Before any decision: brings an eliminated variable back, with its clauses. */
    void restore(int variable) {
        // A restored clause may mention variables that went later, and so on, too deeply for recursion.
        List<int[]> restored = new ArrayList<>();
        decisions.reinstate(variable);
        restored.add(eliminated.remove(variable));
        for (int i = 0; i < restored.size(); i++) {
            int[] own = restored.get(i);
            for (int start = 0; start < own.length; start += own[start] + 1) {
                for (int at = start + 1; at <= start + own[start]; at++) {
                    if (!decisions.retired[own[at] >> 1]) continue;
                    decisions.reinstate(own[at] >> 1);
                    restored.add(eliminated.remove(own[at] >> 1));
                }
                clauses.add(own, start + 1, start + 1 + own[start], 0, 0);
            }
        }
    }

    /** Takes the original clauses that have a variable which may go. */
    private OccurrenceLists takeClauses() {
        OccurrenceLists occurrences =
                new OccurrenceLists(trail.variables(), tuning.get(Tunables.SUBSUME_OCCURRENCES), clauses.log);
        for (int literal = 0; literal < 2 * trail.variables(); literal++) {
            int[] list = watches.lists[literal];
            for (int at = Watches.FIRST; trail.isOpen(literal) && at < list[Watches.BINARY_END]; at++) {
                int other = list[at];
                if (other > literal && trail.isOpen(other) && !(frozen.get(literal >> 1) && frozen.get(other >> 1)))
                    occurrences.add(new int[] {literal, other});
            }
        }
        for (int clause = 0; clause < arena.end; clause = arena.next(clause)) {
            if (arena.has(clause, ClauseArena.LEARNT | ClauseArena.DELETED)) continue;
            resolvent.clear();
            boolean satisfied = false;
            boolean allFrozen = true;
            for (int i = 0; i < arena.size(clause); i++) {
                int literal = arena.literal(clause, i);
                satisfied |= trail.isTrue(literal);
                allFrozen &= frozen.get(literal >> 1);
                if (trail.isOpen(literal)) resolvent.add(literal);
            }
            if (allFrozen) continue;
            arena.mark(clause, ClauseArena.DELETED);
            if (!satisfied) occurrences.add(resolvent.toIntArray());
        }
        return occurrences;
    }

    /** The cheapest first. */
    private int[] candidates(OccurrenceLists occurrences) {
        return IntStream.range(0, trail.variables())
                .filter(variable -> occurrences.touched[variable]
                        && !frozen.get(variable)
                        && !decisions.retired[variable]
                        && trail.isOpen(2 * variable))
                .mapToLong(variable -> Math.min(
                                        Integer.MAX_VALUE,
                                        (long) occurrences.count(2 * variable) * occurrences.count(2 * variable + 1))
                                << 32
                        | variable)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
    }

    private boolean eliminate(int variable, OccurrenceLists occurrences) {
        int literal = 2 * variable;
        if (Math.max(occurrences.count(literal), occurrences.count(literal ^ 1)) > mostOccurrences) return false;
        int[] positive = occurrences.of(literal);
        int[] negative = occurrences.of(literal ^ 1);

        List<int[]> resolvents = new ArrayList<>();
        for (int number : positive) {
            int[] first = occurrences.clause(number);
            for (int other : negative) {
                occurrences.ticks += 2 + (first.length >> 2);
                if (!resolve(first, occurrences.clause(other), variable)) continue;
                if (resolvent.size() > longestResolvent
                        || resolvents.size() == positive.length + negative.length + extraClauses) return false;
                resolvents.add(resolvent.toIntArray());
            }
        }
        IntArrayList removed = new IntArrayList();
        for (int[] numbers : new int[][] {positive, negative}) {
            for (int number : numbers) {
                removed.add(occurrences.clause(number).length);
                removed.addElements(removed.size(), occurrences.clause(number));
                occurrences.remove(number);
            }
        }
        eliminated.put(variable, removed.toIntArray());
        decisions.retired[variable] = true;
        resolvents.forEach(occurrences::derive);
        return true;
    }

    /** Fills {@link #resolvent}. False if that is a tautology. */
    private boolean resolve(int[] first, int[] second, int variable) {
        resolvent.clear();
        for (int literal : first) {
            if (literal >> 1 == variable) continue;
            marks[literal] = true;
            resolvent.add(literal);
        }
        boolean tautology = false;
        for (int literal : second) {
            tautology |= marks[literal ^ 1];
            if (literal >> 1 != variable && !marks[literal]) resolvent.add(literal);
        }
        for (int literal : first) marks[literal] = false;
        return !tautology;
    }
}
