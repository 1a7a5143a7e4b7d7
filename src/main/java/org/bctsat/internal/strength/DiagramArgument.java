package org.bctsat.internal.strength;

import static org.bctsat.internal.strength.RefinementProver.holds;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.bctsat.cnf.UnitPropagator;
import org.bctsat.internal.encode.formula.StoredFormula;
import org.bctsat.internal.strength.bdd.Bdd;
import org.bctsat.internal.strength.symbolic.ColumnCodes;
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

    /** The input literals that a value makes true, and the reason that says that the state has ruled it out. */
    private record Value(IntList code, int ruledOut) {}

    /** It joins two nodes of the solutions' BDD. */
    private record Edge(int source, int target, List<Value> values) {}

    private record Level(List<Value> values, List<Edge> edges) {}

    private final LoadedCnf loaded;
    private final StoredFormula proposals;
    private final UnitPropagator propagator = new UnitPropagator();
    /** The Booleans up to this one say what the state holds. */
    private final int stateBooleans;

    DiagramArgument(LoadedCnf loaded, StoredFormula proposals) {
        this.loaded = loaded;
        this.proposals = proposals;
        stateBooleans = 2 * loaded.cnf().variables();
        proposals.emit(propagator);
    }

    /** Takes the Boolean by which a proposal names each input literal as the kept one, if it may name any. */
    void require(ColumnSolutions solutions, Int2IntMap keeps) {
        List<Level> layers = layers(solutions);
        if (layers.isEmpty() || solutions.tuples() == Bdd.FALSE) return;
        Int2IntMap[] deadEnd = new Int2IntMap[layers.size() + 1];
        deadEnd[layers.size()] = new Int2IntOpenHashMap();
        for (int layer = layers.size() - 1; layer >= 0; layer--)
            deadEnd[layer] = blocked(layers.get(layer).edges, Edge::target, deadEnd[layer + 1], Edge::source);
        add(IntStream.concat(keeps.values().intStream(), deadEnd[0].values().intStream())
                .toArray());
        Int2IntMap unreached = new Int2IntOpenHashMap();
        for (int layer = 0; layer < layers.size() && !keeps.isEmpty(); layer++) {
            IdentityHashMap<Value, IntArrayList> offPath = new IdentityHashMap<>();
            for (Edge edge : layers.get(layer).edges) {
                int reason = either(unreached.get(edge.source), deadEnd[layer + 1].get(edge.target));
                for (Value value : edge.values)
                    offPath.computeIfAbsent(value, unseen -> new IntArrayList()).add(reason);
            }
            // A literal may be the kept one only if each value that makes it true is ruled out, or lies on no path.
            for (Value value : layers.get(layer).values) {
                int reason = either(value.ruledOut, allOf(offPath.getOrDefault(value, IntArrayList.of())));
                value.code.intStream().filter(keeps::containsKey).forEach(literal -> add(-keeps.get(literal), reason));
            }
            unreached = blocked(layers.get(layer).edges, Edge::source, unreached, Edge::target);
        }
    }

    /** None if they are too large. */
    private List<Level> layers(ColumnSolutions solutions) {
        List<Level> layers = new ArrayList<>();
        int[] nodes = {solutions.tuples()};
        double transitions = 0;
        for (int column : solutions.space().order()) {
            long size = loaded.codes().columns().get(column).domain().size();
            transitions += (double) size * (double) (nodes.length + size);
            if (transitions > MOST_TRANSITIONS) return List.of();
            List<Value> values = IntStream.range(0, (int) size)
                    .mapToObj(index -> value(solutions, column, index))
                    .toList();
            List<Edge> edges = new ArrayList<>();
            for (int node : nodes) {
                Map<Integer, List<Value>> byTarget = new LinkedHashMap<>();
                for (int index = 0; index < size; index++)
                    byTarget.computeIfAbsent(solutions.space().after(node, column, index), unseen -> new ArrayList<>())
                            .add(values.get(index));
                byTarget.remove(Bdd.FALSE);
                byTarget.forEach((target, own) -> edges.add(new Edge(node, target, own)));
            }
            layers.add(new Level(values, edges));
            nodes = edges.stream().mapToInt(Edge::target).distinct().toArray();
        }
        return layers;
    }

    /** Any false literal of its code rules a value out. If the literals keep in step, its own is then false too. */
    private Value value(ColumnSolutions solutions, int column, int index) {
        ColumnCodes.Column codes = loaded.codes().columns().get(column);
        int value = codes.domain().valueAt(index);
        IntList code = new IntArrayList();
        codes.valuesOfLiteral().forEach((literal, values) -> {
            if (loaded.inputs().get(Math.abs(literal)) && values.contains(value)) code.add((int) literal);
        });
        IntStream needed = solutions.keepInStep()
                ? IntStream.of(solutions.columns().get(column).literals()[index])
                : code.intStream();
        return new Value(code, needed.map(literal -> holds(-literal)).reduce(NEVER, this::either));
    }

    /** For each node at the far end of these edges, why no path comes to it from the near end. */
    private Int2IntMap blocked(List<Edge> edges, ToIntFunction<Edge> near, Int2IntMap known, ToIntFunction<Edge> far) {
        Map<Integer, IntArrayList> ways = new LinkedHashMap<>();
        for (Edge edge : edges) {
            int ruledOut = allOf(IntArrayList.toList(edge.values.stream().mapToInt(Value::ruledOut)));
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
