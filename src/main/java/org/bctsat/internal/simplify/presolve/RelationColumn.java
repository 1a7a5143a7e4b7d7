package org.bctsat.internal.simplify.presolve;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Automaton;
import org.bctsat.model.ConstraintTree;
import org.bctsat.model.Domain;
import org.bctsat.model.Mdd;
import org.bctsat.model.Relation;
import org.bctsat.model.SmartTable;
import org.bctsat.model.Table;
import org.jspecify.annotations.Nullable;

/**
 * What a relation says about one place of its scope, read from its text without listing any range.
 *
 * @param possible it has no tuple with any other value there
 * @param cuts it treats alike all values from one cut up to just before the next; null if it may tell any two apart
 */
public record RelationColumn(Domain possible, int @Nullable [] cuts) {
    /** A key for caching columns. All places of an automaton or MDD read alike, so they are equal. */
    public record ColumnKey(Relation relation, int position) {
        public ColumnKey {
            if (relation instanceof Automaton || relation instanceof Mdd) position = 0;
        }
    }

    /** The relation has no tuple with any other value at this place. */
    public static Domain possible(Relation relation, int position) {
        return of(relation, position).possible;
    }

    static RelationColumn of(Relation relation, int position) {
        if (relation instanceof Table table) return of(table, position);
        if (relation instanceof ConstraintTree tree) return of(tree, position);
        if (relation instanceof SmartTable smart) {
            RelationColumn constants = of(smart.constants(), position);
            // With references, a forbidden row forbids less than its constants say.
            Domain possible = smart.constants().allows() ? constants.possible : Domain.all();
            return new RelationColumn(possible, smart.isCompared(position) ? null : constants.cuts);
        }
        return of(relation instanceof Mdd mdd ? mdd.asAutomaton() : (Automaton) relation);
    }

    static RelationColumn of(Table table, int position) {
        IntSet singles = new IntOpenHashSet();
        Set<Domain> sets = new HashSet<>();
        for (int row = 0; row < table.rows(); row++) {
            if (table.holdsSet(row, position)) sets.add(table.cell(row, position));
            else singles.add(table.value(row, position));
        }
        singles.forEach(value -> sets.add(Domain.of(value)));
        RelationColumn mentioned = ofSets(sets);
        if (table.allows()) return mentioned;
        return new RelationColumn(
                table.arity().orElse(0) == 1 ? mentioned.possible.complement() : Domain.all(), mentioned.cuts);
    }

    private static RelationColumn of(Automaton automaton) {
        return ofSets(IntStream.range(0, automaton.states())
                .mapToObj(automaton::transitionsFrom)
                .flatMap(List::stream)
                .map(Automaton.Transition::label)
                .collect(Collectors.toSet()));
    }

    private static RelationColumn of(ConstraintTree tree, int position) {
        ConstraintTree.Node original =
                tree.nodes().stream().filter(node -> !node.hidden()).toList().get(position);
        IntSet cuts = new IntOpenHashSet();
        addCuts(original.domain(), cuts);
        for (ConstraintTree.Link link : tree.links()) {
            int side = List.of(link.first(), link.second()).indexOf(original);
            if (side >= 0) cuts.addAll(IntList.of(requireNonNull(of(link.pairs(), side).cuts)));
        }
        return new RelationColumn(original.domain(), cuts.toIntArray());
    }

    static RelationColumn ofSets(Set<Domain> sets) {
        Interrupts.check();
        Domain.Builder union = Domain.builder();
        IntSet cuts = new IntOpenHashSet();
        for (Domain set : sets) {
            union.add(set);
            addCuts(set, cuts);
        }
        return new RelationColumn(union.build(), cuts.toIntArray());
    }

    private static void addCuts(Domain set, IntSet cuts) {
        for (int i = 0; i < set.intervals(); i++) {
            cuts.add(set.low(i));
            if (set.high(i) < Integer.MAX_VALUE) cuts.add(set.high(i) + 1);
        }
    }
}
