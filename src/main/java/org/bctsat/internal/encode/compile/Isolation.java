package org.bctsat.internal.encode.compile;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;

/** A constraint in a model of its own, which has nothing but copies of its variables. */
public final class Isolation {
    private Isolation() {}

    /** Those that are copied, in the order of their copies. */
    public static List<Variable> variablesOf(Constraint constraint) {
        return constraint.scope().stream()
                .distinct()
                .sorted(Comparator.comparingInt(Variable::index))
                .toList();
    }

    public static Model of(Constraint constraint, Function<Variable, Domain> domains) {
        Model model = new Model();
        Map<Variable, Variable> copies = new HashMap<>();
        variablesOf(constraint)
                .forEach(variable -> copies.put(variable, model.newVariable(variable.name(), domains.apply(variable))));
        List<Variable> scope = constraint.scope().stream()
                .map(variable -> requireNonNull(copies.get(variable)))
                .toList();
        model.add(new Constraint(constraint.name(), constraint.relation(), scope));
        return model;
    }
}
