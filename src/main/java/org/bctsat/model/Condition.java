package org.bctsat.model;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** An expression as a relation over its variables: the tuples that make it true. */
public final class Condition implements Relation {
    /** So many variables are searched faster than hashed, and a large CNF saves a map for each clause. */
    private static final int MOST_SEARCHED = 8;

    private final String kind;
    private final Expression expression;
    private final Map<Variable, Integer> positions;

    /** The kind is a word for messages, such as "allDifferent". */
    public Condition(String kind, Expression expression) {
        this.kind = kind;
        this.expression = expression;
        List<Variable> variables = expression.variables();
        positions = variables.size() > MOST_SEARCHED ? new HashMap<>() : Map.of();
        if (variables.size() > MOST_SEARCHED) variables.forEach(variable -> positions.put(variable, positions.size()));
    }

    /** The expression, with the variables of a scope in the places of its own. */
    public Expression over(List<Variable> scope) {
        if (scope.equals(expression.variables())) return expression;
        return expression.replace(variable -> scope.get(position(variable)));
    }

    @Override
    public OptionalInt arity() {
        return OptionalInt.of(expression.variables().size());
    }

    @Override
    public boolean accepts(int... tuple) {
        return tuple.length == expression.variables().size()
                && expression.evaluate(variable -> tuple[position(variable)]).orElse(0) != 0;
    }

    @Override
    public String kind() {
        return kind;
    }

    private int position(Variable variable) {
        return positions.isEmpty() ? expression.variables().indexOf(variable) : requireNonNull(positions.get(variable));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Condition that && expression.equals(that.expression);
    }

    @Override
    public int hashCode() {
        return expression.hashCode();
    }
}
