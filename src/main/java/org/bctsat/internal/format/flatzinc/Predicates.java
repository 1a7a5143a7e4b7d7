package org.bctsat.internal.format.flatzinc;

import static org.bctsat.model.Expressions.all;
import static org.bctsat.model.Expressions.any;
import static org.bctsat.model.Expressions.maximum;
import static org.bctsat.model.Expressions.minimum;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.internal.support.io.Place;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Expressions.Span;
import org.bctsat.model.Operator;

/** What each constraint means. Each predicate also has the forms _reif and _imp, with a Boolean as last argument. */
final class Predicates {
    private static final String REIFIED = "_reif";
    private static final String HALF_REIFIED = "_imp";
    private static final Map<String, Operator> COMPARISONS =
            Map.of("eq", Operator.EQUAL, "ne", Operator.NOT_EQUAL, "le", Operator.AT_MOST, "lt", Operator.LESS);
    private static final Map<String, BinaryOperator<Expression>> ARITHMETIC = Map.of(
            "int_plus", (a, b) -> a.equals(b) ? a.times(2) : a.plus(b),
            "int_times", Expression::times,
            "int_div", Expression::div,
            "int_mod", Expression::mod,
            "int_pow", Expression::pow,
            "int_pow_fixed", Expression::pow,
            "int_min", (a, b) -> minimum(List.of(a, b)),
            "int_max", (a, b) -> maximum(List.of(a, b)));
    private static final Map<String, BinaryOperator<Expression>> CONNECTIVES =
            Map.of("bool_and", Expression::and, "bool_or", Expression::or, "bool_xor", Expression::ne);

    private final Map<String, NavigableMap<Integer, Function<Arguments, Expression>>> byNameAndArity = new HashMap<>();

    Predicates(ParsedFile parsed) {
        addBuiltins();
        addGlobals(parsed);
        new Relations(parsed).addTo(this);
    }

    void add(String name, int arity, Function<Arguments, Expression> meaning) {
        byNameAndArity.computeIfAbsent(name, unseen -> new TreeMap<>()).put(arity, meaning);
    }

    Expression meaning(Arguments arguments) {
        String name = arguments.predicate();
        String suffix = name.endsWith(REIFIED) ? REIFIED : name.endsWith(HALF_REIFIED) ? HALF_REIFIED : "";
        var byArity = byNameAndArity.get(name.substring(0, name.length() - suffix.length()));
        if (byArity == null) throw arguments.place().unsupported("the predicate " + Place.quote(name));
        int given = arguments.values().size();
        int extra = suffix.isEmpty() ? 0 : 1;
        Function<Arguments, Expression> meaning = byArity.get(given - extra);
        if (meaning == null) {
            String arities = byArity.keySet().stream()
                    .map(arity -> Integer.toString(arity + extra))
                    .collect(Collectors.joining(" or "));
            throw arguments.place().error(name + " takes " + arities + " arguments, not " + given);
        }
        Expression condition = meaning.apply(arguments);
        if (suffix.isEmpty()) return condition;
        Expression guard = arguments.bool(given - 1);
        if (guard.equals(Expression.of(1))) return condition;
        return suffix.equals(REIFIED) ? guard.eq(condition) : guard.implies(condition);
    }

    /** The integer and Boolean predicates that every FlatZinc solver has. */
    private void addBuiltins() {
        COMPARISONS.forEach((name, operator) -> {
            add("int_" + name, 2, a -> a.integer(0).compare(operator, a.integer(1)));
            add("bool_" + name, 2, a -> a.bool(0).compare(operator, a.bool(1)));
            add("int_lin_" + name, 3, a -> linear(a, a.integers(1)).compare(operator, a.integer(2)));
            add("bool_lin_" + name, 3, a -> linear(a, a.bools(1)).compare(operator, a.integer(2)));
        });
        ARITHMETIC.forEach((name, function) ->
                add(name, 3, a -> a.integer(2).eq(function.apply(a.integer(0), a.integer(1)))));
        CONNECTIVES.forEach((name, function) -> {
            add(name, 2, a -> function.apply(a.bool(0), a.bool(1)));
            add(name, 3, a -> a.bool(2).eq(function.apply(a.bool(0), a.bool(1))));
        });
        add("int_abs", 2, a -> a.integer(1).eq(a.integer(0).abs()));
        add("array_int_minimum", 2, a -> a.integer(0).eq(minimum(a.integers(1))));
        add("array_int_maximum", 2, a -> a.integer(0).eq(maximum(a.integers(1))));
        add("set_in", 2, a -> a.set(1).holds(a.integer(0)));
        add("bool2int", 2, a -> a.integer(1).eq(a.bool(0)));
        add("bool_not", 2, a -> a.bool(1).eq(a.bool(0).not()));
        add(
                "bool_clause",
                2,
                a -> any(Stream.concat(a.bools(0).stream(), a.bools(1).stream().map(Expression::not))
                        .toList()));
        add("array_bool_and", 2, a -> a.bool(1).eq(all(a.bools(0))));
        add("array_bool_or", 2, a -> a.bool(1).eq(any(a.bools(0))));
        add("array_bool_xor", 1, a -> Expressions.odd(a.bools(0)));
        for (String array : List.of("array_", "array_var_")) {
            add(array + "int_element", 3, a -> element(a.integer(0), a.integers(1), a.integer(2)));
            add(array + "bool_element", 3, a -> element(a.integer(0), a.bools(1), a.bool(2)));
        }
    }

