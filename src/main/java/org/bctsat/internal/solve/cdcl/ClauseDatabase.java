package org.bctsat.internal.solve.cdcl;

import it.unimi.dsi.fastutil.booleans.BooleanArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;

/** Adds clauses, forgets the learnt ones that have not been useful, and compacts the arena. */
final class ClauseDatabase {
    private static final int SATISFIED = -1;

    final ProofLog log;
    final int coreGlue;
    final int usefulGlue;

    /** Set once the clauses are known to have no model. */
    boolean contradictory;

    private final BooleanTrail trail;
    private final ClauseArena arena;
    private final Watches watches;
    private final double forgottenShare;
    private int[] scratch = new int[16];
    private boolean[] present = {};

    /** The size of the trail when the facts were last taken out of the clauses. */
    private int simplifiedFacts;

    ClauseDatabase(BooleanTrail trail, ClauseArena arena, Watches watches, Tuning tuning) {
        coreGlue = tuning.get(Tunables.CORE_GLUE);
        usefulGlue = tuning.get(Tunables.USEFUL_GLUE);
        forgottenShare = tuning.get(Tunables.REDUCE_SHARE);
        this.trail = trail;
        log = new ProofLog(trail);
        this.arena = arena;
        this.watches = watches;
    }

    int lifeFor(int glue) {
        return glue <= coreGlue ? 3 : glue <= usefulGlue ? 2 : 1;
    }

    /** Any clause, before any decision. Returns how many of its literals are open, or {@link #SATISFIED}. */
    int add(int[] literals, int from, int to, int flags, int glue) {
        assert trail.level == 0;
        scratch = IntArrays.grow(scratch, to - from);
        present = BooleanArrays.grow(present, 2 * trail.variables());
        int count = 0;
        boolean satisfied = false;
        for (int at = from; at < to && !satisfied; at++) {
            int literal = literals[at];
            satisfied = trail.isTrue(literal) || present[literal ^ 1];
            if (trail.isFalse(literal) || present[literal]) continue;
            present[literal] = true;
            scratch[count++] = literal;
        }
        for (int i = 0; i < count; i++) present[scratch[i]] = false;
        if (satisfied) return SATISFIED;
        if (count == 0) contradictory = true;
        else if (count == 1) trail.assign(scratch[0], BooleanTrail.DECISION, 0);
        else store(scratch, count, flags, glue);
        return count;
    }

    /** Before any decision: a clause that follows by unit propagation, and is as short as that can make it. */
    void learn(IntArrayList literals, int glue) {
        int size = add(literals.elements(), 0, literals.size(), ClauseArena.LEARNT | ClauseArena.VIVIFIED, glue);
        if (size != SATISFIED) log.add(scratch, 0, size);
    }

    /** Watches the first two of at least two literals. Returns the reason that the clause would be. */
    int store(int[] literals, int count, int flags, int glue) {
        // A subproblem's clauses all go into the arena, where they are easily taken away again.
        if (count == 2 && trail.floor == 0) {
            watches.addBinary(literals[0], literals[1]);
            return BooleanTrail.BINARY;
        }
        int clause = arena.add(literals, count, flags, Math.min(glue, count - 1));
        arena.setLife(clause, lifeFor(glue));
        watches.attach(clause);
        return clause;
    }

    /** Forgets most of the learnt clauses that have run out of life, those with the most glue first. */
    void reduce(int firstLearnt) {
        IntArrayList idle = new IntArrayList();
        for (int clause = firstLearnt; clause < arena.end; clause = arena.next(clause)) {
            if (!arena.has(clause, ClauseArena.LEARNT) || arena.has(clause, ClauseArena.DELETED)) continue;
            if (arena.life(clause) > 0) arena.setLife(clause, arena.life(clause) - 1);
            else if (impliedLiteral(clause) == Literals.NONE) idle.add(clause);
        }
        IntArrays.mergeSort(
                idle.elements(),
                0,
                idle.size(),
                (a, b) ->
                        arena.glue(a) != arena.glue(b) ? arena.glue(b) - arena.glue(a) : arena.size(b) - arena.size(a));
        for (int i = 0; i < idle.size() * forgottenShare; i++) forget(idle.getInt(i));
        compact(firstLearnt);
    }

    /** Deletes a learnt clause, which stays in the watches and the arena for now. */
    void forget(int clause) {
        log.delete(arena.words, clause + ClauseArena.LITERALS, arena.next(clause));
        arena.mark(clause, ClauseArena.DELETED);
    }

