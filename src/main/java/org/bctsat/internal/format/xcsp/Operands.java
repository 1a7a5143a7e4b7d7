package org.bctsat.internal.format.xcsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.bctsat.internal.simplify.bounds.Interval;
import org.bctsat.internal.support.io.Place;
import org.bctsat.model.Call;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Operator;
import org.bctsat.model.Symbols;
import org.bctsat.model.Variable;

/** Turns terms, functions among them, into expressions. Symbols have no order and no sums, so they may only be compared with other symbols. */
record Operands(Symbols symbols, Place place) {
    private static final int MOST_LISTED = 4096;
    private static final int ANY = Integer.MAX_VALUE;

    Expression number(Term term) {
        if (isSymbolic(term)) throw place.error(describe(term) + " is symbolic, but an integer must stand here");
        return any(term);
    }

    List<Expression> numbers(List<Term> terms) {
        // A stream would take ten frames of the stack for each level of a nested expression.
        List<Expression> numbers = new ArrayList<>(terms.size());
        for (Term term : terms) numbers.add(number(term));
        return List.copyOf(numbers);
    }

    /** Terms that are only compared for equality: all integers, or all symbolic. */
    List<Expression> values(List<Term> terms) {
        requireComparable(terms, List.of());
        return terms.stream().map(this::any).toList();
    }

    void requireComparable(List<Term> some, List<Term> others) {
        List<Term> all = Stream.concat(some.stream(), others.stream()).toList();
        Optional<Term> symbolic = all.stream().filter(Operands::isSymbolic).findFirst();
        if (symbolic.isPresent() && !all.stream().allMatch(Operands::isSymbolic))
            throw place.error(describe(symbolic.get()) + " is symbolic, but is compared with an integer");
    }

    /** Values and ranges as a set. Empty if there is any other term among them. */
    Optional<Domain> constants(List<Term> terms) {
        Domain.Builder set = Domain.builder();
        for (Term term : terms) {
            if (term instanceof Term.Range range && range.values().fitsInts())
                set.add(range.values().ints());
            else if (term instanceof Term.Constant constant && XcspLexer.fitsInt(constant.value()))
                set.add(Domain.of((int) constant.value()));
            else if (term instanceof Term.Symbol symbol) set.add(symbols.setOf(symbol.name()));
            else return Optional.empty();
        }
        return Optional.of(set.build());
    }

    Domain requireConstants(List<Term> terms) {
        return constants(terms).orElseThrow(() -> place.error("expected 32-bit values, not variables or expressions"));
    }

    /** For a set that is about to be listed. */
    Domain listable(Domain values) {
        if (values.size() > MOST_LISTED)
            throw place.unsupported("listing more than " + MOST_LISTED + " values for this constraint");
        return values;
    }

    /** Each of the values and of the ranges' members, once. They may lie beyond 32 bits. */
    List<Expression> listed(List<Term> terms) {
        List<Term> wide = terms.stream()
                .filter(term -> term instanceof Term.Constant constant && !XcspLexer.fitsInt(constant.value()))
                .distinct()
                .toList();
        Domain rest = requireConstants(
                terms.stream().filter(term -> !wide.contains(term)).toList());
        return Stream.concat(listable(rest).values().mapToObj(Expression::of), numbers(wide).stream())
                .toList();
    }

    /** Those that any of the variables has. */
    Domain valuesOf(List<Expression> variables) {
        Domain.Builder all = Domain.builder();
        for (Expression term : variables) {
            if (!(term instanceof Variable variable)) throw place.error("this <list> must hold only variables");
            all.add(variable.domain());
        }
        return listable(all.build());
    }

    /** Whether the subject equals one of the terms, or lies in one that is a range, is as {@code inside} says. */
    Expression isAmong(Expression subject, List<Term> terms, boolean inside) {
        Optional<Domain> set =
                subject instanceof Call ? Optional.empty() : constants(terms).filter(values -> !values.isEmpty());
        if (set.isPresent())
            return inside ? subject.in(set.get()) : subject.in(set.get()).not();
        List<Expression> tests = terms.stream()
                .map(term -> term instanceof Term.Range range
                        ? within(subject, range.values(), inside)
                        : subject.compare(inside ? Operator.EQUAL : Operator.NOT_EQUAL, any(term)))
                .toList();
        return inside ? Expressions.any(tests) : Expressions.all(tests);
    }

    /** Takes an operator's name, and a term or, for "in" and "notin", a set. */
    Expression compare(Expression subject, String operator, Term operand) {
        if (!operator.equals("in") && !operator.equals("notin"))
            return subject.compare(operator(operator), number(operand));
        List<Term> members = members(operand);
        requireComparable(members, List.of(new Term.Constant(0)));
        return isAmong(subject, members, operator.equals("in"));
    }

    Operator operator(String name) {
        return switch (name) {
            case "eq" -> Operator.EQUAL;
            case "ne" -> Operator.NOT_EQUAL;
            case "lt" -> Operator.LESS;
            case "le" -> Operator.AT_MOST;
            case "gt" -> Operator.GREATER;
            case "ge" -> Operator.AT_LEAST;
            default -> throw place.error(Place.quote(name) + " is not an operator such as le");
        };
    }