    private static Expression linear(Arguments arguments, List<Expression> terms) {
        LongList coefficients = arguments.numbers(0);
        if (coefficients.size() != terms.size()) throw arguments.mismatch(1, "as long as argument 1");
        List<Expression> products = new ArrayList<>();
        for (int i = 0; i < terms.size(); i++) products.add(terms.get(i).times(coefficients.getLong(i)));
        return Expressions.sum(products);
    }

    private static Expression element(Expression index, List<Expression> list, Expression result) {
        return list.isEmpty() ? Expression.of(0) : result.eq(Expressions.element(list, index.plus(-1)));
    }

    /** The side constraints that bctsat's MiniZinc library hands over whole. */
    private void addGlobals(ParsedFile parsed) {
        add("bctsat_all_different", 1, a -> Expressions.allDifferent(a.integers(0)));
        add("bctsat_all_different_except", 2, a -> allDifferentExcept(a.integers(0), a.set(1), parsed));
        add("bctsat_nvalue", 2, a -> a.integer(0).eq(Expressions.numberOfValues(a.integers(1))));
        add("bctsat_count", 3, a -> a.integer(0).eq(Expressions.count(a.integers(1), a.integer(2))));
        add("bctsat_among", 3, a -> a.integer(0).eq(among(a.integers(1), a.set(2))));
        add("bctsat_global_cardinality", 3, Predicates::cardinality);
        add("bctsat_lex_less", 2, a -> lex(a.integers(0), a.integers(1), true));
        add("bctsat_lex_lesseq", 2, a -> lex(a.integers(0), a.integers(1), false));
        add("bctsat_inverse", 4, a -> inverse(indices(a, 0, 3), indices(a, 2, 1)));
        add("bctsat_circuit", 2, a -> circuit(indices(a, 0, 1)));
        add("bctsat_subcircuit", 2, a -> subcircuit(indices(a, 0, 1)));
        add("bctsat_cumulative", 4, Predicates::cumulative);
    }

    private static Expression among(List<Expression> terms, IntegerSet values) {
        return values.bounds().fitsInts()
                ? Expressions.count(terms, values.ints())
                : Expressions.sum(terms.stream().map(values::holds).toList());
    }

    private static Expression allDifferentExcept(List<Expression> terms, IntegerSet free, ParsedFile parsed) {
        return terms.stream().allMatch(term -> parsed.bounds(term).fitsInts())
                ? Expressions.allDifferent(terms, free.ints())
                : Expressions.allDifferentUnless(terms, free::holds);
    }

    /** The counts of distinct values add up to at most the length. Saying so prunes more. */
    private static Expression cardinality(Arguments arguments) {
        List<Expression> terms = arguments.integers(0);
        List<Expression> cover =
                arguments.numbers(1).longStream().mapToObj(Expression::of).toList();
        List<Expression> counts = arguments.integers(2);
        if (cover.size() != counts.size()) throw arguments.mismatch(2, "as long as argument 2");
        Map<Expression, Expression> countOfValue = new LinkedHashMap<>();
        for (int i = 0; i < cover.size(); i++) countOfValue.putIfAbsent(cover.get(i), counts.get(i));
        return Expressions.cardinality(terms, cover, counts)
                .and(Expressions.sum(List.copyOf(countOfValue.values())).le(terms.size()));
    }

    /** A list of indices, moved from the first index that another argument gives to 0. */
    private static List<Expression> indices(Arguments arguments, int list, int first) {
        long shift = -(long) arguments.constant(first);
        return arguments.integers(list).stream().map(index -> index.plus(shift)).toList();
    }

    /** A list comes before any longer one that begins with it. */
    private static Expression lex(List<Expression> first, List<Expression> second, boolean strict) {
        int length = Math.min(first.size(), second.size());
        boolean tieFails = first.size() == second.size() ? strict : first.size() > second.size();
        return Expressions.lex(
                first.subList(0, length), tieFails ? Operator.LESS : Operator.AT_MOST, second.subList(0, length));
    }

    private static Expression inverse(List<Expression> first, List<Expression> second) {
        return first.size() == second.size() ? Expressions.channel(first, second) : Expression.of(0);
    }

    private static Expression circuit(List<Expression> successors) {
        if (successors.isEmpty()) return Expression.of(1);
        return Expressions.any(loops(successors)).not().and(Expressions.circuit(successors));
    }

    private static Expression subcircuit(List<Expression> successors) {
        return Expressions.all(loops(successors)).or(Expressions.circuit(successors));
    }

    private static List<Expression> loops(List<Expression> successors) {
        return IntStream.range(0, successors.size())
                .mapToObj(node -> successors.get(node).eq(node))
                .toList();
    }

    private static Expression cumulative(Arguments arguments) {
        List<Expression> starts = arguments.integers(0);
        List<Expression> lengths = arguments.integers(1);
        if (starts.size() != lengths.size()) throw arguments.mismatch(1, "as long as argument 1");
        List<Span> tasks = new ArrayList<>();
        for (int i = 0; i < starts.size(); i++) tasks.add(new Span(starts.get(i), lengths.get(i)));
        return Expressions.cumulative(tasks, arguments.integers(2), arguments.integer(3));
    }
}
