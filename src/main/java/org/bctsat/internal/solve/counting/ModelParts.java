package org.bctsat.internal.solve.counting;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bctsat.internal.encode.compile.Pipeline;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.simplify.passes.Simplification;
import org.bctsat.internal.simplify.presolve.Problem;
import org.bctsat.model.Assumption;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;

/**
 * A model after presolve, as parts that share no open variable. Its solutions are all combinations of theirs.
 *
 * @param free the counted variables that are in no part, with their values
 * @param components those that have only diagrams
 * @param mixed those that have a side constraint which is too large for a diagram
 */
record ModelParts(Map<Variable, Domain> free, List<Component> components, List<Mixed> mixed) {
    /** Constraints that share no variable with any others. The assumptions are among them. */
    record Mixed(List<Constraint> constraints) {
        /** Over the variables of the whole. */
        Model within(Model whole) {
            Model model = whole.withoutConstraints();
            constraints.forEach(model::add);
            return model;
        }

        List<Variable> among(Set<Variable> counted) {
            return variablesOf(constraints).filter(counted::contains).toList();
        }
    }

    /** Empty if presolve finds that there is no solution. */
    static Optional<ModelParts> of(
            Model model,
            Set<Variable> counted,
            List<Assumption> assumptions,
            Settings settings,
            CountingLimits limits) {
        Simplification simplified = Pipeline.simplifyForCounting(model, assumptions, settings, limits.loweringSteps());
        Problem problem = simplified.relations();
        if (simplified.isRefuted() || hasFailedConstraint(problem)) return Optional.empty();

        Map<Variable, Domain> assumed = model.combine(assumptions);
        Set<Variable> taken = new HashSet<>(problem.variables());
        taken.removeIf(variable -> !Component.isOpen(variable, problem));
        List<Mixed> mixed = new ArrayList<>();
        for (List<Constraint> part : simplified.unlowered()) {
            List<Constraint> constraints = new ArrayList<>(part);
            variablesOf(part).forEach(variable -> {
                taken.add(variable);
                Domain values = assumed.get(variable);
                if (values != null)
                    constraints.add(new Constraint(Table.builder().row(values).allowed(), List.of(variable)));
            });
            mixed.add(new Mixed(constraints));
        }
        Map<Variable, Domain> free = new LinkedHashMap<>();
        for (Variable variable : model.variables()) {
            if (counted.contains(variable) && !taken.contains(variable))
                free.put(variable, problem.values(variable).all());
        }
        return Optional.of(new ModelParts(
                free, Component.split(problem, simplified.variables().size(), counted), mixed));
    }

    private static Stream<Variable> variablesOf(List<Constraint> constraints) {
        return constraints.stream()
                .flatMap(constraint -> constraint.scope().stream())
                .distinct();
    }

    /** Among those without an open variable, which belong to no component. */
    private static boolean hasFailedConstraint(Problem problem) {
        return problem.batches().stream()
                .flatMap(batch -> batch.constraints().stream())
                .filter(constraint ->
                        constraint.scope().stream().noneMatch(variable -> Component.isOpen(variable, problem)))
                .anyMatch(constraint -> !constraint.isSatisfiedBy(
                        variable -> problem.values(variable).representatives().low(0)));
    }
}
