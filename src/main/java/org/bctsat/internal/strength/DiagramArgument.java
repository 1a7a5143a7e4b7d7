package org.bctsat.internal.strength;

import static org.bctsat.internal.strength.RefinementProver.holds;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.bctsat.cnf.UnitPropagator;
import org.bctsat.internal.encode.formula.StoredFormula;
import org.bctsat.internal.strength.bdd.Bdd;
import org.bctsat.internal.strength.symbolic.ColumnSolutions;
import org.bctsat.internal.support.runtime.Interrupts;

/**
 * Clauses that let a {@link RefinementProver} propose only states that really have no solution. The state must rule out
 * a value on every path through the diagram of the solutions, and a Boolean for each node says that it does so for the
 * paths below or above that node. Without them, refinement takes a step for each solution.
 */
final class DiagramArgument {
    /** A larger diagram is too slow to be of use. */
    private static final long MOST_TRANSITIONS = 1_000_000;
    /** A reason that never applies. */
    private static final int NEVER = 0;

    /** It joins two nodes of the solutions' BDD, and has the literals of its values. */
    private record Edge(int source, int target, IntArrayList values) {}

    private final StoredFormula proposals;
    private final UnitPropagator propagator = new UnitPropagator();
    /** The Booleans up to this one say what the state holds. */
    private final int stateBooleans;

    DiagramArgument(StoredFormula proposals, int stateBooleans) {
        this.proposals = proposals;
        this.stateBooleans = stateBooleans;
        proposals.emit(propagator);
    }

    /** Takes the Boolean by which a proposal names each input literal as the kept one, if it may name any. */
    void require(ColumnSolutions solutions, Int2IntMap keeps) {
        List<List<Edge>> layers = layers(solutions);
        if (layers.isEmpty() || solutions.tuples() == Bdd.FALSE) return;
        Int2IntMap[] deadEnd = new Int2IntMap[layers.size() + 1];
        deadEnd[layers.size()] = new Int2IntOpenHashMap();
        for (int layer = layers.size() - 1; layer >= 0; layer--)
            deadEnd[layer] = blocked(layers.get(layer), Edge::target, deadEnd[layer + 1], Edge::source);
        add(IntStream.concat(keeps.values().intStream(), deadEnd[0].values().intStream())
                .toArray());
        Int2IntMap unreached = new Int2IntOpenHashMap();
        for (int layer = 0; layer < layers.size() && !keeps.isEmpty(); layer++) {
            Map<Integer, IntArrayList> offPath = new HashMap<>();
            for (Edge edge : layers.get(layer)) {
                int reason = either(unreached.get(edge.source), deadEnd[layer + 1].get(edge.target));
                for (int value : edge.values)
                    offPath.computeIfAbsent(value, unseen -> new IntArrayList()).add(reason);
            }
            // A literal may be the kept one only if each value that makes it true is ruled out, or lies on no path.
            int[] values =
                    solutions.columns().get(solutions.space().order()[layer]).literals();
            for (int value : values) {
                int reason = either(holds(-value), allOf(offPath.getOrDefault(value, IntArrayList.of())));
                IntStream.of(values)
                        .map(other -> other == value ? value : -other)
                        .filter(keeps::containsKey)
                        .forEach(literal -> add(-keeps.get(literal), reason));
            }
            unreached = blocked(layers.get(layer), Edge::source, unreached, Edge::target);
        }
    }

    /** None if they are too large. */
    private static List<List<Edge>> layers(ColumnSolutions solutions) {
        List<List<Edge>> layers = new ArrayList<>();
        int[] nodes = {solutions.tuples()};
        long transitions = 0;
        for (int column : solutions.space().order()) {
            int[] literals = solutions.columns().get(column).literals();
            transitions += (long) literals.length * (nodes.length + literals.length);
            if (transitions > MOST_TRANSITIONS) return List.of();
            List<Edge> edges = new ArrayList<>();
            for (int node : nodes) {
                Map<Integer, IntArrayList> byTarget = new LinkedHashMap<>();
                for (int value = 0; value < literals.length; value++)
                    byTarget.computeIfAbsent(solutions.space().after(node, column, value), unseen -> new IntArrayList())
                            .add(literals[value]);
                byTarget.remove(Bdd.FALSE);
                byTarget.forEach((target, values) -> edges.add(new Edge(node, target, values)));
            }
            layers.add(edges);
            nodes = edges.stream().mapToInt(Edge::target).distinct().toArray();
        }
        return layers;
    }

    /** For each node at the far end of these edges, why no path comes to it from the near end. */
    private Int2IntMap blocked(List<Edge> edges, ToIntFunction<Edge> near, Int2IntMap known, ToIntFunction<Edge> far) {
        Map<Integer, IntArrayList> ways = new LinkedHashMap<>();
        for (Edge edge : edges) {
            int ruledOut = allOf(IntArrayList.toList(edge.values.intStream().map(value -> holds(-value))));
            ways.computeIfAbsent(far.applyAsInt(edge), unseen -> new IntArrayList())
                    .add(either(ruledOut, known.get(near.applyAsInt(edge))));
        }
        Int2IntMap reasons = new Int2IntOpenHashMap();
        ways.forEach((node, all) -> reasons.put((int) node, allOf(all)));
        return reasons;
    }

    /** A Boolean that can be true only if all of these are. */
    private int allOf(IntArrayList reasons) {
        if (reasons.contains(NEVER)) return NEVER;
        if (reasons.size() == 1) return reasons.getInt(0);
        int all = proposals.newVariable();
        for (int reason : reasons) add(-all, reason);
        return all;
    }

    /**
     * A Boolean that can be true only if one of these is. It also implies what unit propagation derives from both. That
     * changes no model, but without it the SAT solver takes exponential time on a counter.
     */
    private int either(int first, int second) {
        if (first == NEVER || second == NEVER) return first == NEVER ? second : first;
        IntSet common = consequences(first);
        IntSet others = consequences(second);
        if (common.isEmpty()) common = others;
        else if (!others.isEmpty()) common.retainAll(others);
        int some = proposals.newVariable();
        add(-some, first, second);
        for (int literal : common) {
            if (propagator.depth() == 0) propagator.assume(some);
            if (literal <= 0 || literal > stateBooleans || propagator.hasConflict() || propagator.isTrue(literal))
                continue;
            propagator.undo();
            add(-some, literal);
        }
        propagator.undoAll();
        return some;
    }

    /** In the order of their derivation, so that early lemmas make later ones needless. None on a conflict. */
    private IntSet consequences(int reason) {
        Interrupts.check();
        IntSet implied = new IntLinkedOpenHashSet(propagator.assume(reason) ? propagator.trail() : new int[0]);
        propagator.undo();
        return implied;
    }

    private void add(int... literals) {
        int[] clause =
                IntStream.of(literals).filter(literal -> literal != NEVER).toArray();
        proposals.addClause(clause);
        propagator.addClause(clause);
    }
}
