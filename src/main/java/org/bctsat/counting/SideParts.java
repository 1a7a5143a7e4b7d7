package org.bctsat.counting;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.bctsat.runtime.Interrupts;

/** Sets apart what no sweep can count: the constraints that are connected to a side constraint too large to list. */
final class SideParts {
    private static final long MOST_TUPLES = 50_000;

    private final Model plain;
    private final Model mixed;
    private final Set<Variable> mixedVariables = new HashSet<>();

    SideParts(Model model) {
        plain = model.withoutConstraints();
        mixed = model.withoutConstraints();
        List<Constraint> constraints =
                model.constraints().stream().map(SideParts::listIfSmall).toList();
        Map<Variable, List<Constraint>> uses = new HashMap<>();
        Deque<Constraint> reached = new ArrayDeque<>(
                constraints.stream().filter(Constraint::isSideConstraint).toList());
        if (!reached.isEmpty()) {
            for (Constraint constraint : constraints)
                constraint
                        .scope()
                        .forEach(variable -> uses.computeIfAbsent(variable, unseen -> new ArrayList<>())
                                .add(constraint));
        }
        while (!reached.isEmpty()) {
            for (Variable variable : reached.remove().scope()) {
                if (mixedVariables.add(variable)) reached.addAll(uses.getOrDefault(variable, List.of()));
            }
        }
        for (int i = 0; i < constraints.size(); i++) {
            Constraint constraint = constraints.get(i);
            if (constraint.isSideConstraint()
                    || mixedVariables.contains(constraint.scope().get(0)))
                mixed.add(model.constraints().get(i));
            else plain.add(constraint);
        }
    }

    /** Has no side constraint. */
    Model plain() {
        return plain;
    }

    Model mixed() {
        return mixed;
    }

    boolean isMixed(Variable variable) {
        return mixedVariables.contains(variable);
    }

    private static Constraint listIfSmall(Constraint constraint) {
        List<Variable> scope = constraint.scope();
        if (!constraint.isSideConstraint() || scope.isEmpty()) return constraint;
        double tuples = scope.stream()
                .mapToDouble(variable -> (double) variable.domain().size())
                .reduce(1, (a, b) -> a * b);
        if (!(tuples <= MOST_TUPLES)) return constraint;
        Interrupts.check();
        Table.Builder rows = Table.builder();
        int[] tuple = new int[scope.size()];
        for (long number = 0; number < (long) tuples; number++) {
            long rest = number;
            for (int i = 0; i < tuple.length; i++) {
                Domain domain = scope.get(i).domain();
                tuple[i] = domain.valueAt(rest % domain.size());
                rest /= domain.size();
            }
            try {
                if (constraint.relation().accepts(tuple)) rows.row(tuple);
            } catch (ArithmeticException leftToTheCompiler) {
                return constraint;
            }
        }
        return new Constraint(constraint.name(), rows.allowed(), scope);
    }
}
