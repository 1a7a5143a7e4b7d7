package org.bctsat.internal.simplify.flatten;

import static org.bctsat.internal.simplify.flatten.Booleans.TRUE;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.bctsat.error.LimitException;
import org.bctsat.internal.simplify.flat.FlatProblem;
import org.bctsat.internal.simplify.flat.FlatProblem.Goal;
import org.bctsat.internal.simplify.flat.Sum;
import org.bctsat.internal.simplify.infer.Draft;
import org.bctsat.internal.simplify.presolve.Problem;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Model;
import org.bctsat.model.Objective;
import org.bctsat.model.Variable;

/** Turns a draft's side constraints and objectives into a flat problem. Only relations stay in the draft. */
public final class Flattener {
    /** The origin of what only an objective needs. */
    public static final Constraint OBJECTIVE = new Constraint("objective", "objective", Expression.of(1));

    private final Draft draft;
    private final long maxNodes;
    private final FlatBuilder flat;
    private final List<Goal> objectives = new ArrayList<>();

    public Flattener(Draft draft, long maxLiterals, long maxNodes) {
        this.draft = draft;
        this.maxNodes = maxNodes;
        flat = new FlatBuilder(draft, maxLiterals);
    }

    /** To be called once. Returns how many clauses and flat constraints there are. */
    public long flatten() {
        if (draft.isRefuted()) flat.booleans.clause();
        else run();
        draft.replaceConstraints(flat.relations);
        return flat.size();
    }

    /** Shortens the clauses, passes on to the draft what the unit clauses say, and returns how many of those there are. */
    public long propagateUnits() {
        int units = flat.propagateUnits();
        flat.views().forEach((variable, view) -> draft.narrow(variable, flat.remaining(view)));
        return units;
    }

    /** What the side constraints have been made of. */
    public Recipe recipe() {
        return flat.booleans.recipe();
    }

    /** To be called once, with what has become of the draft's relations. */
    public FlatProblem finish(Problem relations, boolean presolved) {
        flat.relations.forEach(flat.core()::add);
        return flat.build(relations, presolved, objectives);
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

    private void run() {
        Conditions conditions = new Conditions(flat, draft, maxNodes);
        Terms terms = conditions.terms();
        Set<Expression> posted = new HashSet<>();
        for (Constraint constraint : draft.constraints()) {
            if (!constraint.isSideConstraint()) {
                flat.relations.add(constraint);
                continue;
            }
            Expression condition = constraint.asExpression();
            if (posted.add(condition))
                flat.workOn(draft.origin(constraint), () -> conditions.imply(TRUE, condition, true));
        }
        flat.workOn(OBJECTIVE, () -> addObjectives(terms));
        draft.merged().forEach((variable, kept) -> {
            flat.views().put(variable, terms.of(kept).asView());
            draft.narrow(variable, draft.domain(kept));
        });
    }

    private void addObjectives(Terms terms) {
        List<Expression> expressions = new ArrayList<>();
        for (Objective objective : draft.model().objectives()) {
            Expression expression = draft.rewritten(objective.expression());
            Sum cost = terms.of(expression).times(objective.maximises() ? -1 : 1);
            expressions.add(expression);
            objectives.add(new Goal(cost, Substitution.expand(cost, flat.constraints()), TRUE));
        }
        // A solution cannot be ranked unless it has every cost.
        int defined = terms.defined(expressions);
        objectives.replaceAll(goal -> new Goal(goal.cost(), goal.expanded(), defined));
    }
}
