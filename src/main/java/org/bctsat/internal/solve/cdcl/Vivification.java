package org.bctsat.internal.solve.cdcl;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Shortens the best learnt clauses by assuming their literals false, one by one, until propagation fails (Luo et al.
 * 2017). Clauses that begin alike are tried one after another, and share those decisions.
 */
final class Vivification {
    private final BooleanTrail trail;
    private final ClauseArena arena;
    private final Watches watches;
    private final ClauseDatabase clauses;
    private final ReasonClauses reasons;
    private final ConflictAnalysis analysis;

    /** By literal, how many of the candidates have it. */
    private int[] counts = {};

    private record Candidate(int clause, int[] literals) {}

    Vivification(
            BooleanTrail trail,
            ClauseArena arena,
            Watches watches,
            ClauseDatabase clauses,
            ReasonClauses reasons,
            ConflictAnalysis analysis) {
        this.trail = trail;
        this.arena = arena;
        this.watches = watches;
        this.clauses = clauses;
        this.reasons = reasons;
        this.analysis = analysis;
    }

    /** Starts and ends before any decision. Neither the theory nor the variable order sees the decisions in between. */
    void run(int firstLearnt, long ticks) {
        for (int glue : new int[] {clauses.coreGlue, clauses.usefulGlue}) {
            long limit = watches.ticks + ticks / 2;
            for (Candidate candidate : candidates(firstLearnt, glue)) {
                if (watches.ticks > limit || clauses.contradictory) break;
                vivify(candidate);
            }
            backtrack(0);
        }
    }

    private List<Candidate> candidates(int firstLearnt, int mostGlue) {
        counts = new int[2 * trail.variables()];
        List<Candidate> candidates = new ArrayList<>();
        for (int clause = firstLearnt; clause < arena.end; clause = arena.next(clause)) {
            if (!arena.has(clause, ClauseArena.LEARNT)
                    || arena.has(clause, ClauseArena.DELETED | ClauseArena.VIVIFIED)
                    || arena.glue(clause) > mostGlue
                    || arena.life(clause) == 0) continue;
            int[] literals = Arrays.copyOfRange(arena.words, clause + ClauseArena.LITERALS, arena.next(clause));
            for (int literal : literals) counts[literal]++;
            candidates.add(new Candidate(clause, literals));
        }
        for (Candidate candidate : candidates) IntArrays.unstableSort(candidate.literals, this::commonerFirst);
        candidates.sort((a, b) -> {
            int at = Arrays.mismatch(a.literals, b.literals);
            return at < 0 || at == a.literals.length || at == b.literals.length
                    ? a.literals.length - b.literals.length
                    : commonerFirst(a.literals[at], b.literals[at]);
        });
        return candidates;
    }

    private int commonerFirst(int a, int b) {
        return counts[a] != counts[b] ? counts[b] - counts[a] : a - b;
    }

    private void vivify(Candidate candidate) {
        int clause = candidate.clause;
        arena.mark(clause, ClauseArena.VIVIFIED);
        backtrack(sharedLevels(candidate.literals));
        int conflict = Watches.NO_CONFLICT;
        int implied = Literals.NONE;
        for (int literal : candidate.literals) {
            if (trail.isFalse(literal)) continue;
            if (trail.isTrue(literal)) {
                implied = literal;
                break;
            }
            trail.openLevel();
            trail.assign(literal ^ 1, BooleanTrail.DECISION, 0);
            conflict = watches.propagate();
            if (conflict != Watches.NO_CONFLICT) break;
        }
        if (implied != Literals.NONE && trail.levelOf(implied) == 0) {
            replace(clause, IntArrayList.of(Literals.TRUE));
            return;
        }
        if (implied != Literals.NONE) reasons.open(implied);
        else if (conflict == Watches.BINARY_CONFLICT) reasons.open(watches.clashing, 0, 2);
        else reasons.openClause(conflict == Watches.NO_CONFLICT ? clause : conflict);
        analysis.traceToDecisions();
        if (implied != Literals.NONE) analysis.learnt.add(implied);
        if (conflict != Watches.NO_CONFLICT) backtrack(trail.level - 1);
        if (analysis.learnt.size() < candidate.literals.length) replace(clause, analysis.learnt);
    }

    /** How many of the present decisions are the ones that these literals would lead to. */
    private int sharedLevels(int[] literals) {
        int level = 0;
        for (int literal : literals) {
            if (level == trail.level) break;
            if (trail.literals[trail.startOf(level + 1)] == (literal ^ 1)) level++;
            else if (!trail.isFalse(literal) || trail.levelOf(literal) > level) break;
        }
        return level;
    }

    private void replace(int clause, IntArrayList shorter) {
        backtrack(0);
        watches.detach(clause);
        clauses.learn(shorter, arena.glue(clause));
        clauses.forget(clause);
        clauses.contradictory |= watches.propagate() != Watches.NO_CONFLICT;
    }

    private void backtrack(int level) {
        if (level >= trail.level) return;
        trail.shrinkTo(level);
        watches.head = trail.size;
    }
}
