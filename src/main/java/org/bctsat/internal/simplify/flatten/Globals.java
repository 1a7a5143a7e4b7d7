package org.bctsat.internal.simplify.flatten;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bctsat.internal.simplify.flat.FlatConstraint.AllDifferent;
import org.bctsat.internal.simplify.flat.FlatConstraint.Circuit;
import org.bctsat.internal.simplify.flat.FlatConstraint.Cumulative;
import org.bctsat.internal.simplify.flat.FlatConstraint.Lexicographic;
import org.bctsat.internal.simplify.flat.FlatConstraint.Task;
import org.bctsat.internal.simplify.flat.Sum;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Operation;

/** The conditions over whole lists. One that must hold stays whole, and one that must fail is decomposed. */
record Globals(FlatBuilder flat, Terms terms, Conditions conditions) {
    void post(int guard, Operation operation, List<Sum> arguments, boolean truth) {
        switch (operation) {
            case DISTINCT -> distinct(guard, arguments, truth);
            case LEXICOGRAPHIC -> lexicographic(guard, terms.views(arguments), truth);
            case CUMULATIVE -> cumulative(guard, arguments, truth);
            case CIRCUIT -> circuit(guard, terms.views(arguments), truth);
            default -> throw new AssertionError(operation + " is no global constraint");
        }
    }

    private void distinct(int guard, List<Sum> sums, boolean truth) {
        if (truth) {
            if (sums.size() > 1) flat.add(new AllDifferent(flat.origin(), guard, terms.views(sums)));
            return;
        }
        List<Expression> items = sums.stream().map(terms::name).toList();
        List<Expression> pairs = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
            for (Expression earlier : items.subList(0, i)) pairs.add(earlier.eq(items.get(i)));
        }
        flat.booleans.note(Method.GATES, guard);
        conditions.imply(guard, Expressions.any(pairs), true);
    }

    /** The first half is at most the second; or, if false, the second is less than the first. */
    private void lexicographic(int guard, List<View> views, boolean truth) {
        List<View> first = views.subList(0, views.size() / 2);
        List<View> second = views.subList(first.size(), views.size());
        if (views.isEmpty()) flat.booleans.clause(-guard, Booleans.constant(truth));
        else flat.add(new Lexicographic(flat.origin(), guard, truth ? first : second, truth ? second : first, !truth));
    }

    /** Takes the limit, then each task's start, length and height. */
    private void cumulative(int guard, List<Sum> sums, boolean truth) {
        if (!truth) {
            flat.booleans.note(Method.GATES, guard);
            conditions.imply(guard, overload(sums.stream().map(terms::name).toList()), true);
            return;
        }
        List<View> views = terms.views(sums);
        List<Task> tasks = new ArrayList<>();
        for (int i = 1; i < views.size(); i += 3) tasks.add(new Task(views.get(i), views.get(i + 1), views.get(i + 2)));
        flat.booleans.clause(-guard, flat.ints.atLeast(views.get(0), 0));
        flat.add(new Cumulative(flat.origin(), guard, List.copyOf(tasks), views.get(0)));
    }

    /** The load rises only where a task starts, or where one of negative height ends. */
    private Expression overload(List<Expression> arguments) {
        List<Expression> moments = new ArrayList<>();
        for (int i = 1; i < arguments.size(); i += 3) {
            moments.add(arguments.get(i));
            if (terms.of(arguments.get(i + 2)).low() < 0)
                moments.add(arguments.get(i).plus(arguments.get(i + 1)));
        }
        List<Expression> ways = new ArrayList<>(List.of(arguments.get(0).lt(0)));
        for (Expression moment : moments) {
            List<Expression> load = new ArrayList<>();
            for (int i = 1; i < arguments.size(); i += 3) {
                Expression start = arguments.get(i);
                int runs = flat.booleans.and(
                        conditions.literal(start.le(moment)),
                        conditions.literal(moment.lt(start.plus(arguments.get(i + 1)))));
                load.add(terms.name(flat.sum(runs, 1)).times(arguments.get(i + 2)));
            }
            ways.add(Expressions.sum(load).gt(arguments.get(0)));
        }
        return Expressions.any(ways);
    }

    private void circuit(int guard, List<View> successors, boolean truth) {
        int[] inRange = successors.stream()
                .mapToInt(next -> terms.selection().inRange(next, successors.size()))
                .toArray();
        if (!truth) {
            flat.booleans.note(Method.INTERMEDIATE, guard);
            flat.booleans.clause(-guard, -flat.booleans.and(inRange), noCircuit(successors));
            return;
        }
        for (int literal : inRange) flat.booleans.clause(-guard, literal);
        if (successors.isEmpty()) flat.booleans.clause(-guard);
        else flat.add(new Circuit(flat.origin(), guard, successors));
    }

    /** No node is visited; or some arc leads into a trap, a set that no arc leaves, and a visited node is outside that. */
    private int noCircuit(List<View> successors) {
        Booleans booleans = flat.booleans;
        int nodes = successors.size();
        int[] trapped = IntStream.generate(booleans::fresh).limit(nodes).toArray();
        int[] loops = new int[nodes];
        int[] outsiders = new int[nodes];
        IntList entries = new IntArrayList();
        for (int from = 0; from < nodes; from++) {
            loops[from] = flat.ints.is(successors.get(from), from);
            outsiders[from] = booleans.and(-loops[from], -trapped[from]);
            for (int to = 0; to < nodes; to++) {
                if (from == to) continue;
                int arc = flat.ints.is(successors.get(from), to);
                booleans.clause(-arc, -trapped[from], trapped[to]);
                entries.add(booleans.and(arc, trapped[to]));
            }
        }
        return booleans.or(
                booleans.and(loops), booleans.and(booleans.or(outsiders), booleans.or(entries.toIntArray())));
    }
}
