package org.bctsat.internal.format.xcsp;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;

/** The constraints that tie positions in a list to values. */
final class Connections {
    private Connections() {}

    /** With an {@code <index>}, that points at the extreme. */
    static Expression extreme(Fields fields, Function<List<Expression>, Expression> function) {
        Fields.Field list = fields.take("list");
        List<Expression> terms = fields.operands().numbers(list.items());
        Expression extreme = function.apply(terms);
        if (!fields.has("index")) return fields.satisfies(extreme);
        Fields.Field index = fields.take("index");
        Expression position = position(index.text().only(), list.start("startIndex"), fields);
        Expression points = pointsAt(terms, position, rank(index), term -> term.eq(extreme));
        return fields.has("condition") ? points.and(fields.satisfies(extreme)) : points;
    }

    /** The condition is on the position of the extreme. */
    static Expression extremeArgument(Fields fields, Function<List<Expression>, Expression> function) {
        Fields.Field list = fields.take("list");
        List<Expression> terms = fields.operands().numbers(list.items());
        Expression extreme = function.apply(terms);
        TermList condition = fields.condition();
        List<Expression> ways = new ArrayList<>();
        for (int i = 0; i < terms.size(); i++) {
            Expression fits = fields.satisfies(Expression.of((long) list.start("startIndex") + i), condition);
            ways.add(fits.and(
                    pointsAt(terms, Expression.of(i), fields.setting().orElse("any"), term -> term.eq(extreme))));
        }
        return Expressions.any(ways);
    }

    static Expression element(Fields fields) {
        Operands operands = fields.operands();
        if (fields.has("matrix")) return cell(fields);
        Fields.Field list = fields.take("list");
        UnaryOperator<Expression> wanted = wanted(list.items(), fields);
        List<Expression> terms = operands.values(list.items());
        if (!fields.has("index"))
            return Expressions.any(terms.stream().map(wanted).toList());
        Fields.Field index = fields.take("index");
        return pointsAt(terms, position(index.text().only(), list.start("startIndex"), fields), rank(index), wanted);
    }

    static Expression channel(Fields fields) {
        Fields.Field first = fields.take("list");
        List<Expression> terms = fields.operands().numbers(first.items());
        if (fields.has("value")) {
            Expression position = position(fields.take("value").text().only(), first.start("startIndex"), fields);
            List<Expression> parts = new ArrayList<>(List.of(position.ge(0), position.lt(terms.size())));
            for (int i = 0; i < terms.size(); i++) parts.add(terms.get(i).eq(1).iff(position.eq(i)));
            return Expressions.all(parts);
        }
        Fields.Field second = fields.has("list") ? fields.take("list") : first;
        return Expressions.channel(
                fromZero(terms, second.start("startIndex")),
                fromZero(fields.operands().numbers(second.items()), first.start("startIndex")));
    }

    static Expression circuit(Fields fields) {
        Fields.Field list =
                fields.take("list").inheriting("startIndex", fields.setting().orElse(null));
        List<Expression> next = fromZero(fields.operands().numbers(list.items()), list.start("startIndex"));
        if (!fields.has("size")) return Expressions.circuit(next);
        Expression visited = Expressions.sum(IntStream.range(0, next.size())
                .mapToObj(node -> next.get(node).ne(node))
                .toList());
        return Expressions.circuit(next)
                .and(visited.eq(fields.numbers("size", 1).get(0)));
    }

    private static Expression cell(Fields fields) {
        Fields.Field matrix = fields.take("matrix");
        List<List<Term>> rows = Comparisons.rows(matrix);
        List<Term> indices = fields.take("index").items();
        if (indices.size() != 2) throw fields.place().error("the <index> of a <matrix> needs a row and a column");
        Expression column = position(indices.get(1), matrix.start("startColIndex"), fields);
        List<Expression> picked = rows.stream()
                .map(row -> Expressions.element(fields.operands().values(row), column))
                .toList();
        return wanted(rows.stream().flatMap(List::stream).toList(), fields)
                .apply(Expressions.element(picked, position(indices.get(0), matrix.start("startRowIndex"), fields)));
    }

    /** Takes the {@code <value>} or {@code <condition>} that an item of the list must meet. */
    private static UnaryOperator<Expression> wanted(List<Term> list, Fields fields) {
        if (fields.has("condition")) {
            fields.operands().requireComparable(list, List.of(new Term.Constant(0)));
            TermList condition = fields.condition();
            return term -> fields.satisfies(term, condition);
        }
        List<Term> value = List.of(fields.take("value").text().only());
        fields.operands().requireComparable(list, value);
        Expression target = fields.operands().values(value).get(0);
        return term -> term.eq(target);
    }

    /** The item at the position passes the test, and by the rank, no earlier or no later one does. */
    private static Expression pointsAt(
            List<Expression> terms, Expression position, String rank, UnaryOperator<Expression> test) {
        List<Expression> parts = new ArrayList<>(List.of(test.apply(Expressions.element(terms, position))));
        for (int i = 0; i < terms.size() && !rank.equals("any"); i++)
            parts.add(test.apply(terms.get(i)).implies(rank.equals("first") ? position.le(i) : position.ge(i)));
        return Expressions.all(parts);
    }

    private static String rank(Fields.Field index) {
        return index.choice("rank", "any", "first", "last");
    }

    private static Expression position(Term index, long start, Fields fields) {
        return fields.operands().number(index).plus(-start);
    }

    private static List<Expression> fromZero(List<Expression> indices, long start) {
        return indices.stream().map(index -> index.plus(-start)).toList();
    }
}
