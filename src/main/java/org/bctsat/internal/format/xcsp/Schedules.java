package org.bctsat.internal.format.xcsp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.bctsat.internal.simplify.bounds.Interval;
import org.bctsat.internal.support.io.Place;
import org.bctsat.model.Automaton;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;

/** The constraints on tasks and boxes, and those on the order of values in a list, which become automata. */
final class Schedules {
    private static final String START = "start";

    private Schedules() {}

    static Expression noOverlap(Fields fields) {
        List<List<Expression>> origins = points(fields.take("origins"), fields.operands());
        List<List<Expression>> lengths = points(fields.take("lengths"), fields.operands());
        if (lengths.size() != origins.size())
            throw fields.place()
                    .error("there are " + lengths.size() + " <lengths> for " + origins.size() + " <origins>");
        return Expressions.noOverlap(
                IntStream.range(0, origins.size())
                        .mapToObj(i -> spans(origins.get(i), lengths.get(i)))
                        .toList(),
                !fields.setting().equals(Optional.of("false")));
    }

    static Expression cumulative(Fields fields) {
        List<Expression> origins = fields.numbers("origins");
        List<Expressions.Span> tasks = spans(origins, fields.numbers("lengths", origins.size()));
        List<Expression> parts = new ArrayList<>();
        if (fields.has("ends")) {
            for (Expression end : fields.numbers("ends", tasks.size()))
                parts.add(tasks.get(parts.size()).end().eq(end));
        }
        TermList condition = fields.condition();
        String operator = fields.operatorOf(condition);
        if (!operator.equals("le") && !operator.equals("lt"))
            throw fields.place().unsupported("<cumulative> with the operator " + Place.quote(operator));
        Expression limit = fields.operands().number(condition.items().get(1)).plus(operator.equals("lt") ? -1 : 0);
        parts.add(Expressions.cumulative(tasks, fields.numbers("heights", tasks.size()), limit));
        return Expressions.all(parts);
    }

    /** Each value first occurs after the one before it has. The automaton counts how many have occurred. */
    static Expression precedence(Fields fields) {
        List<Expression> terms = fields.numbers("list");
        Fields.Field given = fields.has("values") ? fields.take("values") : null;
        int[] values = given == null
                ? fields.operands().valuesOf(terms).values().toArray()
                : valuesOf(given, fields.operands());
        Automaton.Builder automaton = Automaton.startingAt("0");
        for (int seen = 0; seen <= values.length; seen++) {
            String state = Integer.toString(seen);
            automaton.transition(
                    state,
                    Domain.of(Arrays.copyOfRange(values, seen, values.length)).complement(),
                    state);
            if (seen < values.length) automaton.transition(state, values[seen], Integer.toString(seen + 1));
            if (seen == values.length || given == null || !given.isSet("covered")) automaton.accepting(state);
        }
        return Expressions.accepts(automaton.build(), terms);
    }

    /**
     * The automaton counts the length of the current run. Only the listed values may occur.
     * With patterns, only those pairs of values may follow each other. That is what the
     * specification of XCSP3 says; its solution checker takes the patterns for forbidden pairs.
     */
    static Expression stretch(Fields fields) {
        Operands operands = fields.operands();
        List<Term> list = fields.take("list").items();
        List<Term> listed = fields.take("values").items();
        operands.requireComparable(list, listed);
        List<Integer> values =
                listed.stream().map(term -> single(term, operands)).toList();
        if (Set.copyOf(values).size() < values.size()) throw fields.place().error("a value occurs twice in <values>");
        List<Interval> widths = fields.take("widths").items().stream()
                .map(term -> width(term, operands))
                .toList();
        if (widths.size() != values.size())
            throw fields.place().error("there are " + widths.size() + " <widths> for " + values.size() + " <values>");
        Predicate<List<Integer>> mayFollow = successions(fields);
        Automaton.Builder automaton = Automaton.startingAt(START).accepting(START);
        for (int i = 0; i < values.size(); i++) {
            int value = values.get(i);
            Interval width = widths.get(i);
            // Where the list is too short to pass the longest run, counting stops at the shortest.
            boolean isEndless = width.high() >= list.size();
            long counted = isEndless ? Math.max(1, Math.min(width.low(), list.size())) : width.high();
            automaton.transition(START, value, state(value, 1));
            for (long length = 1; length <= counted; length++) {
                String state = state(value, length);
                if (length < counted || isEndless)
                    automaton.transition(state, value, state(value, Math.min(length + 1, counted)));
                if (length < width.low()) continue;
                automaton.accepting(state);
                for (int next : values) {
                    if (next != value && mayFollow.test(List.of(value, next)))
                        automaton.transition(state, next, state(next, 1));
                }
            }
        }
        return Expressions.accepts(automaton.build(), operands.values(list));
    }

    /** A lone number is a point of one dimension. */
    private static List<List<Expression>> points(Fields.Field field, Operands operands) {
        return field.items().stream()
                .map(item -> operands.numbers(
                        item instanceof Term.Compound tuple && tuple.name().equals(Term.Compound.TUPLE)
                                ? tuple.parts()
                                : List.of(item)))
                .toList();
    }

    private static List<Expressions.Span> spans(List<Expression> origins, List<Expression> lengths) {
        if (origins.size() != lengths.size())
            throw new IllegalArgumentException("an origin and its length differ in their dimensions");
        return IntStream.range(0, origins.size())
                .mapToObj(i -> new Expressions.Span(origins.get(i), lengths.get(i)))
                .toList();
    }

    private static int[] valuesOf(Fields.Field field, Operands operands) {
        int[] values = field.items().stream()
                .flatMapToInt(term -> operands.listable(operands.requireConstants(List.of(term)))
                        .values())
                .toArray();
        if (Domain.of(values).size() < values.length) throw operands.place().error("a value occurs twice in <values>");
        return values;
    }

    private static Predicate<List<Integer>> successions(Fields fields) {
        if (!fields.has("patterns")) return pair -> true;
        Set<List<Integer>> pairs = new HashSet<>();
        for (TermList pair : fields.take("patterns").text().tuples()) {
            if (pair.items().size() != 2) throw fields.place().error("each of the <patterns> must be a pair");
            pairs.add(pair.items().stream()
                    .map(term -> single(term, fields.operands()))
                    .toList());
        }
        return pairs::contains;
    }

    private static int single(Term term, Operands operands) {
        Domain value = operands.requireConstants(List.of(term));
        if (value.size() != 1) throw operands.place().error("expected a value, not a range");
        return value.low(0);
    }

    private static Interval width(Term term, Operands operands) {
        if (term instanceof Term.Range range) return range.values();
        if (term instanceof Term.Constant constant) return new Interval(constant.value(), constant.value());
        throw operands.place().error("each of the <widths> must be a range such as 2..5");
    }

    private static String state(int value, long length) {
        return value + " x" + length;
    }
}
