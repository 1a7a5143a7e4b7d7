package org.bctsat.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Expressions over lists: the global constraints, and the functions behind them. Indices count from 0. */
public final class Expressions {
    /** Beyond every variable's values. */
    private static final long UNUSED_VALUES = 1L << 40;

    /** A stretch of time, or one side of a box. */
    public record Span(Expression start, Expression length) {
        public Expression end() {
            return start.plus(length);
        }
    }

    private Expressions() {}

    public static Expression sum(List<? extends Expression> terms) {
        return new Call(Operation.SUM, terms);
    }

    public static Expression sum(List<? extends Expression> terms, List<? extends Expression> coefficients) {
        return sum(pairs(terms, coefficients, Expression::times));
    }

    public static Expression minimum(List<? extends Expression> terms) {
        return new Call(Operation.MINIMUM, terms);
    }

    public static Expression maximum(List<? extends Expression> terms) {
        return new Call(Operation.MAXIMUM, terms);
    }

    /** How many of the terms have one of the values. */
    public static Expression count(List<? extends Expression> terms, Domain values) {
        return sum(terms.stream().map(term -> term.in(values)).toList());
    }

    public static Expression count(List<? extends Expression> terms, Expression value) {
        return sum(terms.stream().map(term -> term.eq(value)).toList());
    }

    public static Expression numberOfValues(List<? extends Expression> terms) {
        return new Call(Operation.NUMBER_OF_VALUES, terms);
    }

    /** Has no value if the index is outside the list. */
    public static Expression element(List<? extends Expression> list, Expression index) {
        return new Call(Operation.ELEMENT, joined(List.of(index), list));
    }

    public static Expression ifThenElse(Expression condition, Expression then, Expression otherwise) {
        return element(List.of(otherwise, then), condition.asCondition());
    }

    public static Expression all(List<? extends Expression> conditions) {
        return conditions.size() == 1 ? conditions.get(0).asCondition() : new Call(Operation.AND, conditions);
    }

    public static Expression any(List<? extends Expression> conditions) {
        return conditions.size() == 1 ? conditions.get(0).asCondition() : new Call(Operation.OR, conditions);
    }

    /** An odd number of the conditions hold. */
    public static Expression odd(List<? extends Expression> conditions) {
        if (conditions.size() < 2) return any(conditions);
        int half = conditions.size() / 2;
        return odd(conditions.subList(0, half)).ne(odd(conditions.subList(half, conditions.size())));
    }

    /** The table, MDD or automaton accepts the tuple. */
    public static Expression accepts(Relation relation, List<? extends Expression> tuple) {
        return new Membership(relation, List.copyOf(tuple));
    }

    public static Expression allDifferent(List<? extends Expression> terms) {
        return new Call(Operation.DISTINCT, terms);
    }

    /** The excepted values may repeat. */
    public static Expression allDifferent(List<? extends Expression> terms, Domain except) {
        if (!terms.stream().allMatch(Expressions::isSurely32Bits))
            return allDifferentUnless(terms, term -> term.in(except));
        return allDifferent(IntStream.range(0, terms.size())
                .mapToObj(i -> ifThenElse(terms.get(i).in(except), Expression.of(UNUSED_VALUES + i), terms.get(i)))
                .toList());
    }

    /** The terms for which the function's condition holds may repeat. */
    public static Expression allDifferentUnless(List<? extends Expression> terms, UnaryOperator<Expression> isFree) {
        // A term may have any value, so the free ones become odd numbers and the others even ones.
        return allDifferent(IntStream.range(0, terms.size())
                .mapToObj(i -> ifThenElse(
                        isFree.apply(terms.get(i)),
                        Expression.of(2L * i + 1),
                        terms.get(i).times(2)))
                .toList());
    }

    public static Expression allEqual(List<? extends Expression> terms) {
        return ordered(terms, Operator.EQUAL);
    }

    /** Each term compares in this way with the next. */
    public static Expression ordered(List<? extends Expression> terms, Operator operator) {
        return all(IntStream.range(1, terms.size())
                .mapToObj(i -> terms.get(i - 1).compare(operator, terms.get(i)))
                .toList());
    }

