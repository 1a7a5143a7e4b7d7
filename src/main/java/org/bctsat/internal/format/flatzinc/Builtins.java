package org.bctsat.internal.format.flatzinc;

import static org.bctsat.model.Expressions.all;
import static org.bctsat.model.Expressions.any;
import static org.bctsat.model.Expressions.maximum;
import static org.bctsat.model.Expressions.minimum;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Operator;

/** The integer and Boolean predicates that every FlatZinc solver has. */
final class Builtins {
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

    private Builtins() {}

    static void addTo(Predicates predicates) {
        COMPARISONS.forEach((name, operator) -> {
            predicates.add("int_" + name, 2, a -> a.integer(0).compare(operator, a.integer(1)));
            predicates.add("bool_" + name, 2, a -> a.bool(0).compare(operator, a.bool(1)));
            predicates.add("int_lin_" + name, 3, a -> linear(a, a.integers(1)).compare(operator, a.integer(2)));
            predicates.add("bool_lin_" + name, 3, a -> linear(a, a.bools(1)).compare(operator, a.integer(2)));
        });
        ARITHMETIC.forEach((name, function) ->
                predicates.add(name, 3, a -> a.integer(2).eq(function.apply(a.integer(0), a.integer(1)))));
        CONNECTIVES.forEach((name, function) -> {
            predicates.add(name, 2, a -> function.apply(a.bool(0), a.bool(1)));
            predicates.add(name, 3, a -> a.bool(2).eq(function.apply(a.bool(0), a.bool(1))));
        });
        predicates.add("int_abs", 2, a -> a.integer(1).eq(a.integer(0).abs()));
        predicates.add("array_int_minimum", 2, a -> a.integer(0).eq(minimum(a.integers(1))));
        predicates.add("array_int_maximum", 2, a -> a.integer(0).eq(maximum(a.integers(1))));
        predicates.add("set_in", 2, a -> a.set(1).holds(a.integer(0)));
        predicates.add("bool2int", 2, a -> a.integer(1).eq(a.bool(0)));
        predicates.add("bool_not", 2, a -> a.bool(1).eq(a.bool(0).not()));
        predicates.add(
                "bool_clause",
                2,
                a -> any(Stream.concat(a.bools(0).stream(), a.bools(1).stream().map(Expression::not))
                        .toList()));
        predicates.add("array_bool_and", 2, a -> a.bool(1).eq(all(a.bools(0))));
        predicates.add("array_bool_or", 2, a -> a.bool(1).eq(any(a.bools(0))));
        predicates.add("array_bool_xor", 1, a -> Expressions.odd(a.bools(0)));
        for (String array : List.of("array_", "array_var_")) {
            predicates.add(array + "int_element", 3, a -> element(a.integer(0), a.integers(1), a.integer(2)));
            predicates.add(array + "bool_element", 3, a -> element(a.integer(0), a.bools(1), a.bool(2)));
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
}
