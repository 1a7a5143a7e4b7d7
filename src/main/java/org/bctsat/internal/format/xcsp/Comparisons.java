package org.bctsat.internal.format.xcsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Operator;

/** The constraints that compare variables, or lists of them, with each other. */
final class Comparisons {
    private Comparisons() {}

    static Expression allDifferent(Fields fields) {
        Operands operands = fields.operands();
        if (fields.has("matrix")) {
            List<List<Term>> rows = rows(fields.take("matrix"));
            List<Term> except = fields.optionalItems("except");
            return Expressions.all(Stream.concat(rows.stream(), transpose(rows).stream())
                    .map(line -> differ(
                            new TermList(line, fields.place()).withoutHoles().items(), except, operands))
                    .toList());
        }
        List<Fields.Field> lists = fields.takeAll("list");
        if (lists.size() == 1) return differ(lists.get(0).items(), fields.optionalItems("except"), operands);
        List<List<Expression>> tuples =
                lists.stream().map(list -> operands.values(list.items())).toList();
        List<TermList> except =
                fields.has("except") ? fields.take("except").text().tuples() : List.of();
        List<Expression> pairs = new ArrayList<>();
        for (int i = 0; i < tuples.size(); i++) {
            List<Expression> tuple = tuples.get(i);
            List<Expression> excuses = except.stream()
                    .map(excepted -> Expressions.lex(tuple, Operator.EQUAL, operands.values(excepted.items())))
                    .toList();
            for (List<Expression> earlier : tuples.subList(0, i))
                pairs.add(excuses.stream().reduce(Expressions.lex(earlier, Operator.NOT_EQUAL, tuple), Expression::or));
        }
        return Expressions.all(pairs);
    }

    static Expression allEqual(Fields fields) {
        Operands operands = fields.operands();
        List<Fields.Field> lists = fields.takeAll("list");
        if (lists.size() > 1)
            return chain(
                    lists.stream().map(list -> operands.values(list.items())).toList(), Operator.EQUAL);
        List<Term> terms = lists.get(0).items();
        return fields.has("except")
                ? Counts.numberOfValues(terms, fields).le(1)
                : Expressions.allEqual(operands.values(terms));
    }

    static Expression ordered(Fields fields) {
        List<Expression> terms = fields.numbers("list");
        Operator operator = switch (fields.setting().orElse("")) {
            case "increasing" -> Operator.AT_MOST;
            case "strictlyIncreasing" -> Operator.LESS;
            case "decreasing" -> Operator.AT_LEAST;
            case "strictlyDecreasing" -> Operator.GREATER;
            default -> fields.operator();
        };
        if (!fields.has("lengths")) return Expressions.ordered(terms, operator);
        List<Expression> lengths = fields.numbers("lengths", Math.max(0, terms.size() - 1));
        return Expressions.all(IntStream.range(0, lengths.size())
                .mapToObj(i -> terms.get(i).plus(lengths.get(i)).compare(operator, terms.get(i + 1)))
                .toList());
    }

    static Expression lex(Fields fields) {
        Operands operands = fields.operands();
        Operator operator = fields.operator();
        if (!fields.has("matrix"))
            return chain(
                    fields.takeAll("list").stream()
                            .map(list -> operands.numbers(list.items()))
                            .toList(),
                    operator);
        List<List<Expression>> rows =
                rows(fields.take("matrix")).stream().map(operands::numbers).toList();
        return Expressions.all(List.of(chain(rows, operator), chain(transpose(rows), operator)));
    }

    /** All of one length. */
    static List<List<Term>> rows(Fields.Field matrix) {
        List<List<Term>> rows =
                matrix.text().tuples().stream().map(TermList::items).toList();
        if (rows.isEmpty()
                || rows.stream()
                        .anyMatch(row ->
                                row.isEmpty() || row.size() != rows.get(0).size()))
            throw matrix.text().place().error("a <matrix> needs rows of one length");
        return rows;
    }

    private static Expression differ(List<Term> terms, List<Term> except, Operands operands) {
        operands.requireComparable(terms, except);
        List<Expression> values = operands.values(terms);
        if (except.isEmpty()) return Expressions.allDifferent(values);
        Optional<Domain> excepted = operands.constants(except);
        if (excepted.isPresent()) return Expressions.allDifferent(values, excepted.get());
        return Expressions.allDifferentUnless(values, value -> operands.isAmong(value, except, true));
    }

    private static Expression chain(List<List<Expression>> lists, Operator operator) {
        return Expressions.all(IntStream.range(1, lists.size())
                .mapToObj(i -> Expressions.lex(lists.get(i - 1), operator, lists.get(i)))
                .toList());
    }

    private static <T> List<List<T>> transpose(List<List<T>> rows) {
        return IntStream.range(0, rows.get(0).size())
                .mapToObj(column -> rows.stream().map(row -> row.get(column)).toList())
                .toList();
    }
}
