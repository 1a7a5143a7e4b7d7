package org.bctsat.internal.simplify.unbounded;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.bctsat.internal.simplify.bounds.Bounds;
import org.bctsat.internal.simplify.bounds.Enclosure;
import org.bctsat.internal.simplify.bounds.Interval;
import org.bctsat.internal.simplify.presolve.RelationColumn;
import org.bctsat.model.Call;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Membership;
import org.bctsat.model.Operation;
import org.bctsat.model.Variable;

/** Bounds that hold over all the integers, and not only over those of 32 bits. */
public final class WideBounds {
    private WideBounds() {}

    /** Takes all the variables of one model, in order. */
    public static Bounds of(
            List<Variable> variables, Function<Variable, Interval> declared, List<Expression> conditions) {
        List<Expression> usable = new ArrayList<>();
        conditions.forEach(condition -> addConjuncts(condition, usable));
        usable.removeIf(condition -> hasEndlessColumn(condition, declared));
        Bounds bounds = Bounds.of(variables, declared, usable);
        if (bounds.areContradictory()) return bounds;
        List<Expression> implied = FourierMotzkin.consequences(usable, bounds::range);
        if (implied.isEmpty()) return bounds;
        usable.addAll(implied);
        return Bounds.of(variables, bounds::range, usable);
    }

    private static void addConjuncts(Expression condition, List<Expression> conjuncts) {
        if (condition instanceof Call call && call.operation() == Operation.AND)
            call.arguments().forEach(part -> addConjuncts(part, conjuncts));
        else conjuncts.add(condition);
    }

    /** A relation holds only 32-bit values, so a star or a forbidden row would pass for a bound. */
    private static boolean hasEndlessColumn(Expression expression, Function<Variable, Interval> declared) {
        List<Expression> parts = Enclosure.partsOf(expression);
        for (int i = 0; i < parts.size(); i++) {
            if (hasEndlessColumn(parts.get(i), declared)) return true;
            if (expression instanceof Membership member
                    && !Enclosure.of(parts.get(i), declared).range().fitsInts()) {
                Domain column = RelationColumn.possible(member.relation(), i);
                if (column.contains(Integer.MIN_VALUE) || column.contains(Integer.MAX_VALUE)) return true;
            }
        }
        return false;
    }
}
