package org.bctsat.internal.simplify.automata;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.bctsat.internal.relation.diagram.StateSpace;
import org.bctsat.internal.simplify.bounds.Interval;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Automaton;
import org.bctsat.model.Call;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Operation;

/** Builds the deterministic automaton of a condition, one variable at a time. A state is what is left to be satisfied. */
final class ConditionAutomaton {
    /** A range of more values is tried whole, and halved if it settles too little. Fewer do not repay the try. */
    private static final int NARROW = 8;
    /** A layer becomes a diagram with an entry for each state and class of values. This many take about a second. */
    private static final long MOST_ENTRIES = 1 << 23;

    private final PartialEvaluation evaluation = new PartialEvaluation();
    private final long mostSteps;
    /** Of the state at hand. */
    private final Map<PartialExpression, Domain.Builder> edges = new LinkedHashMap<>();
    /** Where the edges of the layer at hand begin and end. */
    private final IntSet cuts = new IntOpenHashSet();

    private int cutLayer = -1;
    private long statesOfLayer;
    private long tries;

    ConditionAutomaton(long mostSteps) {
        this.mostSteps = mostSteps;
    }

    long steps() {
        return evaluation.steps() + tries;
    }

    /** The variable of index i has the i-th domain. Empty if it takes too many steps, or might overflow. */
    Optional<Automaton> of(Expression condition, List<Domain> domains) {
        try {
            PartialExpression start = evaluation.start(
                    new Call(Operation.AND, List.of(condition)),
                    variable -> Interval.of(domains.get(variable.index())));
            // A false state gets no edge, so only the true one is left at the end.
            return StateSpace.unroll(
                    start,
                    domains.size(),
                    state -> true,
                    Long.MAX_VALUE,
                    (layer, state, out) -> addMoves(layer, domains.get(layer), state, out));
        } catch (ArithmeticException leftToTheSolver) {
            return Optional.empty();
        }
    }

    private boolean addMoves(
            int layer, Domain domain, PartialExpression state, BiConsumer<Domain, PartialExpression> out) {
        if (layer != cutLayer) {
            cutLayer = layer;
            statesOfLayer = 0;
            cuts.clear();
        }
        edges.clear();
        for (int i = 0; i < domain.intervals(); i++) addEdges(state, layer, domain.low(i), domain.high(i));
        edges.forEach((target, values) -> out.accept(values.build(), target));
        return steps() <= mostSteps && ++statesOfLayer * cuts.size() <= MOST_ENTRIES;
    }

    private void addEdges(PartialExpression state, int layer, int low, int high) {
        if (steps() > mostSteps) return;
        Interrupts.check();
        tries++;
        if (low == high || (long) high - low >= NARROW || !state.mentions(layer)) {
            PartialExpression target = evaluation.narrow(state, layer, new Interval(low, high));
            if (!target.mentions(layer)) {
                if (target.enclosure().isSurelyFalse()) return;
                edges.computeIfAbsent(target, unseen -> Domain.builder()).add(low, high);
                cuts.add(low);
                cuts.add(high);
                return;
            }
        }
        int middle = (int) (((long) low + high) >> 1);
        addEdges(state, layer, low, middle);
        addEdges(state, layer, middle + 1, high);
    }
}
