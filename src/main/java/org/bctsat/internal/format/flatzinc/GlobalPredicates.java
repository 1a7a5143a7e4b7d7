package org.bctsat.internal.format.flatzinc;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Expressions.Span;
import org.bctsat.model.Operator;

/** The side constraints that bctsat's MiniZinc library hands over whole. */
final class GlobalPredicates {
    private GlobalPredicates() {}

    static void addTo(Predicates predicates, ParsedFile parsed) {
        predicates.add("bctsat_all_different", 1, a -> Expressions.allDifferent(a.integers(0)));
        predicates.add("bctsat_all_different_except", 2, a -> allDifferentExcept(a.integers(0), a.set(1), parsed));
        predicates.add("bctsat_nvalue", 2, a -> a.integer(0).eq(Expressions.numberOfValues(a.integers(1))));
        predicates.add("bctsat_count", 3, a -> a.integer(0).eq(Expressions.count(a.integers(1), a.integer(2))));
        predicates.add("bctsat_among", 3, a -> a.integer(0).eq(among(a.integers(1), a.set(2))));
        predicates.add("bctsat_global_cardinality", 3, GlobalPredicates::cardinality);
        predicates.add("bctsat_lex_less", 2, a -> lex(a.integers(0), a.integers(1), true));
        predicates.add("bctsat_lex_lesseq", 2, a -> lex(a.integers(0), a.integers(1), false));
        predicates.add("bctsat_inverse", 4, a -> inverse(indices(a, 0, 3), indices(a, 2, 1)));
        predicates.add("bctsat_circuit", 2, a -> circuit(indices(a, 0, 1)));
        predicates.add("bctsat_subcircuit", 2, a -> subcircuit(indices(a, 0, 1)));
        predicates.add("bctsat_cumulative", 4, GlobalPredicates::cumulative);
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
