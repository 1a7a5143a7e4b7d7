package org.bctsat.internal.solve.engine;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.bctsat.internal.encode.linear.Gates;
import org.bctsat.internal.encode.side.ConstraintDecomposer;
import org.bctsat.internal.simplify.flat.FlatConstraint;
import org.bctsat.internal.simplify.flat.FlatProblem;
import org.bctsat.internal.simplify.flat.Sum;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.internal.simplify.flatten.Booleans;
import org.bctsat.internal.simplify.flatten.IntVars;
import org.bctsat.internal.simplify.flatten.Linears;
import org.bctsat.internal.solve.integer.ElementPropagator;
import org.bctsat.internal.solve.integer.HallSets;
import org.bctsat.internal.solve.integer.IntTerm;
import org.bctsat.internal.solve.integer.IntegerTheory;
import org.bctsat.internal.solve.integer.LinearPropagator;
import org.bctsat.internal.solve.integer.MaximumPropagator;
import org.bctsat.internal.solve.integer.Overload;
import org.bctsat.internal.solve.integer.ProductPropagator;
import org.bctsat.internal.solve.integer.SubtourElimination;
import org.bctsat.internal.solve.integer.TimeTable;
import org.bctsat.internal.support.literal.LiteralCodes;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;

/**
 * Gives the engine the side constraints of a flat problem: as clauses where those are few and prune as much, and otherwise
 * as propagators. Those need the literals of each variable tied together, so they are posted last.
 */
final class SideLoader {
    /** Matching recurses once for each item, and the stack must hold that. */
    private static final int MOST_MATCHED_ITEMS = 1000;

    final IntVars ints;
    final Gates gates;

    private final IntegerTheory theory;
    private final Tuning tuning;
    private final Linears linears;
    private final ConstraintDecomposer decomposer;
    private final List<Consumer<FlatIntegers>> propagators = new ArrayList<>();

    SideLoader(IntegerTheory theory, FlatProblem flat) {
        this.theory = theory;
        tuning = theory.cdcl().tuning();
        gates = new Gates(new DimacsSink(theory.cdcl(), true));
        for (int bool = 1; bool < flat.booleans(); bool++) gates.fresh();
        ints = new IntVars(gates, flat);
        linears = new Linears(gates, ints, this::linear);
        decomposer = new ConstraintDecomposer(gates, ints, linears, this::atMostOne);
        for (FlatProblem.Clause clause : flat.clauses()) gates.clause(clause.literals());
        for (FlatConstraint constraint : flat.constraints()) post(constraint);
        schedule(flat);
    }

    /** Once nothing more will be asked of {@link #ints}. */
    FlatIntegers finish() {
        FlatIntegers integers = new FlatIntegers(theory, ints);
        propagators.forEach(propagator -> propagator.accept(integers));
        return integers;
    }

    private void post(FlatConstraint constraint) {
        Interrupts.check();
        int guard = gates.settled(constraint.guard());
        if (guard == Booleans.FALSE) return;
        if (constraint instanceof FlatConstraint.Linear linear) linear(guard, linear.sum(), linear.comparison());
        else if (constraint instanceof FlatConstraint.AllDifferent distinct) allDifferent(guard, distinct.items());
        else if (constraint instanceof FlatConstraint.Element element) element(guard, element);
        else if (constraint instanceof FlatConstraint.Maximum maximum) maximum(guard, maximum);
        else if (constraint instanceof FlatConstraint.Product product) product(guard, product);
        else if (constraint instanceof FlatConstraint.Cumulative cumulative) cumulative(guard, cumulative);
        else if (constraint instanceof FlatConstraint.Lexicographic order)
            decomposer.lexicographic(guard, order.first(), order.second(), order.strict());
        else circuit(guard, ((FlatConstraint.Circuit) constraint).successors());
    }

