package org.bctsat.internal.proof.reference;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Automaton;
import org.bctsat.model.ColumnReference;
import org.bctsat.model.Constraint;
import org.bctsat.model.ConstraintTree;
import org.bctsat.model.Domain;
import org.bctsat.model.Mdd;
import org.bctsat.model.Relation;
import org.bctsat.model.SmartTable;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;

/** One table, MDD, automaton or tree as gates over the Booleans of its variables' values. */
final class RelationGates {
    /** In place of a literal, for a cell or a label that none of the variable's values matches. */
    private static final int NO_MATCH = 0;

    private record Cell(int column, Domain values) {}

    private final List<Variable> scope;
    private final int[][] values;
    private final GateWriter gates;
    private final Map<Cell, Integer> cells = new HashMap<>();

    private RelationGates(List<Variable> scope, Function<Variable, int[]> values, GateWriter gates) {
        this.scope = scope;
        this.values = scope.stream().map(values).toArray(int[][]::new);
        this.gates = gates;
    }

    static void write(Constraint constraint, Function<Variable, int[]> values, GateWriter gates) {
        RelationGates writer = new RelationGates(constraint.scope(), values, gates);
        Relation relation = constraint.relation();
        if (relation instanceof Table table) writer.table(table, row -> Map.of());
        else if (relation instanceof SmartTable table) writer.table(table.constants(), table::references);
        else if (relation instanceof Mdd mdd) writer.automaton(mdd.asAutomaton());
        else if (relation instanceof Automaton automaton) writer.automaton(automaton);
        else writer.tree((ConstraintTree) relation);
    }

    private void table(Table table, Function<Integer, Map<Integer, ColumnReference>> references) {
        int[][] matches = new int[table.rows()][scope.size()];
        for (int column = scope.size() - 1; column >= 0; column--) {
            for (int row = 0; row < table.rows(); row++)
                matches[row][column] = table.holdsSet(row, column)
                        ? among(column, table.cell(row, column))
                        : is(column, table.value(row, column));
        }
        IntArrayList allowed = new IntArrayList();
        for (int row = 0; row < table.rows(); row++) {
            IntArrayList inputs = IntArrayList.wrap(matches[row]);
            if (inputs.contains(NO_MATCH)) continue;
            references.apply(row).forEach((column, reference) -> inputs.set((int) column, compares(column, reference)));
            if (table.allows()) allowed.add(gates.and(inputs.toIntArray()));
            else gates.forbidAll(inputs.toIntArray());
        }
        if (table.allows()) gates.requireAny(allowed.toIntArray());
    }

    /** An OR over the values of the columns that a cell refers to. */
    private int compares(int column, ColumnReference reference) {
        List<Integer> others = new ArrayList<>(reference.added());
        others.addAll(reference.subtracted());
        IntArrayList cases = new IntArrayList();
        Tuples.forEach(others.stream().map(this::domain).toList(), tuple -> {
            long sum = reference.offset();
            int[] inputs = new int[tuple.length + 1];
            for (int i = 0; i < tuple.length; i++) {
                sum += i < reference.added().size() ? tuple[i] : -(long) tuple[i];
                inputs[i] = is(others.get(i), tuple[i]);
            }
            long bound = sum;
            inputs[tuple.length] = among(
                    column,
                    Domain.of(domain(column)
                            .values()
                            .filter(value -> reference.operator().holds(value, bound))
                            .toArray()));
            if (inputs[tuple.length] != NO_MATCH) cases.add(gates.and(inputs));
        });
        return gates.or(cases.toIntArray());
    }

    /** The gate of a state at a position says that the rest of the tuple is accepted from there. */
    private void automaton(Automaton automaton) {
        List<int[]> reached = new ArrayList<>();
        reached.add(new int[] {automaton.start()});
        for (int column = 0; column < scope.size(); column++) {
            Interrupts.check();
            reached.add(successors(automaton, reached.get(column), column));
        }
        Int2IntMap below = new Int2IntOpenHashMap();
        for (int state : reached.get(scope.size()))
            below.put(state, automaton.isAccepting(state) ? gates.and() : gates.or());
        for (int column = scope.size() - 1; column >= 0; column--) {
            Int2IntMap here = new Int2IntOpenHashMap();
            for (int state : reached.get(column)) {
                IntArrayList moves = new IntArrayList();
                for (Automaton.Transition move : automaton.transitionsFrom(state)) {
                    int label = among(column, move.label());
                    if (label != NO_MATCH) moves.add(gates.and(label, below.get(move.to())));
                }
                here.put(state, gates.or(moves.toIntArray()));
            }
            below = here;
        }
        gates.requireAny(below.get(automaton.start()));
    }

    private int[] successors(Automaton automaton, int[] states, int column) {
        BitSet targets = new BitSet();
        for (int state : states) {
            for (Automaton.Transition move : automaton.transitionsFrom(state)) {
                if (!targets.get(move.to())
                        && !move.label().intersection(domain(column)).isEmpty()) targets.set(move.to());
            }
        }
        return targets.stream().toArray();
    }

    private void tree(ConstraintTree tree) {
        ConstraintTree.Node root = tree.nodes().get(0);
        gates.requireAny(completes(tree, root, root));
    }

    /** For each value of a node, a gate that says that the part of the tree away from its parent goes with it. */
    private int[] completes(ConstraintTree tree, ConstraintTree.Node node, ConstraintTree.Node parent) {
        int[] own = node.domain().values().toArray();
        List<IntArrayList> inputs =
                IntStream.of(own).mapToObj(value -> new IntArrayList()).toList();
        if (!node.hidden()) {
            int column = (int) tree.nodes().stream()
                    .filter(other -> !other.hidden() && other.index() < node.index())
                    .count();
            for (int i = 0; i < own.length; i++)
                inputs.get(i).add(domain(column).contains(own[i]) ? is(column, own[i]) : gates.or());
        }
        for (ConstraintTree.Link link : tree.links()) {
            boolean first = link.first().equals(node);
            ConstraintTree.Node child = first ? link.second() : link.first();
            if (child.equals(parent) || !(first || link.second().equals(node))) continue;
            int[] below = completes(tree, child, node);
            for (int i = 0; i < own.length; i++) {
                IntArrayList fitting = new IntArrayList();
                for (int j = 0; j < below.length; j++) {
                    int other = child.domain().valueAt(j);
                    if (first
                            ? link.pairs().accepts(own[i], other)
                            : link.pairs().accepts(other, own[i])) fitting.add(below[j]);
                }
                inputs.get(i).add(gates.or(fitting.toIntArray()));
            }
        }
        return inputs.stream().mapToInt(all -> gates.and(all.toIntArray())).toArray();
    }

    private int is(int column, int value) {
        long index = domain(column).indexOf(value);
        return index < 0 ? NO_MATCH : values[column][(int) index];
    }

    /** The Boolean of the one value that matches, or else an OR that equal cells share. */
    private int among(int column, Domain set) {
        return cells.computeIfAbsent(new Cell(column, set), cell -> {
            int[] members = set.intersection(domain(column))
                    .values()
                    .map(value -> is(column, value))
                    .toArray();
            return members.length == 0 ? NO_MATCH : members.length == 1 ? members[0] : gates.or(members);
        });
    }

    private Domain domain(int column) {
        return scope.get(column).domain();
    }
}
