package org.bctsat.internal.strength;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bctsat.cnf.UnitPropagator;
import org.bctsat.internal.encode.formula.StoredFormula;
import org.bctsat.internal.support.runtime.Interrupts;

/**
 * Writes the AND and OR gates of a {@link DiagramArgument}. With each OR it adds, as binary clauses, the literals that
 * unit propagation derives from every one of its cases. Those clauses change no model, but without them the SAT solver
 * takes exponential time on a counter.
 */
final class ReasonGates {
    /** A reason that never applies. */
    static final int NEVER = 0;

    private final StoredFormula proposals;
    private final UnitPropagator propagator = new UnitPropagator();
    /** Lemmas are kept only about the Booleans up to this one: those of the state. */
    private final int stateBooleans;

    ReasonGates(StoredFormula proposals, int stateBooleans) {
        this.proposals = proposals;
        this.stateBooleans = stateBooleans;
        proposals.emit(propagator);
    }

    /** A Boolean that can be true only if all of these are. */
    int allOf(int... reasons) {
        if (IntList.of(reasons).contains(NEVER)) return NEVER;
        if (reasons.length == 1) return reasons[0];
        int all = proposals.newVariable();
        for (int reason : reasons) add(-all, reason);
        return all;
    }

    /** A Boolean that can be true only if one of these is. */
    int oneOf(int... reasons) {
        return oneOf(reasons, this::consequences);
    }

    /** The same for several lists that have most of their reasons in common. */
    int[] oneOfEach(List<int[]> lists) {
        Map<Integer, Optional<IntSet>> known = new HashMap<>();
        return lists.stream()
                .mapToInt(reasons -> oneOf(reasons, reason -> known.computeIfAbsent(reason, this::consequences)))
                .toArray();
    }

    private int oneOf(int[] reasons, IntFunction<Optional<IntSet>> consequences) {
        int[] cases = IntStream.of(reasons).filter(reason -> reason != NEVER).toArray();
        if (cases.length < 2) return cases.length == 0 ? NEVER : cases[0];
        List<IntSet> implied = IntStream.of(cases)
                .mapToObj(consequences)
                .flatMap(Optional::stream)
                .sorted(Comparator.comparingInt(IntSet::size))
                .toList();
        int some = proposals.newVariable();
        add(IntStream.concat(IntStream.of(-some), IntStream.of(cases)).toArray());
        for (int literal : implied.isEmpty() ? new int[0] : implied.get(0).toIntArray()) {
            if (!implied.stream().allMatch(set -> set.contains(literal))) continue;
            if (propagator.depth() == 0) propagator.assume(some);
            if (propagator.hasConflict() || propagator.isTrue(literal)) continue;
            propagator.undo();
            add(-some, literal);
        }
        propagator.undoAll();
        return some;
    }

    /** In the order of their derivation, so that early lemmas make later ones needless. Empty on a conflict. */
    private Optional<IntSet> consequences(int reason) {
        Interrupts.check();
        boolean possible = propagator.assume(reason);
        int[] ofState = IntStream.of(propagator.trail())
                .filter(literal -> literal > 0 && literal <= stateBooleans)
                .toArray();
        propagator.undo();
        return possible ? Optional.of(new IntLinkedOpenHashSet(ofState)) : Optional.empty();
    }

    private void add(int... clause) {
        proposals.addClause(clause);
        propagator.addClause(clause);
    }
}