    private void linear(int guard, Sum sum, FlatConstraint.Comparison comparison) {
        boolean pair = sum.terms().size() == 2;
        long fewest = sum.terms().stream().mapToLong(View::size).min().orElse(0);
        boolean byValue =
                pair && sum.terms().stream().allMatch(term -> term.size() <= tuning.get(Tunables.MATCHED_VALUES));
        if (comparison == FlatConstraint.Comparison.AT_MOST) {
            if (pair && fewest <= tuning.get(Tunables.COMPARED_VALUES) && isMonotone(sum)) compareByValue(guard, sum);
            else if (ConstraintDecomposer.isAtMostOne(sum)) decomposer.atMostOne(guard, sum);
            else
                propagators.add(integers ->
                        LinearPropagator.post(theory, LiteralCodes.of(guard), integers.terms(sum.terms()), -sum.low()));
        } else if (comparison == FlatConstraint.Comparison.EQUAL) {
            if (byValue) {
                decomposer.zeroByValue(guard, sum);
            } else {
                linears.atMostZero(guard, sum);
                linears.atMostZero(guard, sum.times(-1));
            }
        } else if (byValue) {
            decomposer.notZeroByValue(guard, sum);
        } else {
            int below = gates.fresh();
            linears.atMostZero(gates.and(guard, below), sum.plus(1));
            linears.atMostZero(gates.and(guard, -below), sum.times(-1).plus(1));
        }
    }

    private static boolean isMonotone(Sum sum) {
        return sum.terms().stream().allMatch(term -> term.direction() != 0);
    }

    private void compareByValue(int guard, Sum sum) {
        int narrow = sum.terms().get(0).size() <= sum.terms().get(1).size() ? 0 : 1;
        View first = sum.terms().get(narrow);
        View second = sum.terms().get(1 - narrow);
        for (long value : first.values())
            gates.clause(-guard, -ints.atLeast(first, value), -ints.atLeast(second, 1 - sum.low() - value));
    }

    private void atMostOne(int guard, int[] literals) {
        int[] open = IntStream.of(literals)
                .filter(literal -> literal != Booleans.FALSE)
                .toArray();
        if (guard == Booleans.TRUE
                && IntStream.of(open).map(Math::abs).distinct().count() == open.length)
            theory.cdcl().addAtMostOne(LiteralCodes.of(open));
        else gates.atMostOne(guard, open);
    }

    private void allDifferent(int guard, List<View> items) {
        if (valuesOf(items) > tuning.get(Tunables.DISTINCT_VALUES)) {
            decomposer.allDifferentByPairs(guard, items);
            return;
        }
        decomposer.allDifferentByValue(guard, items);
        if (items.size() < 3
                || items.size() > MOST_MATCHED_ITEMS
                || valuesOf(items) > tuning.get(Tunables.MATCHING_EDGES)) return;
        // An item with as many values as there are items is in no Hall set at first, and rarely later.
        if (items.stream().allMatch(item -> item.size() > 2L * items.size())) return;
        Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
        int[][] literals = new int[items.size()][];
        int[][] values = new int[items.size()][];
        for (int i = 0; i < items.size(); i++) {
            View item = items.get(i);
            literals[i] = LongStream.of(item.values())
                    .mapToInt(value -> LiteralCodes.of(ints.is(item, value)))
                    .toArray();
            values[i] = LongStream.of(item.values())
                    .mapToInt(value -> numbers.computeIfAbsent(value, unseen -> numbers.size()))
                    .toArray();
        }
        propagators.add(integers -> HallSets.post(theory, LiteralCodes.of(guard), literals, values, numbers.size()));
    }

    private void element(int guard, FlatConstraint.Element element) {
        List<View> items = element.items();
        View result = element.result();
        if (result.isConstant()
                || (valuesOf(items) + (double) items.size() * (double) result.size()
                                <= tuning.get(Tunables.ELEMENT_VALUES)
                        && result.size() <= tuning.get(Tunables.MATCHED_VALUES))) {
            decomposer.element(guard, element.index(), items, result, true);
            return;
        }
        int[] picks = casesOf(element.index(), items.size());
        propagators.add(integers -> {
            List<IntTerm> terms = integers.terms(items);
            int active = LiteralCodes.of(guard);
            ElementPropagator.post(theory, active, picks, terms, integers.term(result));
            ElementPropagator.post(
                    theory,
                    active,
                    picks,
                    terms.stream().map(IntTerm::negated).toList(),
                    integers.term(result).negated());
        });
    }

