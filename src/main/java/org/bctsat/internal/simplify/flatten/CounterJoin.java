package org.bctsat.internal.simplify.flatten;

import static org.bctsat.internal.simplify.flatten.Booleans.TRUE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bctsat.internal.relation.diagram.StateSpace;
import org.bctsat.internal.simplify.flat.FlatConstraint;
import org.bctsat.internal.simplify.flat.FlatConstraint.Comparison;
import org.bctsat.internal.simplify.flat.FlatConstraint.Linear;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.model.Automaton;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Lets an automaton keep a sum over its own variables in its states: a count of shifts, say, or a cost. Arc consistency on
 * the product is stronger than on the two apart (Demassey, Pesant and Rousseau 2006). It is made only where it has no more
 * transitions than they have together: on rosters, products of twice the size took a SAT solver twice as long.
 */
final class CounterJoin {

    /** The partial sum once the comparison is sure to hold. */
    private static final long SETTLED = -1;

    /** A state of the automaton, and the sum so far. */
    private record State(int inner, long sum) {}

    /** The terms add up to the total or, unless exactly, to less. */
    private record Count(Map<Variable, View> terms, long total, boolean exactly) {
        static final Count NONE = new Count(Map.of(), 0, false);
    }

    private static final Automaton ANY = Automaton.startingAt("any")
            .transition("any", Domain.all(), "any")
            .accepting("any")
            .build();

    private final FlatBuilder flat;
    private final Function<Variable, Domain> domains;
    private final List<Constraint> relations;
    private final Map<Variable, IntList> automataOf = new HashMap<>();

    /** By the index of a relation, the transitions of the parts that it has been made of. */
    private final Map<Integer, Long> parts = new HashMap<>();

    /** Products take the places of automata in the list. */
    CounterJoin(FlatBuilder flat, List<Constraint> relations, Function<Variable, Domain> domains) {
        this.flat = flat;
        this.relations = relations;
        this.domains = domains;
        for (int i = 0; i < relations.size(); i++) {
            List<Variable> scope = relations.get(i).scope();
            if (!(relations.get(i).relation() instanceof Automaton) || new HashSet<>(scope).size() < scope.size())
                continue;
            for (Variable variable : scope)
                automataOf
                        .computeIfAbsent(variable, unseen -> new IntArrayList())
                        .add(i);
        }
    }

    /** Whether an automaton has taken the constraint in. */
    boolean absorbs(FlatConstraint constraint) {
        if (automataOf.isEmpty() || constraint.guard() != TRUE || !(constraint instanceof Linear linear)) return false;
        if (linear.comparison() == Comparison.NOT_EQUAL
                || linear.sum().terms().size() < 3
                || linear.sum().hasWideTerm()) return false;
        Map<Variable, View> terms = new LinkedHashMap<>();
        for (View term : linear.sum().terms()) {
            View whole = flat.ints.overOwner(term);
            Variable variable = flat.userOf(whole.variable());
            if (variable == null || terms.put(variable, whole) != null) return false;
        }
        // One of the first two terms is in the scope, since only one may be outside.
        return terms.keySet().stream()
                .limit(2)
                .flatMapToInt(variable ->
                        automataOf.getOrDefault(variable, IntList.of()).intStream())
                .distinct()
                .anyMatch(index -> join(index, linear, terms));
    }

    private boolean join(int index, Linear linear, Map<Variable, View> terms) {
        Constraint host = relations.get(index);
        Set<Variable> scope = new LinkedHashSet<>(host.scope());
        scope.addAll(terms.keySet());
        if (scope.size() > host.scope().size() + 1) return false;
        Automaton automaton = (Automaton) host.relation();
        List<Variable> columns = List.copyOf(scope);
        int length = host.scope().size();
        long most = flat.tuning.get(Tunables.COUNTER_JOIN_SIZE);
        Count count = new Count(terms, -linear.sum().low(), linear.comparison() == Comparison.EQUAL);
        Automaton alone = unroll(automaton, length, host.scope(), Count.NONE, most);
        Automaton counter = unroll(ANY, length, columns, count, most);
        if (alone == null || counter == null) return false;
        long apart = parts.getOrDefault(index, transitions(alone)) + transitions(counter);
        Automaton product = unroll(automaton, length, columns, count, Math.min(most, apart));
        if (product == null) return false;
        parts.put(index, apart);
        relations.set(
                index, new Constraint(host.name() + " (with " + linear.origin().name() + ")", product, columns));
        return true;
    }

    private static long transitions(Automaton automaton) {
        return IntStream.range(0, automaton.states())
                .mapToLong(state -> automaton.transitionsFrom(state).size())
                .sum();
    }

    /** The words that keep the count, and whose first so many values the automaton accepts. Null if there are too many transitions. */
    private @Nullable Automaton unroll(
            Automaton automaton, int length, List<Variable> columns, Count count, long mostTransitions) {
        List<Map<Long, Domain>> weights = new ArrayList<>();
        // The most that the columns after each can add.
        long[] remaining = new long[columns.size()];
        long rest = count.terms.values().stream().mapToLong(View::high).sum();
        for (Variable variable : columns) {
            View term = count.terms.get(variable);
            if (term != null) rest -= term.high();
            remaining[weights.size()] = rest;
            weights.add(term == null ? Map.of(0L, domains.apply(variable)) : valuesByWeight(term));
        }
        StateSpace<State> product = (place, state, out) -> {
            List<Automaton.Transition> moves = place < length
                    ? automaton.transitionsFrom(state.inner)
                    : List.of(new Automaton.Transition(state.inner, Domain.all(), state.inner));
            for (Automaton.Transition move : moves) {
                weights.get(place).forEach((weight, values) -> {
                    Domain label = move.label().intersection(values);
                    long sum = state.sum + weight;
                    long highest = sum + remaining[place];
                    boolean fails =
                            state.sum != SETTLED && (sum > count.total || (count.exactly && highest < count.total));
                    boolean settled = state.sum == SETTLED || (!count.exactly && highest <= count.total);
                    if (!label.isEmpty() && !fails) out.accept(label, new State(move.to(), settled ? SETTLED : sum));
                });
            }
            return true;
        };
        return StateSpace.unroll(
                        new State(automaton.start(), 0),
                        columns.size(),
                        state -> automaton.isAccepting(state.inner),
                        mostTransitions,
                        product)
                .orElse(null);
    }

    private Map<Long, Domain> valuesByWeight(View term) {
        Domain values = flat.column(term.variable()).values();
        Map<Long, Domain.Builder> builders = new TreeMap<>();
        for (int i = 0; i < term.size(); i++)
            builders.computeIfAbsent(term.value(i), unseen -> Domain.builder())
                    .add(values.valueAt(i), values.valueAt(i));
        Map<Long, Domain> weights = new TreeMap<>();
        builders.forEach((weight, builder) -> weights.put(weight, builder.build()));
        return weights;
    }
}
