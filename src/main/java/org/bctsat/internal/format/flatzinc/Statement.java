package org.bctsat.internal.format.flatzinc;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bctsat.internal.support.io.Place;
import org.bctsat.model.Call;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Operation;
import org.bctsat.model.Origin;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * A condition that must hold. That of a function, or of a reified predicate, is an equation with the result on the left.
 *
 * @param defined the variable that the file says it defines
 */
record Statement(
        String kind,
        Place place,
        Expression condition,
        @Nullable Variable defined) {
    String name() {
        return kind + " at line " + place.line();
    }

    Origin origin() {
        return new Origin(kind, Optional.empty(), place.file(), place.line());
    }

    /** Empty unless it is an equation. */
    List<Expression> sides() {
        return condition instanceof Call call && call.operation() == Operation.EQUAL ? call.arguments() : List.of();
    }

    /** What the variable must equal, if saying so says the same as this. */
    Optional<Expression> solveFor(Variable variable) {
        List<Expression> sides = sides();
        for (int side = 0; side < sides.size(); side++) {
            Expression other = sides.get(1 - side);
            if (sides.get(side).equals(variable)) return Optional.of(other);
            if (!(sides.get(side) instanceof Call sum) || sum.operation() != Operation.SUM) continue;
            List<Expression> terms = new ArrayList<>(sum.arguments());
            if (terms.remove(variable)) {
                terms.replaceAll(Statement::negated);
                return Optional.of(total(terms, other));
            }
            if (terms.remove(variable.times(-1))) return Optional.of(total(terms, negated(other)));
        }
        return Optional.empty();
    }

    private static Expression total(List<Expression> terms, Expression last) {
        if (!last.equals(Expression.of(0))) terms.add(last);
        return terms.size() == 1 ? terms.get(0) : Expressions.sum(terms);
    }

    private static Expression negated(Expression term) {
        if (term instanceof Expression.Constant constant) return Expression.of(-constant.value());
        if (term instanceof Call call
                && call.operation() == Operation.PRODUCT
                && call.arguments().get(1) instanceof Expression.Constant factor)
            return call.arguments().get(0).times(-factor.value());
        return term.times(-1);
    }
}
