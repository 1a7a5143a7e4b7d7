package org.bctsat.internal.simplify.infer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.bctsat.internal.simplify.presolve.DomainFilter;
import org.bctsat.model.Call;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Operation;
import org.bctsat.model.Variable;

/** The side constraints that take part in arc consistency: short equations, and all-different constraints. */
final class SideFilters {

    /** A variable that has one value left takes it from the others, and there must be enough values for all. */
    private record DistinctFilter(List<Variable> scope) implements DomainFilter {
        @Override
        public List<Domain> filter(List<Domain> domains) {
            Domain.Builder all = Domain.builder();
            domains.forEach(all::add);
            if (all.build().size() < domains.size()) return Collections.nCopies(domains.size(), Domain.of());
            int[] taken = domains.stream()
                    .filter(domain -> domain.size() == 1)
                    .mapToInt(domain -> domain.low(0))
                    .toArray();
            Domain gone = Domain.of(taken);
            boolean clash = gone.size() < taken.length;
            return gone.isEmpty()
                    ? domains
                    : domains.stream()
                            .map(domain -> clash || domain.size() > 1 ? domain.without(gone) : domain)
                            .toList();
        }
    }

    private final List<DomainFilter> filters = new ArrayList<>();

    private SideFilters() {}

    static List<DomainFilter> of(List<Constraint> constraints) {
        SideFilters sides = new SideFilters();
        for (Constraint constraint : constraints) {
            if (constraint.isSideConstraint()) sides.add(constraint.asExpression());
        }
        return sides.filters;
    }

    private void add(Expression condition) {
        if (!(condition instanceof Call call)) return;
        if (call.operation() == Operation.AND) call.arguments().forEach(this::add);
        if (call.operation() == Operation.DISTINCT && call.arguments().stream().allMatch(Variable.class::isInstance))
            filters.add(new DistinctFilter(
                    call.arguments().stream().map(Variable.class::cast).toList()));
        LinearForm.of(call, Operation.EQUAL).ifPresent(form -> {
            List<Variable> scope = form.variables();
            if (!scope.isEmpty() && scope.size() <= EquationFilter.MOST_TERMS)
                filters.add(new EquationFilter(scope, form));
        });
    }
}
