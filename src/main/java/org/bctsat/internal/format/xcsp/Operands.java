package org.bctsat.internal.format.xcsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bctsat.internal.support.io.Place;
import org.bctsat.model.Call;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Operator;
import org.bctsat.model.Symbols;
import org.bctsat.model.Variable;

/** Turns terms into expressions. Symbols have no order and no sums, so they may only be compared with other symbols. */
record Operands(Symbols symbols, Place place) {
    private static final int MOST_LISTED = 4096;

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
            if (term instanceof Term.Interval interval && interval.range().fitsInts())
                interval.range().addTo(set);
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
                .map(term -> term instanceof Term.Interval interval
                        ? within(subject, interval.range(), inside)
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
        if (set instanceof Term.Interval) return List.of(set);
        if (set instanceof Term.Compound compound && compound.name().equals(Term.Compound.SET)) return compound.parts();
        throw place.error("expected a set such as set(1,3) or a range such as 2..5");
    }

    private Expression within(Expression subject, Range range, boolean inside) {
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
        if (term instanceof Term.Compound call && !call.name().equals(Term.Compound.TUPLE))
            return new Functions(this).apply(call);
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
        return term instanceof Term.Interval ? "a range" : term instanceof Term.Star ? "*" : "a tuple";
    }
}