    private void maximum(int guard, FlatConstraint.Maximum maximum) {
        for (View item : maximum.items()) linears.atMostZero(guard, decomposer.difference(item, maximum.result()));
        propagators.add(integers -> MaximumPropagator.post(
                theory, LiteralCodes.of(guard), integers.terms(maximum.items()), integers.term(maximum.result())));
    }

    /** One propagator for each way that the factors' signs can be. */
    private void product(int guard, FlatConstraint.Product product) {
        for (int left : new int[] {1, -1}) {
            for (int right : new int[] {1, -1}) {
                int signs = gates.and(
                        guard, left * ints.atLeast(product.left(), 0), right * ints.atLeast(product.right(), 0));
                if (signs == Booleans.FALSE) continue;
                propagators.add(integers -> ProductPropagator.post(
                        theory,
                        LiteralCodes.of(signs),
                        integers.term(product.left().times(left)),
                        integers.term(product.right().times(right)),
                        integers.term(product.result().times((long) left * right))));
            }
        }
    }

    private void cumulative(int guard, FlatConstraint.Cumulative cumulative) {
        List<FlatConstraint.Task> tasks = cumulative.tasks();
        if (tasks.stream()
                .anyMatch(task -> task.length().low() < 0 || task.height().low() < 0)) {
            decomposer.cumulative(guard, tasks, cumulative.limit());
            return;
        }
        propagators.add(integers -> TimeTable.post(
                theory, LiteralCodes.of(guard), activities(tasks, integers), integers.term(cumulative.limit())));
        checkOverload(guard, tasks, cumulative.limit());
    }

    /** Adds what follows for the tasks that cannot overlap. */
    private void schedule(FlatProblem flat) {
        DisjointTasks tasks = new DisjointTasks(flat);
        for (List<FlatConstraint.Task> clique : tasks.cliques()) checkOverload(Booleans.TRUE, clique, View.constant(1));
        // A cost of one term is taken for a makespan. The best solution then guides the tasks' order, and each starts
        // as early as that allows.
        boolean makespan =
                flat.objectives().stream().anyMatch(goal -> goal.expanded().isView());
        for (View start : tasks.starts()) {
            if (makespan && start.direction() > 0 && tuning.get(Tunables.EARLY_STARTS))
                propagators.add(integers -> integers.of(start.variable()).leanLow());
        }
    }

    private void checkOverload(int guard, List<FlatConstraint.Task> tasks, View limit) {
        if (tasks.size() > tuning.get(Tunables.OVERLOAD_TASKS)) return;
        propagators.add(integers ->
                Overload.post(theory, LiteralCodes.of(guard), activities(tasks, integers), integers.term(limit)));
    }

    private static List<TimeTable.Activity> activities(List<FlatConstraint.Task> tasks, FlatIntegers integers) {
        return tasks.stream()
                .map(task -> new TimeTable.Activity(
                        integers.term(task.start()), integers.term(task.length()), integers.term(task.height())))
                .toList();
    }

    private void circuit(int guard, List<View> successors) {
        int nodes = successors.size();
        for (int node = 0; node < nodes; node++) {
            int target = node;
            int[] entering =
                    successors.stream().mapToInt(next -> ints.is(next, target)).toArray();
            atMostOne(guard, entering);
            gates.implyAny(guard, entering);
        }
        gates.implyAny(
                guard,
                IntStream.range(0, nodes)
                        .map(node -> -ints.is(successors.get(node), node))
                        .toArray());
        int[][] arcs = successors.stream().map(next -> casesOf(next, nodes)).toArray(int[][]::new);
        propagators.add(integers -> SubtourElimination.post(theory, LiteralCodes.of(guard), arcs));
    }

    /** The engine's literals that the view is 0, 1 and so on. */
    private int[] casesOf(View view, int count) {
        return IntStream.range(0, count)
                .map(value -> LiteralCodes.of(ints.is(view, value)))
                .toArray();
    }

    /** Infinite if they cannot be listed. */
    private static double valuesOf(List<View> views) {
        return views.stream()
                .mapToDouble(view -> view.isWide() ? Double.POSITIVE_INFINITY : (double) view.size())
                .sum();
    }
}
