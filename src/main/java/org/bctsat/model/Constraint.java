package org.bctsat.model;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/**
 * The values of the scope, in order, form a tuple of the relation. A variable may occur more than once.
 *
 * @param name what messages call the constraint, such as {@code extension at line 12}
 */
public record Constraint(String name, Relation relation, List<Variable> scope) {
    private static final int VARIABLES_SHOWN = 6;

    public Constraint {
        scope = List.copyOf(scope);
        if (scope.isEmpty() && !(relation instanceof Condition))
            throw new IllegalArgumentException("a constraint needs at least one variable");
        requireArity(relation, scope.size());
    }

    /** The expression is true. The kind is a word for messages, such as "allDifferent". */
    public Constraint(String name, String kind, Expression condition) {
        this(name, new Condition(kind, condition), condition.variables());
    }

    /** A constraint that is named after its kind. */
    public Constraint(Relation relation, List<Variable> scope) {
        this(relation.kind(), relation, scope);
    }

    static void requireArity(Relation relation, int length) {
        int arity = relation.arity().orElse(length);
        if (arity != length) {
            throw new IllegalArgumentException("the tuples of the " + relation.kind() + " have length " + arity
                    + ", but the list of variables has length " + length);
        }
    }

    /** Whether it is an expression, rather than a table, MDD, automaton or tree. */
    public boolean isSideConstraint() {
        return relation instanceof Condition;
    }

    /** The condition that it is satisfied. Not for a tree. */
    public Expression asExpression() {
        return relation instanceof Condition condition ? condition.over(scope) : Expressions.accepts(relation, scope);
    }

    public boolean isSatisfiedBy(ToIntFunction<Variable> values) {
        int[] tuple = new int[scope.size()];
        for (int i = 0; i < tuple.length; i++) tuple[i] = values.applyAsInt(scope.get(i));
        return relation.accepts(tuple);
    }

    /** The name and the first few variables. */
    @Override
    public String toString() {
        return describe(Variable::name);
    }

    /** The name and the first few variables, each written by the function. */
    public String describe(Function<Variable, String> writer) {
        String shown = scope.stream().limit(VARIABLES_SHOWN).map(writer).collect(Collectors.joining(" "));
        int more = scope.size() - VARIABLES_SHOWN;
        if (scope.isEmpty()) return name;
        return name + " on " + shown + (more > 0 ? " and " + more + " more" : "");
    }
}
