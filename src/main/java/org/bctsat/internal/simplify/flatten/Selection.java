package org.bctsat.internal.simplify.flatten;

import static org.bctsat.internal.simplify.flatten.Booleans.TRUE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.bctsat.internal.simplify.flat.FlatConstraint.Element;
import org.bctsat.internal.simplify.flat.FlatConstraint.Maximum;
import org.bctsat.internal.simplify.flat.IntVar;
import org.bctsat.internal.simplify.flat.Sum;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;

/** The functions that pick from a list: an element, the maximum, the distinct values. */
record Selection(FlatBuilder flat, Terms terms) {
    /** Takes the index, and then the list. */
    Sum element(List<Sum> arguments) {
        View index = terms.view(arguments.get(0));
        List<Sum> list = arguments.subList(1, arguments.size());
        List<Sum> possible = IntStream.range(0, list.size())
                .filter(index::canBe)
                .mapToObj(list::get)
                .toList();
        if (possible.size() < 2) return possible.isEmpty() ? Sum.of(0) : possible.get(0);
        if (!index.isWide() && possible.stream().allMatch(Sum::isConstant))
            return Sum.of(index.map(i -> (i < 0 || i >= list.size() ? possible.get(0) : list.get((int) i)).low()));
        Sum result = Sum.of(anyValueOf(possible, Long.MIN_VALUE));
        equateElement(inRange(index, list.size()), arguments, result);
        return result;
    }

    /** The literal that an element has a value. Takes the index, and then the list. */
    int hasElement(List<Expression> arguments) {
        View index = terms.view(terms.of(arguments.get(0)));
        IntList needs = IntArrayList.of(inRange(index, arguments.size() - 1), terms.defined(arguments.subList(0, 1)));
        for (int i = 1; i < arguments.size(); i++) {
            int defined = terms.defined(arguments.subList(i, i + 1));
            if (defined != TRUE) needs.add(flat.booleans.or(-flat.ints.is(index, i - 1), defined));
        }
        return flat.booleans.and(needs.toIntArray());
    }

    /** Where the guard is true, which keeps the index in range, the element equals the result. */
    void equateElement(int guard, List<Sum> arguments, Sum result) {
        View index = terms.view(arguments.get(0));
        List<Sum> list = arguments.subList(1, arguments.size());
        if (result.isView() && list.stream().allMatch(Sum::isView)) {
            flat.add(new Element(flat.origin(), guard, index, terms.views(list), result.asView()));
            return;
        }
        flat.booleans.note(Method.GATES, TRUE);
        int active = guard == inRange(index, list.size()) ? TRUE : guard;
        for (int i = 0; i < list.size(); i++)
            flat.linears.zero(
                    flat.booleans.and(active, flat.ints.is(index, i)),
                    list.get(i).minus(result));
    }

    Sum maximum(List<Sum> sums) {
        long low = sums.stream().mapToLong(Sum::low).max().orElseThrow();
        List<Sum> contenders = sums.stream().filter(sum -> sum.high() > low).toList();
        if (contenders.isEmpty()) return Sum.of(low);
        if (contenders.size() == 1 && contenders.get(0).low() == low) return contenders.get(0);
        List<Sum> items =
                new ArrayList<>(terms.views(contenders).stream().map(Sum::of).toList());
        if (contenders.stream().allMatch(sum -> sum.low() < low)) items.add(Sum.of(low));
        View result = anyValueOf(items, low);
        flat.add(new Maximum(flat.origin(), TRUE, terms.views(items), result));
        return Sum.of(result);
    }

    Sum numberOfValues(List<Sum> sums) {
        flat.booleans.note(Method.GATES, TRUE);
        if (sums.stream().noneMatch(Terms::isWide)) {
            return Sum.of(flat.ints.takers(terms.views(sums), 1).values().stream()
                    .map(literals -> flat.sum(flat.booleans.or(literals), 1))
                    .toList());
        }
        List<Expression> items = sums.stream().map(terms::name).toList();
        return terms.of(Expressions.sum(IntStream.range(0, items.size())
                .mapToObj(i -> Expressions.all(
                        items.subList(0, i).stream().map(items.get(i)::ne).toList()))
                .toList()));
    }

    int inRange(View index, int count) {
        return flat.ints.within(index, 0, count - 1);
    }

    /** A new integer that can take each of their values from the least one up. */
    private View anyValueOf(List<Sum> sums, long least) {
        if (sums.stream().allMatch(sum -> sum.isView() && !Terms.isWide(sum))) {
            // Most lists have few different domains.
            long[] values = sums.stream()
                    .map(sum -> sum.asView().shape())
                    .distinct()
                    .flatMapToLong(view -> LongStream.of(view.values()))
                    .filter(value -> value >= least)
                    .sorted()
                    .distinct()
                    .toArray();
            if (values.length <= IntVar.MOST_LISTED) return flat.ints.fresh(values);
        }
        flat.booleans.note(Method.INTERMEDIATE, TRUE);
        return flat.between(
                Math.max(least, sums.stream().mapToLong(Sum::low).min().orElseThrow()),
                sums.stream().mapToLong(Sum::high).max().orElseThrow());
    }
}
