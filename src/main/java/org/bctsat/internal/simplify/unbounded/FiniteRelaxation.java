package org.bctsat.internal.simplify.unbounded;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bctsat.internal.simplify.bounds.Bounds;
import org.bctsat.internal.simplify.bounds.Enclosure;
import org.bctsat.internal.simplify.bounds.Interval;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Call;
import org.bctsat.model.Constraint;
import org.bctsat.model.ConstraintTree;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Membership;
import org.bctsat.model.Model;
import org.bctsat.model.OpenDomain;
import org.bctsat.model.Variable;

/**
 * A finite model that has a solution for each solution of a model with open domains, and perhaps others. Each variable
 * that may leave its domain gets a side: below it, within it or above it. While a variable is outside, a comparison
 * that reads it may be true or false, unless the side alone decides that.
 */
public final class FiniteRelaxation {
    private static final int BELOW = -1;
    private static final int WITHIN = 0;
    private static final int ABOVE = 1;

    private final Model source;
    private final List<Expression> extra;
    private final Bounds bounds;
    private final List<OpenDomain> escaping;

    /** The extra conditions hold beside the model's constraints. */
    public FiniteRelaxation(Model source, List<Expression> extra) {
        this.source = source;
        this.extra = extra;
        Map<Variable, Interval> open = new HashMap<>();
        for (OpenDomain domain : source.openDomains())
            open.put(domain.variable(), new Interval(domain.low(), domain.high()));
        List<Expression> conditions = new ArrayList<>(extra);
        for (Constraint constraint : source.constraints()) {
            if (!(constraint.relation() instanceof ConstraintTree)) conditions.add(constraint.asExpression());
        }
        bounds = WideBounds.of(
                source.variables(),
                variable -> open.getOrDefault(variable, Interval.of(variable.domain())),
                conditions);
        escaping = source.openDomains().stream()
                .filter(domain -> !bounds.areContradictory()
                        && !Interval.of(domain.variable().domain()).contains(bounds.range(domain.variable())))
                .toList();
    }

    /** The variables that bounds do not keep within their domains. If there are none, the model has all the solutions. */
    public List<OpenDomain> escaping() {
        return escaping;
    }

    /** The solutions within the domains, and stand-ins for those beyond. */
    public Model whole() {
        return new Builder().model;
    }

    /** The stand-ins alone. */
    public Model beyond() {
        Builder built = new Builder();
        built.model.add(built.allWithin(built.sides.keySet()).not());
        return built.model;
    }

    private Interval range(Variable variable, int side) {
        Interval domain = Interval.of(variable.domain());
        return bounds.range(variable)
                .intersection(side == ABOVE ? Interval.atLeast(domain.high() + 1) : Interval.atMost(domain.low() - 1));
    }

    private final class Builder {
        private final Model model = source.withoutConstraints();
        private final Map<Variable, Variable> sides = new LinkedHashMap<>();
        private final Map<Expression, Expression> relaxed = new HashMap<>();

        Builder() {
            for (OpenDomain open : escaping) {
                Variable variable = open.variable();
                int lowest = range(variable, BELOW).isEmpty() ? WITHIN : BELOW;
                int highest = range(variable, ABOVE).isEmpty() ? WITHIN : ABOVE;
                sides.put(variable, model.newUnnamed(Domain.range(lowest, highest)));
            }
            for (Constraint constraint : source.constraints()) {
                if (constraint.scope().stream().noneMatch(sides::containsKey)) model.add(constraint);
                else if (!(constraint.relation() instanceof ConstraintTree))
                    model.add(relax(constraint.asExpression().asCondition()));
            }
            extra.forEach(condition -> model.add(relax(condition)));
        }

        /** In the result, no condition depends on the value of a variable that is outside its domain. */
        private Expression relax(Expression expression) {
            if (expression instanceof Variable
                    || expression.variables().stream().noneMatch(sides::containsKey)) return expression;
            Interrupts.check();
            Expression known = relaxed.get(expression);
            if (known != null) return known;
            Expression result = withRelaxedParts(expression);
            Set<Variable> read = new LinkedHashSet<>();
            if (expression.isCondition()) addOperands(expression, read);
            if (!read.isEmpty())
                result = Expressions.ifThenElse(allWithin(read), result, truthOutside(expression, read))
                        .eq(1);
            relaxed.put(expression, result);
            return result;
        }

        private Expression withRelaxedParts(Expression expression) {
            List<Expression> parts =
                    Enclosure.partsOf(expression).stream().map(this::relax).toList();
            return expression instanceof Call call
                    ? new Call(call.operation(), parts)
                    : Expressions.accepts(((Membership) expression).relation(), parts);
        }

        /** The escaping variables that the expression reads itself, and not through an inner condition. */
        private void addOperands(Expression expression, Set<Variable> operands) {
            for (Expression part : Enclosure.partsOf(expression)) {
                if (part instanceof Variable variable && sides.containsKey(variable)) operands.add(variable);
                else if (!part.isCondition()) addOperands(part, operands);
            }
        }

        private Variable truthOutside(Expression condition, Set<Variable> read) {
            Variable truth = model.newUnnamed(Domain.range(0, 1));
            for (Variable variable : read) {
                for (int side : new int[] {BELOW, ABOVE}) {
                    Interval values = range(variable, side);
                    if (values.isEmpty()) continue;
                    Interval possible = Enclosure.of(
                                    condition, other -> other.equals(variable) ? values : bounds.range(other))
                            .range();
                    if (possible.isSingle()) model.add(side(variable).eq(side).implies(truth.eq(possible.low())));
                }
            }
            return truth;
        }

        private Expression allWithin(Set<Variable> variables) {
            return Expressions.all(variables.stream()
                    .map(variable -> side(variable).eq(WITHIN))
                    .toList());
        }

        private Variable side(Variable variable) {
            return requireNonNull(sides.get(variable));
        }
    }
}
