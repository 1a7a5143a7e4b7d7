package org.bctsat.internal.simplify.infer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Condition;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Expressions;
import org.bctsat.model.Variable;

/**
 * Finds all-different constraints among variables that differ in pairs. It grows a clique greedily from each edge that
 * no earlier clique has covered.
 */
public final class Cliques {
    /** Look-ups in the graph: about a third of a second. */
    private static final long MOST_STEPS = 20_000_000;

    /** At-most-one takes three clauses for each variable, so it is smaller once it replaces more pairs than that. */
    private static final int PAIRS_PER_VARIABLE = 3;

    /** With at most one spare value for every so many variables, counting the values finds what pairs do not. */
    private static final int VARIABLES_PER_SPARE_VALUE = 4;

    /** @param example one of the constraints that it was found in */
    private record Clique(List<Variable> variables, Constraint example) {}

    /** Between two variables. */
    private static final class Edge {
        final List<Constraint> constraints = new ArrayList<>(1);
        boolean onlyDiffer;
        boolean tried;
        boolean covered;
    }

    private final Pairing.Judge judge = new Pairing.Judge();
    private final Map<Variable, Map<Variable, Edge>> graph = new LinkedHashMap<>();
    private final List<Clique> found = new ArrayList<>();
    private final Set<Constraint> replaced = Collections.newSetFromMap(new IdentityHashMap<>());
    private long steps;

    private Cliques(List<Constraint> constraints) {
        constraints.forEach(this::enter);
        graph.forEach((variable, edges) -> edges.forEach((neighbour, edge) -> {
            if (!edge.tried && steps < MOST_STEPS) consider(grow(variable, neighbour), edge);
        }));
    }

    /** Adds each as a side constraint, drops the pairs that say no more than it does, and returns how many there are. */
    public static long apply(Draft draft) {
        Cliques cliques = new Cliques(draft.constraints());
        if (cliques.found.isEmpty()) return 0;
        List<Constraint> constraints = new ArrayList<>(draft.constraints());
        constraints.removeIf(cliques.replaced::contains);
        for (Clique clique : cliques.found) {
            Condition differ = new Condition("allDifferent", Expressions.allDifferent(clique.variables));
            constraints.add(draft.derived(clique.example, differ, clique.variables));
        }
        draft.replaceConstraints(constraints);
        return cliques.found.size();
    }

    private void enter(Constraint constraint) {
        Pairing pairing = judge.of(constraint);
        if (pairing != Pairing.DIFFERENT && pairing != Pairing.IMPLIES_DIFFERENT) return;
        Variable first = constraint.scope().get(0);
        Variable second = constraint.scope().get(1);
        Edge edge = edges(first).computeIfAbsent(second, unseen -> new Edge());
        edges(second).put(first, edge);
        edge.constraints.add(constraint);
        edge.onlyDiffer |= pairing == Pairing.DIFFERENT;
    }

    private Map<Variable, Edge> edges(Variable variable) {
        return graph.computeIfAbsent(variable, unseen -> new LinkedHashMap<>());
    }

    /** Adds the common neighbour that brings the most uncovered edges, for as long as there is one. */
    private List<Variable> grow(Variable first, Variable second) {
        Interrupts.check();
        List<Variable> clique = new ArrayList<>(List.of(first));
        Map<Variable, Integer> gains = new LinkedHashMap<>();
        edges(first).forEach((neighbour, edge) -> gains.put(neighbour, edge.covered ? 0 : 1));
        for (Variable next = second;
                ;
                next = Collections.max(gains.entrySet(), Map.Entry.comparingByValue())
                        .getKey()) {
            clique.add(next);
            steps += gains.size();
            Map<Variable, Edge> edges = edges(next);
            gains.keySet().retainAll(edges.keySet());
            if (gains.isEmpty()) return clique;
            gains.replaceAll((candidate, gain) -> requireNonNull(edges.get(candidate)).covered ? gain : gain + 1);
        }
    }

    private void consider(List<Variable> clique, Edge seed) {
        List<Edge> fresh = new ArrayList<>();
        Domain.Builder values = Domain.builder();
        for (int i = 0; i < clique.size(); i++) {
            values.add(clique.get(i).domain());
            for (Variable earlier : clique.subList(0, i)) {
                Edge edge = requireNonNull(edges(earlier).get(clique.get(i)));
                edge.tried = true;
                if (!edge.covered) fresh.add(edge);
            }
        }
        int size = clique.size();
        steps += (long) size * size;
        long spare = values.build().size() - size;
        boolean isTight = size > 2 && spare * VARIABLES_PER_SPARE_VALUE <= size && (spare < 0 || fresh.size() >= size);
        if (!isTight && fresh.stream().filter(edge -> edge.onlyDiffer).count() <= (long) PAIRS_PER_VARIABLE * size)
            return;
        found.add(new Clique(
                clique.stream().sorted(Comparator.comparingInt(Variable::index)).toList(), seed.constraints.get(0)));
        for (Edge edge : fresh) {
            edge.covered = true;
            edge.constraints.stream()
                    .filter(constraint -> judge.of(constraint) == Pairing.DIFFERENT)
                    .forEach(replaced::add);
        }
    }
}
