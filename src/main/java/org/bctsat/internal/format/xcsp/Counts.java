package org.bctsat.internal.format.xcsp;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Operator;

/** The constraints that add or count. */
final class Counts {
    private Counts() {}

    static Expression count(Fields fields) {
        return fields.satisfies(
                occurrences(fields.take("list").items(), fields.take("values").items(), fields.operands()));
    }

    /** Takes the {@code <except>}, if there is one. Those values join the list, and are subtracted again. */
    static Expression numberOfValues(List<Term> list, Fields fields) {
        Operands operands = fields.operands();
        List<Term> except = fields.optionalItems("except");
        operands.requireComparable(list, except);
        List<Expression> terms = new ArrayList<>(operands.values(list));
        List<Expression> excepted = operands.listed(except);
        terms.addAll(excepted);
        return Expressions.numberOfValues(terms).plus(-excepted.size());
    }

    static Expression cardinality(Fields fields) {
        Operands operands = fields.operands();
        List<Term> list = fields.take("list").items();
        Fields.Field values = fields.take("values");
        List<Term> counted = values.items();
        List<Term> occurs = fields.take("occurs").items();
        if (occurs.size() != counted.size())
            throw fields.place().error("there are " + occurs.size() + " <occurs> for " + counted.size() + " <values>");
        List<Expression> parts = new ArrayList<>();
        for (int i = 0; i < occurs.size(); i++) {
            Expression count = occurrences(list, counted.subList(i, i + 1), operands);
            parts.add(operands.compare(count, occurs.get(i) instanceof Term.Range ? "in" : "eq", occurs.get(i)));
        }
        if (values.isSet("closed"))
            operands.values(list).forEach(term -> parts.add(operands.isAmong(term, counted, true)));
        return Expressions.all(parts);
    }

    static Expression knapsack(Fields fields) {
        List<Expression> amounts = fields.numbers("list");
        Expression weight = Expressions.sum(amounts, fields.numbers("weights", amounts.size()));
        Expression profit = Expressions.sum(amounts, fields.numbers("profits", amounts.size()));
        Expression fits = fields.has("limit") ? withinLimit(weight, fields) : fields.satisfies(weight);
        return Expressions.all(List.of(fits, fields.satisfies(profit)));
    }

    static Expression binPacking(Fields fields) {
        List<Expression> bins = fields.numbers("list");
        List<Expression> sizes = fields.numbers("sizes", bins.size());
        IntFunction<Expression> load =
                bin -> Expressions.sum(bins.stream().map(item -> item.eq(bin)).toList(), sizes);
        List<Expression> parts = new ArrayList<>();
        if (fields.has("condition")) {
            TermList condition = fields.condition();
            // The condition is on the bins that are used.
            fields.operands()
                    .valuesOf(bins)
                    .values()
                    .forEach(bin -> parts.add(Expressions.count(bins, Domain.of(bin))
                            .eq(0)
                            .or(fields.satisfies(load.apply(bin), condition))));
            return Expressions.all(parts);
        }
        int first = 0;
        if (fields.has("conditions")) {
            Fields.Field conditions = fields.take("conditions");
            first = conditions.start("startIndex");
            if (!XcspLexer.fitsInt((long) first + conditions.items().size()))
                throw fields.place().unsupported("a bin beyond the 32-bit integers");
            for (TermList condition : conditions.text().tuples())
                parts.add(fields.satisfies(load.apply(first + parts.size()), condition));
        } else {
            Operator operator = fields.has("loads") ? Operator.EQUAL : Operator.AT_MOST;
            for (Expression bound : fields.numbers(fields.has("loads") ? "loads" : "limits"))
                parts.add(load.apply(parts.size()).compare(operator, bound));
        }
        Domain known = Domain.range(first, first + parts.size() - 1);
        for (Expression bin : bins) parts.add(bin.in(known));
        return Expressions.all(parts);
    }

    /** At each node, from the lowest that an arc names, what flows out less what flows in is its balance. */
    static Expression flow(Fields fields) {
        List<Expression> flows = fields.numbers("list");
        List<Expression> balances = fields.numbers("balance");
        List<TermList> arcs = fields.take("arcs").text().tuples();
        if (arcs.size() != flows.size()
                || arcs.stream().anyMatch(arc -> arc.items().size() != 2))
            throw fields.place().error("the <arcs> must be a pair of nodes for each item of the <list>");
        List<Long> ends = arcs.stream()
                .flatMap(arc -> arc.items().stream())
                .map(end -> node(end, fields))
                .toList();
        long first = ends.stream().min(Long::compare).orElse(0L);
        List<List<Expression>> net = Stream.<List<Expression>>generate(ArrayList::new)
                .limit(balances.size())
                .toList();
        for (int i = 0; i < ends.size(); i++) {
            if (ends.get(i) - first >= net.size())
                throw fields.place().error("node " + ends.get(i) + " has no <balance>");
            net.get((int) (ends.get(i) - first)).add(flows.get(i / 2).times(i % 2 == 0 ? 1 : -1));
        }
        List<Expression> parts = new ArrayList<>();
        for (int node = 0; node < net.size(); node++)
            parts.add(Expressions.sum(net.get(node)).eq(balances.get(node)));
        if (fields.has("weights"))
            parts.add(fields.satisfies(Expressions.sum(flows, fields.numbers("weights", flows.size()))));
        return Expressions.all(parts);
    }

    private static long node(Term end, Fields fields) {
        if (end instanceof Term.Constant constant) return constant.value();
        throw fields.place().error("the nodes of the <arcs> must be integers");
    }

    private static Expression withinLimit(Expression weight, Fields fields) {
        TermList limit = fields.take("limit").text();
        return limit.only() instanceof Term.Compound
                ? fields.satisfies(weight, limit.tuples().get(0))
                : weight.le(fields.operands().number(limit.only()));
    }

    private static Expression occurrences(List<Term> list, List<Term> values, Operands operands) {
        operands.requireComparable(list, values);
        return Expressions.sum(operands.values(list).stream()
                .map(term -> operands.isAmong(term, values, true))
                .toList());
    }
}
