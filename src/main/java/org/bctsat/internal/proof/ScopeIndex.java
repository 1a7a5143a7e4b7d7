package org.bctsat.internal.proof;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bctsat.model.Constraint;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;

/** Finds the constraints from which a step of presolve follows, by their numbers in the model. */
final class ScopeIndex {
    private final List<Constraint> constraints;
    private final Map<Constraint, Integer> numbers = new HashMap<>();
    private final IntArrayList[] ofVariable;

    ScopeIndex(Model model) {
        constraints = model.constraints();
        ofVariable = new IntArrayList[model.variables().size()];
        Arrays.setAll(ofVariable, variable -> new IntArrayList());
        for (int number = 0; number < constraints.size(); number++) {
            if (numbers.putIfAbsent(constraints.get(number), number) != null) continue;
            for (Variable variable : Set.copyOf(constraints.get(number).scope()))
                ofVariable[variable.index()].add(number);
        }
    }

    /** Not so one that presolve has made. */
    boolean has(Constraint constraint) {
        return numbers.containsKey(constraint);
    }

    int[] on(Variable variable) {
        return ofVariable[variable.index()].toIntArray();
    }

    /** Those that have no other variables. */
    int[] within(List<Variable> scope) {
        Set<Variable> variables = Set.copyOf(scope);
        return variables.stream()
                .flatMapToInt(variable -> ofVariable[variable.index()].intStream())
                .filter(number -> variables.containsAll(constraints.get(number).scope()))
                .sorted()
                .distinct()
                .toArray();
    }

    /** The constraint itself, or those that presolve may have joined into it. */
    int[] partsOf(Constraint constraint) {
        Integer number = numbers.get(constraint);
        return number != null ? new int[] {number} : within(constraint.scope());
    }
}
