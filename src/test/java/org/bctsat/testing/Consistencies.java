package org.bctsat.testing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bctsat.model.Assumption;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;

/** Local consistencies straight from their definitions, on tuples that are found by trying all. */
public final class Consistencies {
    private final Model model;
    private final List<Set<Integer>> domains = new ArrayList<>();
    private final List<List<Map<Variable, Integer>>> relations = new ArrayList<>();

    private Consistencies(Model model, List<Assumption> assumptions) {
        this.model = model;
        Map<Variable, Domain> allowed = model.combine(assumptions);
        for (Variable variable : model.variables()) {
            domains.add(variable.domain()
                    .intersection(allowed.getOrDefault(variable, Domain.all()))
                    .values()
                    .boxed()
                    .collect(Collectors.toCollection(TreeSet::new)));
        }
        for (Constraint constraint : model.constraints()) relations.add(tuples(constraint));
    }

    /**
     * The domains once every value has a tuple in each constraint, and every tuple extends to any {@code k - 1} other
     * constraints: arc consistency for 1, and full pairwise consistency for 2. Empty on a wipe-out.
     */
    public static Optional<List<Set<Integer>>> closure(Model model, int k, List<Assumption> assumptions) {
        Consistencies state = new Consistencies(model, assumptions);
        boolean changed = true;
        while (changed) changed = state.revise(k);
        return state.domains.stream().anyMatch(Set::isEmpty) ? Optional.empty() : Optional.of(state.domains);
    }

    /** The tuples of a constraint. Those of a table are read off its rows, since a wide one has too many to try. */
    public static List<Map<Variable, Integer>> tuples(Constraint constraint) {
        List<Variable> scope = constraint.scope();
        Set<List<Integer>> accepted = new LinkedHashSet<>();
        if (constraint.relation() instanceof Table table && table.allows()) {
            for (int row = 0; row < table.rows(); row++) {
                List<Domain> cells = new ArrayList<>();
                for (Variable variable : scope)
                    cells.add(table.cell(row, cells.size()).intersection(variable.domain()));
                accepted.addAll(BruteForce.tuples(cells));
            }
        } else {
            accepted.addAll(BruteForce.accepted(
                    constraint.relation(), scope.stream().map(Variable::domain).toList()));
        }
        List<Map<Variable, Integer>> tuples = new ArrayList<>();
        for (List<Integer> values : accepted) {
            Map<Variable, Integer> tuple = new HashMap<>();
            for (int i = 0; i < scope.size(); i++) tuple.put(scope.get(i), values.get(i));
            if (scope.stream().map(tuple::get).toList().equals(values)) tuples.add(tuple);
        }
        return tuples;
    }

    private boolean revise(int k) {
        boolean changed = false;
        for (int c = 0; c < relations.size(); c++) {
            List<Map<Variable, Integer>> relation = relations.get(c);
            changed |= relation.removeIf(tuple -> tuple.entrySet().stream()
                    .anyMatch(cell -> !domains.get(cell.getKey().index()).contains(cell.getValue())));
            for (List<Integer> others : subsets(0, Math.min(k, relations.size()) - 1, c))
                changed |= relation.removeIf(tuple -> !extendsTo(tuple, others));
            for (Variable variable : model.constraints().get(c).scope()) {
                changed |= domains.get(variable.index())
                        .retainAll(relation.stream()
                                .map(tuple -> tuple.get(variable))
                                .collect(Collectors.toSet()));
            }
        }
        return changed;
    }

    private List<List<Integer>> subsets(int from, int size, int without) {
        if (size == 0) return List.of(List.of());
        List<List<Integer>> subsets = new ArrayList<>();
        for (int first = from; first < relations.size(); first++) {
            if (first == without) continue;
            for (List<Integer> rest : subsets(first + 1, size - 1, without))
                subsets.add(Stream.concat(Stream.of(first), rest.stream()).toList());
        }
        return subsets;
    }

    private boolean extendsTo(Map<Variable, Integer> tuple, List<Integer> others) {
        if (others.isEmpty()) return true;
        for (Map<Variable, Integer> next : relations.get(others.get(0))) {
            Map<Variable, Integer> both = new HashMap<>(next);
            both.putAll(tuple);
            if (both.entrySet().containsAll(next.entrySet()) && extendsTo(both, others.subList(1, others.size())))
                return true;
        }
        return false;
    }
}
