package org.bctsat.internal.encode.side;

import static org.bctsat.internal.simplify.flatten.Booleans.TRUE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bctsat.internal.relation.diagram.StateSpace;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.internal.simplify.flatten.Flattener;
import org.bctsat.internal.simplify.flatten.IntVars;
import org.bctsat.internal.simplify.flatten.Method;
import org.bctsat.model.Automaton;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;

/** The relations that the encoder adds to the core. Each column is a variable that numbers the values of a view. */
final class Automata {

    /** On top of the limit: two states and a few values, as a clause or an ordering has however long it is. */
    private static final int TRANSITIONS_PER_LAYER = 8;

    private final Model model;
    private final PolarGates gates;
    private final IntVars ints;
    private final Map<Variable, View> views = new LinkedHashMap<>();
    private final Map<View, Variable> columns = new HashMap<>();
    private final Map<Integer, Variable> guards = new HashMap<>();
    private final long mostTransitions;
    private long allowance;
    private String origin = "";

    Automata(Model core, PolarGates gates, IntVars ints, long mostTransitions) {
        this.mostTransitions = mostTransitions;
        model = core.withoutConstraints();
        this.gates = gates;
        this.ints = ints;
    }

    /** The core's variables, then the columns; and only the automata. */
    Model model() {
        return model;
    }

    /** What each column equals. */
    Map<Variable, View> views() {
        return views;
    }

    /** Names the automata from now on. */
    void workOn(Constraint constraint) {
        origin = constraint.name();
    }

    /** Where the guard is true, the machine accepts the views. False, and nothing done, if its diagram would be too large. */
    boolean post(int guard, List<View> read, LayeredAutomaton machine) {
        if (read.stream().anyMatch(View::isWide)) return false;
        List<long[]> values = read.stream().map(View::values).toList();
        int guardColumns = guard == TRUE ? 0 : 1;
        allowance = mostTransitions + (long) TRANSITIONS_PER_LAYER * read.size();
        StateSpace<Long> guarded = (place, state, out) -> {
            int layer = place - guardColumns;
            if (layer < 0) {
                out.accept(Domain.of(0), LayeredAutomaton.ACCEPT);
                out.accept(Domain.of(1), state);
            } else if (state == LayeredAutomaton.ACCEPT) {
                out.accept(Domain.all(), state);
            } else {
                allowance -= values.get(layer).length;
                for (int index = 0; index < values.get(layer).length; index++) {
                    long to = machine.next(layer, state, values.get(layer)[index]);
                    if (to != LayeredAutomaton.REJECT) out.accept(Domain.of(index), to);
                }
            }
            return allowance >= 0;
        };
        Optional<Automaton> automaton = StateSpace.unroll(
                0L, guardColumns + read.size(), state -> state == LayeredAutomaton.ACCEPT, Long.MAX_VALUE, guarded);
        if (automaton.isEmpty()) return false;

        List<Variable> scope = new ArrayList<>();
        if (guard != TRUE) scope.add(guards.computeIfAbsent(guard, unseen -> variable(ints.indicator(guard))));
        for (int layer = 0; layer < read.size(); layer++) scope.add(column(read.get(layer), values.get(layer)));
        gates.use(-guard);
        for (View view : read) {
            if (view.size() == 2) gates.useBothWays(ints.atLeast(view.variable(), 1));
        }
        gates.note(Method.DIAGRAM, guard);
        if (new HashSet<>(scope).size() < scope.size()) gates.note(Method.INTERMEDIATE, guard);
        model.add(new Constraint(origin, automaton.get(), scope));
        return true;
    }

    /** Each constant gets a column of its own, since a relation is weaker where a variable repeats. */
    private Variable column(View view, long[] values) {
        View index = view.map(value -> Arrays.binarySearch(values, value));
        return view.isConstant() ? variable(index) : columns.computeIfAbsent(index, this::variable);
    }

    private Variable variable(View view) {
        Variable variable = Flattener.auxiliary(model, view.domain());
        views.put(variable, view);
        return variable;
    }
}
