package org.bctsat.internal.strength.bdd;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectArrayMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Automaton;
import org.bctsat.model.Condition;
import org.bctsat.model.ConstraintTree;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Mdd;
import org.bctsat.model.Relation;
import org.bctsat.model.SmartTable;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;

/** The tuples on which a relation accepts some expressions, read straight from its rows, transitions or links. */
record RelationBdd(ExpressionBdd expressions, Bdd bdd, List<? extends Expression> scope) {
    int of(Relation relation) {
        if (relation instanceof Table table) return rows(table, row -> Bdd.TRUE);
        if (relation instanceof SmartTable table) return rows(table.constants(), row -> references(table, row));
        if (relation instanceof Mdd mdd) return of(mdd.asAutomaton());
        if (relation instanceof Automaton automaton) return words(automaton);
        if (relation instanceof ConstraintTree tree) return tuples(tree);
        return expressions.isTrue(((Condition) relation)
                .over(scope.stream().map(Variable.class::cast).toList()));
    }

    private int rows(Table table, IntUnaryOperator alsoNeeded) {
        int[] columns = IntStream.range(0, scope.size()).toArray();
        int[] tops = scope.stream().mapToInt(expressions::top).toArray();
        IntArrays.stableSort(columns, (a, b) -> Integer.compare(tops[a], tops[b]));
        int[][] cells =
                IntStream.of(columns).mapToObj(column -> cells(table, column)).toArray(int[][]::new);
        int listed = anyRow(cells, 0, IntStream.range(0, table.rows()).toArray(), alsoNeeded);
        return table.allows()
                ? listed
                : bdd.without(
                        bdd.all(IntStream.of(columns)
                                .map(column -> cell(column, Domain.all()))
                                .toArray()),
                        listed);
    }

    private int[] cells(Table table, int column) {
        Int2IntMap byValue = new Int2IntOpenHashMap();
        Interrupts.check();
        return IntStream.range(0, table.rows())
                .map(row -> table.holdsSet(row, column)
                        ? cell(column, table.cell(row, column))
                        : byValue.computeIfAbsent(
                                table.value(row, column), (int value) -> cell(column, Domain.of(value))))
                .toArray();
    }

    /** From one of the columns down. Rows that have the same cell there go on together. */
    private int anyRow(int[][] cells, int from, int[] rows, IntUnaryOperator alsoNeeded) {
        if (rows.length == 1 || from == cells.length) {
            int rest = Bdd.FALSE;
            for (int row : rows) rest = bdd.or(rest, alsoNeeded.applyAsInt(row));
            for (int column = cells.length - 1; column >= from; column--) rest = bdd.and(cells[column][rows[0]], rest);
            return rest;
        }
        int[] here = cells[from];
        IntArrays.unstableSort(rows, (a, b) -> Integer.compare(here[a], here[b]));
        IntArrayList groups = new IntArrayList();
        for (int start = 0, end = 0; start < rows.length; start = end) {
            while (end < rows.length && here[rows[end]] == here[rows[start]]) end++;
            groups.add(bdd.and(
                    here[rows[start]], anyRow(cells, from + 1, Arrays.copyOfRange(rows, start, end), alsoNeeded)));
        }
        return bdd.any(groups.toIntArray());
    }

    private int references(SmartTable table, int row) {
        IntArrayList all = new IntArrayList();
        table.references(row).forEach((column, reference) -> {
            Expression sum = Expression.of(reference.offset());
            for (int other : reference.added()) sum = sum.plus(scope.get(other));
            for (int other : reference.subtracted()) sum = sum.minus(scope.get(other));
            all.add(expressions.isTrue(scope.get(column).compare(reference.operator(), sum)));
        });
        return bdd.all(all.toIntArray());
    }

