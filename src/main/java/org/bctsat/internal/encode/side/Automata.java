package org.bctsat.internal.encode.side;

import static org.bctsat.internal.simplify.flatten.Booleans.TRUE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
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
    /** Beyond this, and a little for each integer, other encodings are smaller and propagate nearly as well. */
    private static final int MOST_TRANSITIONS = 1500;

    /** Two states and a few values, as a clause or an ordering has however long it is. */
    private static final int TRANSITIONS_PER_LAYER = 8;

    private final Model model;
    private final PolarGates gates;
    private final IntVars ints;
    private final Map<Variable, View> views = new LinkedHashMap<>();
    private final Map<View, Variable> columns = new HashMap<>();
    private final Map<Integer, Variable> guards = new HashMap<>();
    private String origin = "";

    Automata(Model core, PolarGates gates, IntVars ints) {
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
        List<long[]> values = new ArrayList<>();
        List<Set<Long>> states = new ArrayList<>(List.of(Set.of(0L)));
        long allowance = MOST_TRANSITIONS + (long) TRANSITIONS_PER_LAYER * read.size();
        for (int layer = 0; layer < read.size(); layer++) {
            if (read.get(layer).isWide()) return false;
            values.add(read.get(layer).values());
            allowance -= (long) states.get(layer).size() * values.get(layer).length;
            if (allowance < 0) return false;
            Set<Long> reached = new TreeSet<>();
            for (long state : states.get(layer)) {
                for (long value : values.get(layer)) reached.add(machine.next(layer, state, value));
            }
            reached.removeIf(state -> state < 0);
            states.add(reached);
        }
        Automaton.Builder automaton = Automaton.startingAt(guard == TRUE ? "0:0" : "guard")
                .transition("yes", Domain.all(), "yes")
                .accepting("yes");
        List<Variable> scope = new ArrayList<>();
        if (guard != TRUE) {
            automaton.transition("guard", 0, "yes").transition("guard", 1, "0:0");
            scope.add(guards.computeIfAbsent(guard, unseen -> variable(ints.indicator(guard))));
        }
        for (int layer = 0; layer < read.size(); layer++) {
            scope.add(column(read.get(layer), values.get(layer)));
            for (int index = 0; index < values.get(layer).length; index++) {
                for (long state : states.get(layer)) {
                    long to = machine.next(layer, state, values.get(layer)[index]);
                    if (to != LayeredAutomaton.REJECT)
                        automaton.transition(
                                layer + ":" + state,
                                index,
                                to == LayeredAutomaton.ACCEPT ? "yes" : (layer + 1) + ":" + to);
                }
            }
        }
        gates.use(-guard);
        for (View view : read) {
            if (view.size() == 2) gates.useBothWays(ints.atLeast(view.variable(), 1));
        }
        gates.note(Method.DIAGRAM, guard);
        if (new HashSet<>(scope).size() < scope.size()) gates.note(Method.INTERMEDIATE, guard);
        model.add(new Constraint(origin, automaton.build(), scope));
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
