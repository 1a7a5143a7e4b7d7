package org.bctsat.internal.strength.symbolic;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.internal.strength.bdd.Bdd;
import org.bctsat.internal.support.literal.LiteralCodes;
import org.bctsat.internal.support.runtime.Interrupts;

/**
 * Unit propagation under many sets of assumptions at once. Each point of a diagram is one such set, and each literal has
 * the diagram of the points at which it has been derived so far.
 */
final class SymbolicPropagator {
    private final EvaluationOrder plan;
    private final Bdd bdd;
    private final boolean givenAreTotal;
    // These three are by the code of a literal. A rule is tried again only if its body has changed since.
    private final int[] derived;
    private final int[] changedAt;
    private final int[][] triedAt;
    private int clock = 1;
    /** Where a clause of given Booleans alone is false. */
    private int violated;

    /** By the code of a literal, the sources of the assumptions that it rests on. Not kept if the given are total. */
    private final BitSet[] cones;
    /** By the code of a literal, whether some derivation of it may use one source twice. */
    private final BitSet entangled = new BitSet();

    /** @param givenAreTotal whether the assumptions give each given Boolean a value, so that nothing can be added */
    SymbolicPropagator(EvaluationOrder plan, Bdd bdd, boolean givenAreTotal) {
        this.plan = plan;
        this.bdd = bdd;
        this.givenAreTotal = givenAreTotal;
        int slots = plan.clauses().literals();
        derived = new int[slots];
        changedAt = new int[slots];
        triedAt = new int[2][slots];
        cones = Stream.generate(BitSet::new).limit(givenAreTotal ? 0 : slots).toArray(BitSet[]::new);
        for (int[] clause : plan.clauses().clauses()) {
            if (clause.length == 0) violated = Bdd.TRUE;
            if (clause.length == 1 && !isSettled(Math.abs(clause[0]))) add(clause[0], Bdd.TRUE);
        }
    }

    /** Assumptions that can hold together and speak of the same variable must have the same source. */
    void assume(int literal, int where, int source) {
        add(literal, where);
        cones[LiteralCodes.of(literal)].set(source);
    }

    int derived(int literal) {
        return derived[LiteralCodes.of(literal)];
    }

    /** Where a Boolean has been given both values. Together with {@link #violated}, these are all the conflicts. */
    int clash(int variable) {
        return bdd.and(derived(variable), derived(-variable));
    }

    int violated() {
        return violated;
    }

    /** Whether each derivation of this clash uses each source once at most. */
    boolean isDecomposable(int variable) {
        int positive = LiteralCodes.of(variable);
        int negative = LiteralCodes.of(-variable);
        return !entangled.get(positive) && !entangled.get(negative) && !cones[positive].intersects(cones[negative]);
    }

    /** Derives the last Boolean of each clause, in order. */
    boolean sweepForwards() {
        int before = clock;
        for (int variable : plan.order()) {
            derive(variable, true);
            derive(-variable, true);
        }
        return clock > before;
    }

    /** Derives the other Booleans, in the opposite order. Once neither sweep changes anything, propagation is at rest. */
    boolean sweepBackwards() {
        int before = clock;
        for (int i = plan.order().length - 1; i >= 0 && !isSettled(plan.order()[i]); i--) {
            derive(plan.order()[i], false);
            derive(-plan.order()[i], false);
        }
        return clock > before;
    }

    /**
     * Where some clause is false if the open Booleans take these values. It must follow a forward sweep with total given
     * Booleans, and says nothing about the points that have a conflict.
     */
    int unsatisfied(IntPredicate trueIfOpen) {
        Int2IntMap falsity = new Int2IntOpenHashMap();
        IntPredicate falseOnlyIfDerived =
                literal -> isSettled(Math.abs(literal)) || trueIfOpen.test(Math.abs(literal)) == (literal > 0);
        IntUnaryOperator whereFalse = literal -> falseOnlyIfDerived.test(literal)
                ? derived(-literal)
                : falsity.computeIfAbsent(literal, unseen -> bdd.not(derived(literal)));
        IntArrayList places = new IntArrayList();
        for (int number = 0; number < plan.lastOf().length; number++) {
            Interrupts.check();
            int[] clause = plan.clauses().clauses()[number];
            int last = plan.lastOf()[number];
            // If the others are false only where that was derived, the sweep has made the last one true.
            if (IntStream.of(clause)
                    .allMatch(literal ->
                            Math.abs(literal) == last || whereFalse.applyAsInt(literal) == derived(-literal))) continue;
            places.add(bdd.all(IntStream.of(clause).map(whereFalse).toArray()));
        }
        return bdd.any(places.toIntArray());
    }

    private boolean isSettled(int variable) {
        return givenAreTotal && plan.given().get(variable);
    }

    private void derive(int head, boolean forwards) {
        Interrupts.check();
        int[] tried = triedAt[forwards ? 0 : 1];
        IntArrayList ways = new IntArrayList();
        for (int number : plan.clauses().holding(head)) {
            int[] clause = plan.clauses().clauses()[number];
            if ((plan.lastOf()[number] == Math.abs(head)) != forwards
                    || !isWorthTrying(clause, head, tried[LiteralCodes.of(head)])) continue;
            int where = bdd.all(IntStream.of(clause)
                    .filter(other -> other != head)
                    .map(other -> derived(-other))
                    .toArray());
            ways.add(where);
            // A variable's own exactly-one adds nothing to what is assumed, and nor does anything to a unit.
            int known = plan.given().get(Math.abs(head)) || derived(head) == Bdd.TRUE ? derived(head) : Bdd.FALSE;
            if (!givenAreTotal && bdd.without(where, known) != Bdd.FALSE) extendCone(head, clause);
        }
        tried[LiteralCodes.of(head)] = clock;
        int where = bdd.any(ways.toIntArray());
        if (isSettled(Math.abs(head))) violated = bdd.or(violated, bdd.and(where, derived(-head)));
        else add(head, where);
    }

    private boolean isWorthTrying(int[] clause, int head, int lastTried) {
        boolean changed = lastTried == 0;
        for (int other : clause) {
            if (other == head) continue;
            if (derived(-other) == Bdd.FALSE) return false;
            changed |= changedAt[LiteralCodes.of(-other)] > lastTried;
        }
        return changed;
    }

    private void extendCone(int head, int[] clause) {
        BitSet body = new BitSet();
        for (int other : clause) {
            if (other == head) continue;
            int slot = LiteralCodes.of(-other);
            if (entangled.get(slot) || body.intersects(cones[slot])) entangled.set(LiteralCodes.of(head));
            body.or(cones[slot]);
        }
        cones[LiteralCodes.of(head)].or(body);
    }

    void add(int literal, int where) {
        int slot = LiteralCodes.of(literal);
        int more = bdd.or(derived[slot], where);
        if (more != derived[slot]) changedAt[slot] = ++clock;
        derived[slot] = more;
    }
}
