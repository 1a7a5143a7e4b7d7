package org.bctsat.internal.simplify.bounds;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.bctsat.model.Call;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Membership;
import org.bctsat.model.Model;
import org.bctsat.model.Objective;
import org.bctsat.model.Operation;
import org.bctsat.model.Relation;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/** What constraints imply about the ranges of their variables. Every solution lies within these bounds. */
public final class Bounds {
    private final List<Variable> variables;
    private final IntervalStore store;
    private final ColumnCache columns = new ColumnCache();
    private final List<Expression> conditions = new ArrayList<>();
    /** What the conditions demand of the calls in them. Null until someone asks. */
    private @Nullable Map<Expression, Interval> demanded;

    private Bounds(List<Variable> variables, Function<Variable, Interval> declared) {
        this.variables = variables;
        store = new IntervalStore(variables.stream().map(declared).toArray(Interval[]::new));
    }

    /** Over the declared domains. */
    public static Bounds of(Model model) {
        return of(
                model.variables(),
                Variable::domain,
                model.constraints(),
                model.objectives().stream().map(Objective::expression).toList());
    }

    /** Tables, MDDs and automata count only for the variables of side constraints and objectives. Arc consistency does the rest. */
    public static Bounds of(
            List<Variable> variables,
            Function<Variable, Domain> domains,
            List<Constraint> constraints,
            List<Expression> objectives) {
        Bounds bounds = new Bounds(variables, variable -> Interval.of(variable.domain()));
        for (Variable variable : variables) bounds.store.restrict(variable, domains.apply(variable));
        boolean[] matters = new boolean[variables.size()];
        for (Expression objective : objectives) {
            for (Variable variable : objective.variables()) matters[variable.index()] = true;
        }
        for (Constraint constraint : constraints) {
            if (!constraint.isSideConstraint()) continue;
            for (Variable variable : constraint.scope()) matters[variable.index()] = true;
            bounds.add(constraint.asExpression());
        }
        for (Constraint constraint : constraints) {
            if (constraint.isSideConstraint()) continue;
            for (int i = 0; i < constraint.scope().size(); i++) {
                if (matters[constraint.scope().get(i).index()])
                    bounds.restrict(constraint.relation(), constraint.scope(), i);
            }
        }
        return bounds.infer();
    }

    /**
     * For variables that may be declared beyond 32 bits, or without bounds. Of their own domains only the holes count, and
     * only within 32-bit declarations.
     *
     * @param variables all those of one model, in order
     */
    public static Bounds of(
            List<Variable> variables, Function<Variable, Interval> declared, List<Expression> conditions) {
        Bounds bounds = new Bounds(variables, declared);
        for (Variable variable : variables) {
            if (variable.domain().intervals() != 1 && declared.apply(variable).fitsInts())
                bounds.store.restrict(variable, variable.domain());
        }
        conditions.forEach(bounds::add);
        return bounds.infer();
    }

    /** Whether it has come out that there is no solution. The bounds are then those from just before, and not empty. */
    public boolean areContradictory() {
        return store.hasFailed();
    }

    /** Covers the value that a variable, or any other expression over the variables, has in any solution. */
    public Interval range(Expression expression) {
        if (expression instanceof Variable variable) return store.range(variable);
        return Enclosure.of(expression, store::range)
                .range()
                .intersection(demanded().getOrDefault(expression, Interval.ALL));
    }

    /** The values that are left, with the holes that its domain and its relations have. */
    public Domain domain(Variable variable) {
        return store.domain(variable);
    }

    private Map<Expression, Interval> demanded() {
        if (demanded == null) {
            Map<Expression, Interval> ranges = new HashMap<>();
            Narrowing observed =
                    new Narrowing(store, columns, (call, range) -> ranges.merge(call, range, Interval::intersection));
            int mark = store.mark();
            if (!store.hasFailed()) {
                conditions.forEach(observed::require);
                // Where the fixpoint was cut short, this round may go further than the answers already given.
                store.undo(mark);
            }
            demanded = ranges;
        }
        return demanded;
    }

    private void add(Expression condition) {
        if (condition instanceof Call call && call.operation() == Operation.AND) {
            call.arguments().forEach(this::add);
            return;
        }
        if (condition instanceof Membership member) {
            for (int i = 0; i < member.tuple().size(); i++) restrict(member.relation(), member.tuple(), i);
        }
        conditions.add(condition);
    }

    private void restrict(Relation relation, List<? extends Expression> tuple, int position) {
        if (tuple.get(position) instanceof Variable variable && ColumnCache.pays(tuple.size(), range(variable)))
            store.restrict(variable, columns.possible(relation, position));
    }

    private Bounds infer() {
        // Unit propagation finds the same later, and far faster.
        if (conditions.stream().allMatch(PlainClauses::isOne)) return this;
        Fixpoint fixpoint = new Fixpoint(new Narrowing(store, columns), variables.size(), conditions);
        fixpoint.reach(store.mark());
        new CaseSplitting(store, fixpoint).closeEndsOf(variables);
        return this;
    }
}
