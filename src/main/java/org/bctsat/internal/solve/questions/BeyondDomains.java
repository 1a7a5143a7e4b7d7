package org.bctsat.internal.solve.questions;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.bctsat.error.LimitException;
import org.bctsat.error.UnsupportedInputException;
import org.bctsat.internal.simplify.bounds.Interval;
import org.bctsat.internal.simplify.unbounded.FiniteRelaxation;
import org.bctsat.internal.simplify.unbounded.OpenDomains;
import org.bctsat.internal.solve.counting.Counter;
import org.bctsat.internal.solve.query.ModelSolver;
import org.bctsat.model.Assumption;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Model;
import org.bctsat.model.OpenDomain;
import org.bctsat.model.Variable;

/**
 * Solvers search only the domains. If some of those are {@linkplain OpenDomain open}, this proves that what a solver has
 * shown holds beyond them too, or else throws a {@link LimitException}.
 */
public record BeyondDomains(Model model, List<Assumption> assumptions, Function<Model, ModelSolver> solvers) {
    /** No solution beyond the domains meets these conditions. */
    public void requireNoSolution(Expression... conditions) {
        if (model.openDomains().isEmpty()) return;
        FiniteRelaxation relaxation = relax(List.of(conditions));
        if (!isEmpty(relaxation)) throw OpenDomains.unproved(relaxation.escaping());
    }

    /** Each solution beyond the domains agrees on the projection with one within them. */
    public void requireNothingNew(Set<Variable> projection, Counter counter) {
        if (model.openDomains().isEmpty()) return;
        FiniteRelaxation relaxation = relax(List.of());
        if (isEmpty(relaxation)) return;
        // The relaxation has all the solutions of the model, so an equal count means no others.
        if (relaxation.escaping().stream().anyMatch(open -> projection.contains(open.variable()))
                || !proves(() -> counter.count(relaxation.whole(), projection, List.of())
                        .equals(counter.count(model, projection, assumptions))))
            throw OpenDomains.unproved(relaxation.escaping());
    }

    private boolean isEmpty(FiniteRelaxation relaxation) {
        return relaxation.escaping().isEmpty()
                || proves(() -> {
                    try (ModelSolver solver = solvers.apply(relaxation.beyond())) {
                        return solver.any(List.of()).isEmpty();
                    }
                });
    }

    private static boolean proves(BooleanSupplier attempt) {
        try {
            return attempt.getAsBoolean();
        } catch (LimitException | UnsupportedInputException beyondThisSolver) {
            return false;
        }
    }

    /** An assumption that reaches an end of the range, such as x != 3, goes on beyond it. */
    static Expression asCondition(Assumption assumption, Interval range) {
        Variable variable = assumption.variable();
        Interval allowed = Interval.of(assumption.values());
        List<Expression> all = new ArrayList<>();
        Expression member = variable.in(assumption.values());
        if (allowed.low() <= range.low()) member = member.or(variable.lt(range.low()));
        else all.add(variable.ge(allowed.low()));
        if (allowed.high() >= range.high()) member = member.or(variable.gt(range.high()));
        else all.add(variable.le(allowed.high()));
        all.add(member);
        return Expressions.all(all);
    }

    private FiniteRelaxation relax(List<Expression> conditions) {
        List<Expression> all = new ArrayList<>(conditions);
        for (Assumption assumption : assumptions)
            all.add(asCondition(assumption, Interval.of(assumption.variable().domain())));
        return new FiniteRelaxation(model, all);
    }
}
