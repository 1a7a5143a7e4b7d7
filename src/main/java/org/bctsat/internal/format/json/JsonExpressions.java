package org.bctsat.internal.format.json;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bctsat.internal.support.io.Place;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;

/** Reads the parts of a written-out model that are expressions: sums, parity, clauses and conditions. */
public record JsonExpressions(Model model) {
    /** From an object with a weight for each variable. */
    public Expression weightedSum(JsonValue weights) {
        return Expressions.sum(weights.fields().values().stream()
                .map(weight ->
                        number(variable(weight.key(), weight), weight).times(narrow(weight.bigInteger(), weight)))
                .toList());
    }

    Variable variable(String name, JsonValue place) {
        return model.variable(name).orElseThrow(() -> place.error("there is no variable " + Place.quote(name)));
    }

    Expression sum(JsonValue written, List<Variable> scope) {
        JsonSum sum = JsonSum.of(written, scope.size());
        if (sum.tightenable()) throw written.error("only encode takes a bound that can be tightened");
        Expression total = Expressions.sum(IntStream.range(0, scope.size())
                .mapToObj(i ->
                        number(scope.get(i), written).times(narrow(sum.weights().get(i), written)))
                .toList());
        BigInteger atLeast = sum.atLeast();
        BigInteger atMost = sum.atMost();
        if (atLeast != null && atLeast.equals(atMost)) return total.eq(narrow(atLeast, written));
        List<Expression> bounds = new ArrayList<>();
        if (atLeast != null) bounds.add(total.ge(narrow(atLeast, written)));
        if (atMost != null) bounds.add(total.le(narrow(atMost, written)));
        return Expressions.all(bounds);
    }

    Expression parity(JsonValue parity, List<Variable> scope) {
        Expression odd = Expressions.odd(
                scope.stream().map(variable -> bit(variable, parity)).toList());
        return parity.wholeNumber(0, 1) == 1 ? odd : odd.not();
    }

    Expression clause(JsonValue clause, List<Variable> scope) {
        return Expressions.any(
                clause.items().stream().map(item -> literal(item, scope)).toList());
    }

    /** A name, with a minus before it for its negation; or as in DIMACS, a place in the scope, counted from 1. */
    Expression literal(JsonValue literal, List<Variable> scope) {
        if (literal.isNumber()) {
            int place = (int) literal.wholeNumber(-scope.size(), scope.size());
            if (place == 0) throw literal.error("0 is no literal");
            Variable variable = bit(scope.get(Math.abs(place) - 1), literal);
            return place > 0 ? variable : variable.not();
        }
        String name = literal.text();
        if (model.variable(name).isPresent() || !name.startsWith("-")) return bit(variable(name, literal), literal);
        return bit(variable(name.substring(1), literal), literal).not();
    }

    private static Variable bit(Variable variable, JsonValue place) {
        if (!number(variable, place).isCondition()) throw place.error(variable + " has values other than 0 and 1");
        return variable;
    }

    private static Variable number(Variable variable, JsonValue place) {
        if (variable.symbols().isPresent()) throw place.error("the values of " + variable + " are not numbers");
        return variable;
    }

    private static long narrow(BigInteger number, JsonValue place) {
        if (number.abs().bitLength() >= Long.SIZE)
            throw place.error(number + " is beyond the 64 bits of a model's sums");
        return number.longValue();
    }
}
