package org.bctsat.model;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/**
 * An integer that depends on variables. A condition is an expression that is 1 where it holds and 0 elsewhere, and any
 * other expression counts as true unless it is 0. {@link Expressions} has the forms over lists.
 *
 * <p>Some expressions have no value, such as a quotient by 0. The nearest condition around one is then false.
 * Expressions are immutable, compare by content, and are worked out in 64 bits.
 */
public sealed interface Expression permits Variable, Expression.Constant, Call, Membership {
    /** The same everywhere. */
    record Constant(long value) implements Expression {
        @Override
        public String toString() {
            return Long.toString(value);
        }
    }

    static Expression of(long value) {
        return new Constant(value);
    }

    /** Each once, from left to right. */
    default List<Variable> variables() {
        return List.of();
    }

    /** Empty where it has no value. Throws {@link ArithmeticException} if a step does not fit in 64 bits. */
    default OptionalLong evaluate(ToIntFunction<Variable> values) {
        return new Evaluation(values).of(this);
    }

    /** Whether it is always 0 or 1. */
    default boolean isCondition() {
        if (this instanceof Call call) return call.operation().isCondition();
        if (this instanceof Constant constant) return constant.value() == 0 || constant.value() == 1;
        return !(this instanceof Variable variable)
                || variable.domain().isEmpty()
                || (variable.domain().low(0) >= 0
                        && variable.domain().high(variable.domain().intervals() - 1) <= 1);
    }

    /** With something else in place of each variable. */
    default Expression replace(Function<Variable, ? extends Expression> replacement) {
        if (this instanceof Variable variable) return replacement.apply(variable);
        if (this instanceof Call call) return new Call(call.operation(), replace(call.arguments(), replacement));
        if (this instanceof Membership member)
            return new Membership(member.relation(), replace(member.tuple(), replacement));
        return this;
    }

    private static List<Expression> replace(
            List<Expression> parts, Function<Variable, ? extends Expression> replacement) {
        List<Expression> replaced = new ArrayList<>(parts.size());
        for (Expression part : parts) replaced.add(part.replace(replacement));
        return replaced;
    }

    default Expression plus(Expression other) {
        return Call.extend(Operation.SUM, this, other);
    }

    default Expression plus(long constant) {
        return constant == 0 ? this : plus(of(constant));
    }

    default Expression minus(Expression other) {
        return plus(other.times(-1));
    }

    default Expression times(Expression other) {
        return Call.of(Operation.PRODUCT, this, other);
    }

    default Expression times(long constant) {
        return constant == 1 ? this : times(of(constant));
    }

    /** Rounds towards 0. */
    default Expression div(Expression divisor) {
        return Call.of(Operation.QUOTIENT, this, divisor);
    }

    /** Has the sign of this expression. */
    default Expression mod(Expression divisor) {
        return Call.of(Operation.REMAINDER, this, divisor);
    }

    default Expression pow(Expression exponent) {
        return Call.of(Operation.POWER, this, exponent);
    }

    default Expression abs() {
        return Call.of(Operation.ABSOLUTE, this);
    }

    default Expression compare(Operator operator, Expression other) {
        return switch (operator) {
            case EQUAL -> Call.of(Operation.EQUAL, this, other);
            case NOT_EQUAL -> Call.of(Operation.DISTINCT, this, other);
            case LESS -> Call.of(Operation.AT_MOST, plus(1), other);
            case AT_MOST -> Call.of(Operation.AT_MOST, this, other);
            case GREATER -> other.compare(Operator.LESS, this);
            case AT_LEAST -> other.compare(Operator.AT_MOST, this);
        };
    }

    default Expression eq(Expression other) {
        return compare(Operator.EQUAL, other);
    }

    default Expression eq(long constant) {
        return eq(of(constant));
    }

    default Expression ne(Expression other) {
        return compare(Operator.NOT_EQUAL, other);
    }

    default Expression ne(long constant) {
        return ne(of(constant));
    }

    default Expression lt(Expression other) {
        return compare(Operator.LESS, other);
    }

    default Expression lt(long constant) {
        return lt(of(constant));
    }

    default Expression le(Expression other) {
        return compare(Operator.AT_MOST, other);
    }

    default Expression le(long constant) {
        return le(of(constant));
    }

    default Expression gt(Expression other) {
        return compare(Operator.GREATER, other);
    }

    default Expression gt(long constant) {
        return gt(of(constant));
    }

    default Expression ge(Expression other) {
        return compare(Operator.AT_LEAST, other);
    }

    default Expression ge(long constant) {
        return ge(of(constant));
    }

    default Expression in(Domain values) {
        return new Membership(Table.builder().row(values).allowed(), List.of(this));
    }

    default Expression not() {
        return Call.of(Operation.NOT, this);
    }

    default Expression and(Expression other) {
        return Call.extend(Operation.AND, this, other);
    }

    default Expression or(Expression other) {
        return Call.extend(Operation.OR, this, other);
    }

    default Expression implies(Expression other) {
        return not().or(other);
    }

    default Expression iff(Expression other) {
        return asCondition().eq(other.asCondition());
    }

    /** 1 where this is true, and 0 elsewhere. */
    default Expression asCondition() {
        return isCondition() ? this : ne(0);
    }
}
