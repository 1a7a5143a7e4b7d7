package org.bctsat.internal.encode.toolbox;

import org.bctsat.model.Expression;

/**
 * Where a constraint must hold: where the literal is true or, if that is 0, everywhere.
 *
 * @param bothWays whether it must also fail where the literal is false
 */
public record Proviso(int literal, boolean bothWays) {
    public static final Proviso NONE = new Proviso(0, false);

    public boolean isNone() {
        return literal == 0;
    }

    /** What it makes of a constraint, given the expression that its literal stands for. */
    public Expression apply(Expression condition, Expression constraint) {
        return bothWays ? condition.iff(constraint) : condition.implies(constraint);
    }
}