    List<Term> members(Term set) {
        if (set instanceof Term.Range) return List.of(set);
        if (set instanceof Term.Compound compound && compound.name().equals(Term.Compound.SET)) return compound.parts();
        throw place.error("expected a set such as set(1,3) or a range such as 2..5");
    }

    /** Balanced, so that a long list stays shallow. */
    static Expression product(List<Expression> factors) {
        int half = factors.size() / 2;
        return half == 0
                ? factors.get(0)
                : product(factors.subList(0, half)).times(product(factors.subList(half, factors.size())));
    }

    private Expression within(Expression subject, Interval range, boolean inside) {
        List<Expression> bounds = new ArrayList<>();
        if (range.low() > -Long.MAX_VALUE)
            bounds.add(subject.compare(inside ? Operator.AT_LEAST : Operator.LESS, constant(range.low())));
        if (range.high() < Long.MAX_VALUE)
            bounds.add(subject.compare(inside ? Operator.AT_MOST : Operator.GREATER, constant(range.high())));
        return inside ? Expressions.all(bounds) : Expressions.any(bounds);
    }

    private Expression any(Term term) {
        if (term instanceof Term.Reference reference) return reference.variable();
        if (term instanceof Term.Constant constant) return constant(constant.value());
        if (term instanceof Term.Symbol symbol) return Expression.of(symbols.code(symbol.name()));
        if (term instanceof Term.Compound call && !call.name().equals(Term.Compound.TUPLE)) return apply(call);
        throw place.error(describe(term) + " stands where a variable, a value or an expression must");
    }

    private Expression constant(long value) {
        if (Math.abs(value) >= XcspLexer.HUGE) throw place.unsupported("an integer beyond 2^59");
        return Expression.of(value);
    }

    private static boolean isSymbolic(Term term) {
        return term instanceof Term.Symbol
                || (term instanceof Term.Reference reference
                        && reference.variable().symbols().isPresent());
    }

    private static String describe(Term term) {
        if (term instanceof Term.Reference reference)
            return reference.variable().name();
        if (term instanceof Term.Symbol symbol) return Place.quote(symbol.name());
        if (term instanceof Term.Hole) return "a cell without a domain";
        return term instanceof Term.Range ? "a range" : term instanceof Term.Star ? "*" : "a tuple";
    }

    /** The functional syntax of {@code <intension>}, such as {@code eq(add(x,y),z)}. */
    private Expression apply(Term.Compound call) {
        return switch (call.name()) {
            case "neg" -> unary(call).times(-1);
            case "abs" -> unary(call).abs();
            case "sqr" -> unary(call).pow(Expression.of(2));
            case "not" -> unary(call).not();
            case "sub" -> binary(call, Expression::minus);
            case "div" -> binary(call, Expression::div);
            case "mod" -> binary(call, Expression::mod);
            case "pow" -> binary(call, Expression::pow);
            case "dist" -> binary(call, Expression::minus).abs();
            case "imp" -> binary(call, Expression::implies);
            case "add" -> Expressions.sum(arguments(call, 1, ANY));
            case "mul" -> product(arguments(call, 1, ANY));
            case "min" -> Expressions.minimum(arguments(call, 1, ANY));
            case "max" -> Expressions.maximum(arguments(call, 1, ANY));
            case "and" -> Expressions.all(arguments(call, 1, ANY));
            case "or" -> Expressions.any(arguments(call, 1, ANY));
            case "xor" -> Expressions.odd(arguments(call, 1, ANY));
            case "iff" ->
                Expressions.allEqual(arguments(call, 2, ANY).stream()
                        .map(Expression::asCondition)
                        .toList());
            case "eq" -> Expressions.allEqual(values(parts(call, 2, ANY)));
            case "ne" -> Expressions.allDifferent(values(parts(call, 2, ANY)));
            case "lt", "le", "gt", "ge" -> Expressions.ordered(arguments(call, 2, ANY), operator(call.name()));
            case "in", "notin" -> membership(call.name(), parts(call, 2, 2));
            case "if" -> {
                List<Expression> parts = arguments(call, 3, 3);
                yield Expressions.ifThenElse(parts.get(0), parts.get(1), parts.get(2));
            }
            default -> throw place.unsupported("the function " + Place.quote(call.name()) + " here");
        };
    }

    private Expression membership(String name, List<Term> parts) {
        List<Term> members = members(parts.get(1));
        requireComparable(parts.subList(0, 1), members);
        return isAmong(values(parts.subList(0, 1)).get(0), members, name.equals("in"));
    }

    private Expression unary(Term.Compound call) {
        return arguments(call, 1, 1).get(0);
    }

    private Expression binary(Term.Compound call, BinaryOperator<Expression> function) {
        List<Expression> parts = arguments(call, 2, 2);
        return function.apply(parts.get(0), parts.get(1));
    }

    private List<Expression> arguments(Term.Compound call, int fewest, int most) {
        return numbers(parts(call, fewest, most));
    }

    private List<Term> parts(Term.Compound call, int fewest, int most) {
        int given = call.parts().size();
        if (given < fewest || given > most)
            throw place.error(call.name() + " takes " + (most == ANY ? "at least " : "") + fewest
                    + " arguments, but is given " + given);
        return call.parts();
    }
}