    /** Compares two lists of one length in dictionary order. */
    public static Expression lex(
            List<? extends Expression> first, Operator operator, List<? extends Expression> second) {
        requireSameLength(first, second);
        return switch (operator) {
            case EQUAL -> all(pairs(first, second, Expression::eq));
            case NOT_EQUAL -> any(pairs(first, second, Expression::ne));
            case AT_MOST -> new Call(Operation.LEXICOGRAPHIC, joined(first, second));
            case LESS ->
                lex(
                        joined(first, List.of(Expression.of(1))),
                        Operator.AT_MOST,
                        joined(second, List.of(Expression.of(0))));
            case AT_LEAST -> lex(second, Operator.AT_MOST, first);
            case GREATER -> lex(second, Operator.LESS, first);
        };
    }

    /** Each value occurs among the terms as often as its place in the last list says. */
    public static Expression cardinality(
            List<? extends Expression> terms,
            List<? extends Expression> values,
            List<? extends Expression> occurrences) {
        return all(pairs(
                values, occurrences, (value, occurs) -> count(terms, value).eq(occurs)));
    }

    /** Where first[i] is j, second[j] is i. For lists of one length, the reverse holds too. */
    public static Expression channel(List<? extends Expression> first, List<? extends Expression> second) {
        if (first.size() > second.size())
            throw new IllegalArgumentException("the first list of a channel is longer than the second");
        Expression there = leadsBack(first, second);
        return first.size() < second.size() || first.equals(second) ? there : there.and(leadsBack(second, first));
    }

    /** Each box has a span in every dimension, and any two lie apart in one of them. */
    public static Expression noOverlap(List<List<Span>> boxes, boolean ignoreEmptyBoxes) {
        List<Expression> conditions = new ArrayList<>();
        for (int i = 0; i < boxes.size(); i++) {
            for (List<Span> box : boxes.subList(0, i)) conditions.add(apart(box, boxes.get(i), ignoreEmptyBoxes));
        }
        return all(conditions);
    }

    /** At no time do the heights of the running tasks add up to more than the limit. */
    public static Expression cumulative(List<Span> tasks, List<? extends Expression> heights, Expression limit) {
        requireSameLength(tasks, heights);
        List<Expression> arguments = new ArrayList<>(List.of(limit));
        for (int i = 0; i < tasks.size(); i++)
            arguments.addAll(List.of(tasks.get(i).start(), tasks.get(i).length(), heights.get(i)));
        return new Call(Operation.CUMULATIVE, arguments);
    }

    /** The nodes that are not their own successors form exactly one cycle. */
    public static Expression circuit(List<? extends Expression> successors) {
        return new Call(Operation.CIRCUIT, successors);
    }

    private static boolean isSurely32Bits(Expression term) {
        return term instanceof Variable
                || (term instanceof Expression.Constant constant && constant.value() == (int) constant.value());
    }

    private static Expression leadsBack(List<? extends Expression> from, List<? extends Expression> to) {
        return all(IntStream.range(0, from.size())
                .mapToObj(i -> element(to, from.get(i)).eq(i))
                .toList());
    }

    private static Expression apart(List<Span> box, List<Span> other, boolean ignoreEmpty) {
        requireSameLength(box, other);
        List<Expression> ways = new ArrayList<>();
        for (int i = 0; i < box.size(); i++) {
            ways.add(box.get(i).end().le(other.get(i).start()));
            ways.add(other.get(i).end().le(box.get(i).start()));
            if (ignoreEmpty)
                ways.addAll(
                        List.of(box.get(i).length().eq(0), other.get(i).length().eq(0)));
        }
        return any(ways);
    }

    private static List<Expression> pairs(
            List<? extends Expression> first, List<? extends Expression> second, BinaryOperator<Expression> combine) {
        requireSameLength(first, second);
        return IntStream.range(0, first.size())
                .mapToObj(i -> combine.apply(first.get(i), second.get(i)))
                .toList();
    }

    private static List<Expression> joined(List<? extends Expression> first, List<? extends Expression> second) {
        List<Expression> both = new ArrayList<>(first);
        both.addAll(second);
        return both;
    }

    private static void requireSameLength(List<?> first, List<?> second) {
        if (first.size() != second.size())
            throw new IllegalArgumentException(
                    "lists of " + first.size() + " and " + second.size() + " items do not match");
    }
}
