package org.bctsat.internal.simplify.flatten;

import static org.bctsat.internal.simplify.flatten.Booleans.TRUE;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.bctsat.error.LimitException;
import org.bctsat.internal.simplify.flat.FlatProblem;
import org.bctsat.internal.simplify.flat.FlatProblem.Goal;
import org.bctsat.internal.simplify.flat.Sum;
import org.bctsat.internal.simplify.infer.Simplified;
import org.bctsat.internal.simplify.presolve.Problem;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Model;
import org.bctsat.model.Objective;
import org.bctsat.model.Variable;

/** Turns a model into a flat problem. */
public final class Flattener {
    /** The origin of what only an objective needs. */
    public static final Constraint OBJECTIVE = new Constraint("objective", "objective", Expression.of(1));

    private final Simplified model;
    private final long maxNodes;
    private final FlatBuilder flat;
    private final List<Goal> objectives = new ArrayList<>();

    public Flattener(Simplified model, long maxLiterals, long maxNodes) {
        this.model = model;
        this.maxNodes = maxNodes;
        flat = new FlatBuilder(model.model(), maxLiterals);
    }

    /**
     * To be called once.
     *
     * @param presolve whether what the unit clauses imply is passed on to the core
     * @param relations makes the problem of the core
     */
    public FlatProblem flatten(boolean presolve, Function<Model, Problem> relations) {
        // An empty domain settles the matter, and the core says so.
        if (model.isRefuted()) refute();
        else if (!model.hasEmptyDomain()) run(presolve);
        return flat.build(relations.apply(flat.core()), presolve, objectives);
    }

    /** What the side constraints have been made of so far. */
    public Recipe recipe() {
        return flat.booleans.recipe();
    }

    /** Names the constraint in any limit that the work passes. */
    public static <T> T onBehalfOf(Constraint constraint, Supplier<T> work) {
        try {
            return work.get();
        } catch (ArithmeticException overflow) {
            throw new LimitException(
                    LimitException.Limit.RANGE,
                    "the arithmetic of the " + constraint.name()
                            + " may pass 2^61, or 2^31 on its way into a table or automaton; narrow the domains of its variables");
        } catch (LimitException e) {
            throw new LimitException(e.limit(), "in the " + constraint.name() + ": " + e.getMessage());
        }
    }

    /** A new variable of the core, under a name that the user has not taken. */
    public static Variable auxiliary(Model core, Domain values) {
        String name = "aux" + core.variables().size();
        while (core.declaration(name).isPresent()) name += "_";
        return core.newVariable(name, values);
    }

    private void refute() {
        flat.booleans.clause();
        for (Variable variable : flat.core().variables()) Simplified.restrict(flat.core(), variable, Domain.of());
    }

    private void run(boolean presolve) {
        Conditions conditions = new Conditions(flat, model, maxNodes);
        Terms terms = conditions.terms();
        Set<Expression> posted = new HashSet<>();
        for (Constraint constraint : model.constraints()) {
            if (!constraint.isSideConstraint()) {
                flat.relations.add(constraint);
                continue;
            }
            Expression condition = constraint.asExpression();
            if (posted.add(condition))
                flat.workOn(model.origin(constraint), () -> conditions.imply(TRUE, condition, true));
        }
        flat.workOn(OBJECTIVE, () -> addObjectives(terms));
        model.merged()
                .forEach((variable, kept) ->
                        flat.views().put(variable, terms.of(kept).asView()));
        if (model.mayRestructure())
            flat.constraints().removeIf(new CounterJoin(flat, flat.relations, this::domain)::absorbs);
        flat.relations.forEach(flat.core()::add);
        if (presolve) flat.propagateUnits();
        Map<Variable, Domain> left = new LinkedHashMap<>();
        flat.views()
                .forEach((variable, view) -> left.put(variable, domain(variable).intersection(flat.remaining(view))));
        left.forEach((variable, values) -> Simplified.restrict(flat.core(), variable, values));
    }

    private Domain domain(Variable variable) {
        if (variable.index() >= model.model().variables().size()) return variable.domain();
        return model.domain(model.merged().getOrDefault(variable, variable));
    }

    private void addObjectives(Terms terms) {
        List<Expression> expressions = new ArrayList<>();
        for (Objective objective : model.model().objectives()) {
            Expression expression = model.rewritten(objective.expression());
            Sum cost = terms.of(expression).times(objective.maximises() ? -1 : 1);
            expressions.add(expression);
            objectives.add(new Goal(cost, Substitution.expand(cost, flat.constraints()), TRUE));
        }
        // A solution cannot be ranked unless it has every cost.
        int defined = terms.defined(expressions);
        objectives.replaceAll(goal -> new Goal(goal.cost(), goal.expanded(), defined));
    }
}