    List<int[]> learnt(int mostGlue) {
        List<int[]> kept = new ArrayList<>();
        for (int clause = 0; clause < arena.end; clause = arena.next(clause)) {
            if (arena.has(clause, ClauseArena.LEARNT) && arena.glue(clause) <= mostGlue)
                kept.add(Arrays.copyOfRange(arena.words, clause + ClauseArena.LITERALS, arena.next(clause)));
        }
        return kept;
    }

    /** Deletes this clause and all later ones. None may be a reason. */
    void truncate(int first) {
        for (int clause = first; clause < arena.end; clause = arena.next(clause)) watches.detach(clause);
        arena.end = first;
    }

    /** Where the first learnt clause lies, or would. */
    int firstLearnt(int from) {
        int clause = from;
        while (clause < arena.end && !arena.has(clause, ClauseArena.LEARNT)) clause = arena.next(clause);
        return clause;
    }

    boolean hasNewFacts() {
        return trail.startOf(1) > simplifiedFacts;
    }

    /**
     * Before any decision, writes all clauses anew: without the deleted and the satisfied ones, the false literals, and
     * the clauses that have a doomed literal. The learnt ones come last.
     */
    void rebuild(IntPredicate doomed) {
        watches.detachAll();
        watches.removeBinaries(literal -> trail.isTrue(literal) || doomed.test(literal));
        for (int i = 0; i < trail.size; i++) trail.setReason(trail.literals[i], BooleanTrail.DECISION, 0);
        simplifiedFacts = trail.size;
        int[] old = arena.words;
        int end = arena.end;
        arena.words = new int[end + 1024];
        arena.end = 0;
        for (int kind : new int[] {0, ClauseArena.LEARNT}) {
            for (int clause = 0, next; clause < end; clause = next) {
                int first = clause + ClauseArena.LITERALS;
                next = first + old[clause + ClauseArena.SIZE];
                if ((old[clause + ClauseArena.FLAGS] & (ClauseArena.LEARNT | ClauseArena.DELETED)) != kind) continue;
                int at = first;
                while (at < next && !doomed.test(old[at])) at++;
                int copy = arena.end;
                int size = at == next ? add(old, first, next, kind, 0) : SATISFIED;
                if (arena.end > copy) arena.words[copy + ClauseArena.FLAGS] = old[clause + ClauseArena.FLAGS];
                if (kind != ClauseArena.LEARNT || size == next - first) continue;
                if (size != SATISFIED) log.add(scratch, 0, size);
                log.delete(old, first, next);
            }
        }
    }

    /** Closes the gaps from this clause on, at any level. */
    private void compact(int from) {
        int[] words = arena.words;
        // Each clause that stays leaves its new place where the watches can find it.
        int end = from;
        for (int clause = from; clause < arena.end; clause = arena.next(clause)) {
            if (arena.has(clause, ClauseArena.DELETED)) continue;
            words[clause + ClauseArena.RESUME] = end;
            end += ClauseArena.LITERALS + arena.size(clause);
        }
        for (int i = 0; i < trail.size; i++) {
            int reason = trail.reasonOf(trail.literals[i]);
            if (reason < from) continue;
            boolean gone = arena.has(reason, ClauseArena.DELETED);
            trail.setReason(trail.literals[i], gone ? BooleanTrail.DECISION : words[reason + ClauseArena.RESUME], 0);
        }
        for (int literal = 0; literal < 2 * trail.variables(); literal++) redirect(watches.lists[literal], from);
        for (int clause = from, next; clause < arena.end; clause = next) {
            next = arena.next(clause);
            if (arena.has(clause, ClauseArena.DELETED)) continue;
            int place = words[clause + ClauseArena.RESUME];
            System.arraycopy(words, clause, words, place, next - clause);
            words[place + ClauseArena.RESUME] = 2;
        }
        arena.end = end;
    }

    private void redirect(int[] list, int from) {
        int kept = list[Watches.BINARY_END];
        if (kept == list[Watches.END]) return;
        for (int at = kept; at < list[Watches.END]; at += 2) {
            int clause = list[at + 1];
            if (clause >= from && arena.has(clause, ClauseArena.DELETED)) continue;
            list[kept++] = list[at];
            list[kept++] = clause < from ? clause : arena.words[clause + ClauseArena.RESUME];
        }
        list[Watches.END] = kept;
    }

    /** The literal whose reason the clause is, if any. */
    private int impliedLiteral(int clause) {
        for (int side = 0; side < 2; side++) {
            int literal = arena.literal(clause, side);
            if (trail.isTrue(literal) && trail.reasonOf(literal) == clause) return literal;
        }
        return Literals.NONE;
    }
}
