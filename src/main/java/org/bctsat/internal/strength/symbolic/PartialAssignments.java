package org.bctsat.internal.strength.symbolic;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import org.bctsat.internal.strength.bdd.Bdd;
import org.bctsat.internal.strength.bdd.TupleSpace;
import org.bctsat.model.Domain;

/**
 * Settles the levels on inputs by running unit propagation on all their partial assignments at once. Each value
 * has a level of the diagram, which says that it has been ruled out.
 */
public final class PartialAssignments {
    /** Is shown assumptions under which propagation has not yet refuted a literal, or 0, that no solution has. */
    public interface Suspicion {
        /** Whether they are a counterexample, which ends the proof. */
        boolean isConfirmed(int[] assumed, int kept);
    }

    private final EvaluationOrder plan;
    private final Bdd bdd;
    private final SymbolicPropagator propagator;
    private final TupleSpace space;
    /** By level of the diagram, the literal of its value. */
    private final IntArrayList literals = new IntArrayList();
    /** By layer of the solutions, the level of its first value. */
    private final IntArrayList firstLevels = IntArrayList.of(0);
    /** The partial assignments that some solution agrees with. */
    private final int extensible;

    private int unrefuted = Bdd.TRUE;
    private boolean decomposable = true;

    public PartialAssignments(EvaluationOrder plan, ColumnSolutions solutions, Bdd bdd) {
        this.plan = plan;
        this.bdd = bdd;
        space = solutions.space();
        propagator = new SymbolicPropagator(plan, bdd, false);
        for (int column : space.order()) addColumn(solutions.columns().get(column));
        extensible = extensible(0, solutions.tuples(), new HashMap<>());
        unrefuted = bdd.without(bdd.without(unrefuted, extensible), propagator.violated());
    }

    private void addColumn(SteppedColumn column) {
        int first = literals.size();
        literals.addElements(first, column.literals());
        firstLevels.add(literals.size());
        ToIntFunction<Domain> ruledOut = values -> bdd.all(
                column.indices(values).map(index -> isTrue(first + index)).toArray());
        unrefuted = bdd.without(unrefuted, ruledOut.applyAsInt(column.domain()));
        // The two values of a Boolean are never assumed together.
        column.valuesOfLiteral()
                .forEach((literal, values) -> propagator.assume(
                        -literal,
                        ruledOut.applyAsInt(values),
                        first
                                + (column.literals().length == 2
                                        ? column.indices(values).sum()
                                        : 0)));
    }

    private int extensible(int layer, int rest, Map<IntList, Integer> known) {
        if (rest == Bdd.FALSE || layer == space.order().length) return rest;
        Integer result = known.get(IntList.of(layer, rest));
        if (result != null) return result;
        int first = firstLevels.getInt(layer);
        int ways = Bdd.FALSE;
        for (int level = firstLevels.getInt(layer + 1) - 1; level >= first; level--) {
            int below = extensible(layer + 1, space.after(rest, space.order()[layer], level - first), known);
            ways = bdd.node(level, bdd.or(below, ways), ways);
        }
        bdd.step(Bdd.STEPS_PER_NODE);
        known.put(IntList.of(layer, rest), ways);
        return ways;
    }

    private int isTrue(int level) {
        return bdd.node(level, Bdd.FALSE, Bdd.TRUE);
    }

    /** Whether propagation refutes each partial assignment that has no solution. If not, a suspicion was confirmed. */
    public boolean provesRefutation(Suspicion suspicion) {
        propagator.sweepForwards();
        for (boolean backwards = true; ; backwards = !backwards) {
            refuteByClashes(propagator::isDecomposable);
            int left = unrefuted;
            refuteByClashes(variable -> true);
            decomposable &= left == unrefuted;
            if (unrefuted == Bdd.FALSE) return true;
            if (suspicion.isConfirmed(example(unrefuted), 0)) return false;
            sweep(backwards);
        }
    }

    /**
     * Whether it also sets each input that is implied, once {@link #provesRefutation} has succeeded. If no conflict used a
     * variable twice, that follows at once, as in {@link HornForm#strength}.
     */
    public boolean provesPruning(Suspicion suspicion) {
        if (decomposable) return true;
        boolean backwards = true;
        for (int layer = 0; layer < space.order().length; layer++) {
            for (int level = firstLevels.getInt(layer); level < firstLevels.getInt(layer + 1); level++) {
                int missed = bdd.without(extensible, withOnly(layer, level, extensible, new Int2IntOpenHashMap()));
                while ((missed = bdd.without(missed, propagator.derived(-literals.getInt(level)))) != Bdd.FALSE) {
                    if (suspicion.isConfirmed(example(missed), literals.getInt(level))) return false;
                    sweep(backwards);
                    backwards = !backwards;
                }
            }
        }
        return true;
    }

    /** The conflicts that matter mostly lie at the end. */
    private void refuteByClashes(IntPredicate variables) {
        for (int i = plan.order().length - 1; i >= 0 && unrefuted != Bdd.FALSE; i--) {
            if (variables.test(plan.order()[i])) unrefuted = bdd.without(unrefuted, propagator.clash(plan.order()[i]));
        }
    }

    /** A suspicion that was not confirmed shows that there is more to derive. */
    private void sweep(boolean backwards) {
        boolean changed = backwards
                ? propagator.sweepBackwards() || propagator.sweepForwards()
                : propagator.sweepForwards() || propagator.sweepBackwards();
        if (!changed) throw new IllegalStateException("propagation on diagrams has stopped short of that on clauses");
    }

    /** What is left of a function once the chosen level's value is the only one of its layer. */
    private int withOnly(int layer, int chosen, int node, Int2IntMap copies) {
        int level = bdd.level(node);
        if (level >= firstLevels.getInt(layer + 1)) return node;
        if (level >= firstLevels.getInt(layer))
            return withOnly(layer, chosen, bdd.child(node, level, level != chosen), copies);
        if (!copies.containsKey(node)) {
            int ifFalse = withOnly(layer, chosen, bdd.child(node, level, false), copies);
            int ifTrue = withOnly(layer, chosen, bdd.child(node, level, true), copies);
            copies.put(node, bdd.node(level, ifFalse, ifTrue));
        }
        return copies.get(node);
    }

    private int[] example(int assignments) {
        return bdd.example(assignments).stream()
                .map(level -> -literals.getInt(level))
                .toArray();
    }
}