    /** For each state that a prefix reaches, the suffixes that it accepts, from the last column back. */
    private int words(Automaton automaton) {
        List<Int2ObjectMap<Domain>> moves = IntStream.range(0, automaton.states())
                .mapToObj(state -> byTarget(automaton, state))
                .toList();
        List<IntSet> reached = new ArrayList<>(List.of(IntSet.of(automaton.start())));
        for (int column = 0; column < scope.size(); column++) {
            Interrupts.check();
            IntSet next = new IntOpenHashSet();
            for (int state : reached.get(column).toIntArray())
                next.addAll(moves.get(state).keySet());
            reached.add(next);
        }
        int[] below = IntStream.range(0, automaton.states())
                .map(state -> automaton.isAccepting(state) ? Bdd.TRUE : Bdd.FALSE)
                .toArray();
        int[] here = new int[below.length];
        for (int column = scope.size() - 1; column >= 0; column--) {
            int[] states = reached.get(column).toIntArray();
            for (int state : states) {
                IntArrayList ways = new IntArrayList();
                for (Int2ObjectMap.Entry<Domain> move : moves.get(state).int2ObjectEntrySet())
                    ways.add(bdd.and(cell(column, move.getValue()), below[move.getIntKey()]));
                here[state] = bdd.any(ways.toIntArray());
            }
            for (int state : states) below[state] = here[state];
        }
        return below[automaton.start()];
    }

    private static Int2ObjectMap<Domain> byTarget(Automaton automaton, int state) {
        Map<Integer, Domain.Builder> labels = new HashMap<>();
        for (Automaton.Transition move : automaton.transitionsFrom(state))
            labels.computeIfAbsent(move.to(), unseen -> Domain.builder()).add(move.label());
        Int2ObjectMap<Domain> moves = new Int2ObjectArrayMap<>();
        labels.forEach((target, label) -> moves.put((int) target, label.build()));
        return moves;
    }

    /** Folds each leaf into its neighbour until one node is left. By node and value, where what was folded in agrees. */
    private int tuples(ConstraintTree tree) {
        List<int[]> agreeing = new ArrayList<>();
        int column = 0;
        for (ConstraintTree.Node node : tree.nodes()) {
            int own = node.hidden() ? -1 : column++;
            agreeing.add(node.domain()
                    .values()
                    .map(value -> own < 0 ? Bdd.TRUE : cell(own, Domain.of(value)))
                    .toArray());
        }
        int[] degree = new int[agreeing.size()];
        List<ConstraintTree.Link> left = new ArrayList<>(tree.links());
        for (ConstraintTree.Link link : left) {
            degree[link.first().index()]++;
            degree[link.second().index()]++;
        }
        for (int i = left.size() - 1; !left.isEmpty(); i = i > 0 ? i - 1 : left.size() - 1) {
            ConstraintTree.Link link = left.get(i);
            boolean firstIsLeaf =
                    link.first().index() > 0 && degree[link.first().index()] == 1;
            ConstraintTree.Node leaf = firstIsLeaf ? link.first() : link.second();
            ConstraintTree.Node rest = firstIsLeaf ? link.second() : link.first();
            if (leaf.index() == 0 || degree[leaf.index()] > 1) continue;
            int[] ofRest = agreeing.get(rest.index());
            for (int value = 0; value < ofRest.length; value++) {
                int[] supports = partners(
                                link.pairs(), firstIsLeaf ? 1 : 0, rest.domain().valueAt(value))
                        .intersection(leaf.domain())
                        .values()
                        .map(partner ->
                                agreeing.get(leaf.index())[(int) leaf.domain().indexOf(partner)])
                        .toArray();
                ofRest[value] = bdd.and(ofRest[value], bdd.any(supports));
            }
            degree[rest.index()]--;
            left.remove(i);
        }
        return bdd.any(agreeing.get(0));
    }

    private static Domain partners(Table pairs, int column, int value) {
        Interrupts.check();
        Domain.Builder listed = Domain.builder();
        for (int row = 0; row < pairs.rows(); row++) {
            if (pairs.cell(row, column).contains(value)) listed.add(pairs.cell(row, 1 - column));
        }
        return pairs.allows() ? listed.build() : listed.build().complement();
    }

    private int cell(int column, Domain values) {
        return expressions.isIn(scope.get(column), values);
    }
}
