package org.bctsat.internal.format.flatzinc;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bctsat.model.Automaton;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;

/** An automaton or MDD with numbered nodes, and a cost on each edge. */
final class WeightedAutomaton {
    private record Step(int from, int to, int cost) {}

    private record Visit(int depth, int node, int total) {
        String name() {
            return depth + " " + node + " " + total;
        }
    }

    private static final String PAID = "paid";
    private static final String FAILED = "failed";

    private final int start;
    private final Domain accepting;
    private final WideCodes codes;
    private final Map<Step, Domain.Builder> labels = new LinkedHashMap<>();

    /** Takes all the labels that its edges will have. */
    WeightedAutomaton(int start, Domain accepting, List<IntegerSet> alphabet) {
        this.start = start;
        this.accepting = accepting;
        codes = new WideCodes(alphabet);
    }

    void add(int from, IntegerSet label, int to, int cost) {
        if (!label.ranges().isEmpty())
            labels.computeIfAbsent(new Step(from, to, cost), unseen -> Domain.builder())
                    .add(codes.of(label));
    }

    WideCodes codes() {
        return codes;
    }

    /** The terms as its automata read them. */
    List<Expression> coded(List<Expression> terms) {
        return terms.stream().map(codes::of).toList();
    }

    Automaton automaton() {
        Automaton.Builder automaton = Automaton.startingAt(node(start));
        if (accepting.contains(start)) automaton.accepting(node(start));
        labels.forEach((step, label) -> {
            automaton.transition(node(step.from), label.build(), node(step.to));
            if (accepting.contains(step.to)) automaton.accepting(node(step.to));
        });
        return automaton.build();
    }

    /** Those of the edges, and 0. */
    Domain costs() {
        Domain.Builder costs = Domain.builder().add(0, 0);
        for (Step step : labels.keySet()) costs.add(step.cost, step.cost);
        return costs.build();
    }

    /** Reads a word of this length, and then the sum of its costs. Empty if that takes too many transitions. */
    Optional<Automaton> withTotal(int length, int mostTransitions) {
        Map<Integer, Map<Step, Domain>> outgoing = new HashMap<>();
        labels.forEach((step, label) -> outgoing.computeIfAbsent(step.from, unseen -> new LinkedHashMap<>())
                .put(step, label.build()));
        Set<Visit> layer = Set.of(new Visit(0, start, 0));
        Automaton.Builder automaton =
                Automaton.startingAt(new Visit(0, start, 0).name()).accepting(PAID);
        int transitions = 0;
        for (int depth = 1; depth <= length; depth++) {
            Set<Visit> next = new LinkedHashSet<>();
            for (Visit visit : layer) {
                for (Map.Entry<Step, Domain> edge :
                        outgoing.getOrDefault(visit.node, Map.of()).entrySet()) {
                    long total = (long) visit.total + edge.getKey().cost;
                    if (++transitions > mostTransitions || total != (int) total) return Optional.empty();
                    Visit reached = new Visit(depth, edge.getKey().to, (int) total);
                    automaton.transition(visit.name(), edge.getValue(), reached.name());
                    next.add(reached);
                }
            }
            layer = next;
        }
        for (Visit visit : layer) {
            if (accepting.contains(visit.node)) automaton.transition(visit.name(), visit.total, PAID);
        }
        return Optional.of(automaton.build());
    }

    /**
     * Reads each value followed by the cost of its edge. If it is to be total, it accepts any word, and charges nothing once
     * that has left the graph. So it only works out the costs, as a reified constraint needs.
     */
    Automaton withCosts(boolean total) {
        Automaton.Builder automaton = Automaton.startingAt(node(start));
        Map<Integer, Domain> unread = new LinkedHashMap<>(Map.of(start, Domain.all()));
        Set<String> owingStates = new HashSet<>();
        labels.forEach((step, values) -> {
            Domain label = values.build();
            Domain free = unread.getOrDefault(step.from, Domain.all());
            if (!label.without(free).isEmpty())
                throw new IllegalArgumentException(
                        "two edges with one value leave node " + step.from + ", so the cost is unclear");
            unread.put(step.from, free.without(label));
            unread.putIfAbsent(step.to, Domain.all());
            String owing = step.to + " owing " + step.cost;
            automaton.transition(node(step.from), label, owing);
            if (owingStates.add(owing)) automaton.transition(owing, step.cost, node(step.to));
        });
        unread.forEach((node, rest) -> {
            if (total || accepting.contains(node)) automaton.accepting(node(node));
            if (total && !rest.isEmpty()) automaton.transition(node(node), rest, FAILED + " owing");
        });
        if (total)
            automaton
                    .transition(FAILED + " owing", 0, FAILED)
                    .transition(FAILED, Domain.all(), FAILED + " owing")
                    .accepting(FAILED);
        return automaton.build();
    }

    private static String node(int number) {
        return Integer.toString(number);
    }
}
