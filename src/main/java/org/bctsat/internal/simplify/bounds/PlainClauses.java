package org.bctsat.internal.simplify.bounds;

import org.bctsat.model.Call;
import org.bctsat.model.Expression;
import org.bctsat.model.Operation;
import org.bctsat.model.Variable;

/** Recognises the conditions that are clauses already. DIMACS brings millions, which must skip the general machinery. */
public final class PlainClauses {
    private PlainClauses() {}

    /** Whether it is a literal, or a disjunction of literals. */
    public static boolean isOne(Expression condition) {
        if (!(condition instanceof Call call) || call.operation() != Operation.OR) return isLiteral(condition);
        for (Expression part : call.arguments()) {
            if (!isLiteral(part)) return false;
        }
        return true;
    }

    private static boolean isLiteral(Expression expression) {
        Expression atom = expression instanceof Call call && call.operation() == Operation.NOT
                ? call.arguments().get(0)
                : expression;
        return atom instanceof Variable && atom.isCondition();
    }
}
