package org.bctsat.internal.solve.engine;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bctsat.internal.simplify.flat.FlatConstraint;
import org.bctsat.internal.simplify.flat.FlatProblem;
import org.bctsat.internal.simplify.flat.IntVar;
import org.bctsat.internal.simplify.flat.Sum;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.internal.simplify.flatten.Booleans;
import org.bctsat.internal.support.runtime.Interrupts;

/**
 * Finds the tasks of a flat problem that can never overlap: because they are too high for a resource together, because a
 * clause makes one of them end before the other starts, or because one precedes the other. A task is known by its start.
 */
final class DisjointTasks {
    /** The graph is kept as a matrix, and its transitive closure is cubic. */
    private static final int MOST_TASKS = 2000;

    /** The second starts no earlier than so long after the first. */
    private record Precedence(View first, long gap, View second) {
        Sum excess() {
            return Sum.of(gap, List.of(first, second.times(-1)));
        }
    }

    private final Map<View, Integer> numbers = new HashMap<>();
    private final List<View> starts = new ArrayList<>();

    /** By task, the least time for which it keeps another out. */
    private final LongArrayList lengths = new LongArrayList();

    /** By task, those that a resource or a clause keeps apart from it. */
    private final List<BitSet> apart = new ArrayList<>();

    /** By task, those that start after it has ended. */
    private final List<BitSet> later = new ArrayList<>();

    /** For each resource, the tasks that take more than half of it. */
    private final List<BitSet> tall = new ArrayList<>();

    DisjointTasks(FlatProblem flat) {
        Map<IntVar, View> integers = new HashMap<>();
        for (View view : flat.views().values()) {
            if (view.base() == null && view.scale() == 1) integers.putIfAbsent(view.variable(), view);
        }
        List<Precedence> fixed = new ArrayList<>();
        Map<Integer, Precedence> byGuard = new HashMap<>();
        for (FlatConstraint constraint : flat.constraints()) {
            boolean holds = constraint.guard() == Booleans.TRUE;
            if (holds && constraint instanceof FlatConstraint.Cumulative resource) enter(resource);
            if (!(constraint instanceof FlatConstraint.Linear linear)) continue;
            precedence(linear, integers).ifPresent(holds ? fixed::add : found -> byGuard.put(linear.guard(), found));
        }
        for (FlatProblem.Clause clause : flat.clauses()) {
            if (clause.literals().length != 2) continue;
            Precedence one = byGuard.get(clause.literals()[0]);
            Precedence other = byGuard.get(clause.literals()[1]);
            if (one != null && other != null) enter(one, other);
        }
        close(fixed);
    }

    List<View> starts() {
        return starts;
    }

    /** Sets of tasks of which no two overlap, as tasks of height 1. Each has many pairs that are in no earlier one. */
    List<List<FlatConstraint.Task>> cliques() {
        List<BitSet> uncovered = apart.stream().map(row -> (BitSet) row.clone()).toList();
        List<BitSet> cliques = new ArrayList<>();
        for (BitSet seed : tall) cover(grown(seed), uncovered, cliques);
        for (int task = 0; task < starts.size(); task++) {
            // In an open shop, a task belongs both to a machine and to a job.
            for (int attempt = 0; attempt < 2 && !uncovered.get(task).isEmpty(); attempt++) {
                BitSet seed = new BitSet();
                seed.set(task);
                seed.set(longest(uncovered.get(task)));
                cover(grown(seed), uncovered, cliques);
            }
        }
        return cliques.stream()
                .map(clique -> clique.stream().mapToObj(this::unitTask).toList())
                .toList();
    }

    private static Optional<Precedence> precedence(FlatConstraint.Linear linear, Map<IntVar, View> integers) {
        List<View> terms = linear.sum().terms();
        if (linear.comparison() != FlatConstraint.Comparison.AT_MOST || terms.size() != 2) return Optional.empty();
        if (terms.stream().anyMatch(term -> term.base() != null || Math.abs(term.scale()) != 1))
            return Optional.empty();
        int rising = terms.get(0).scale() > 0 ? 0 : 1;
        View first = integers.get(terms.get(rising).variable());
        View second = integers.get(terms.get(1 - rising).variable());
        if (first == null || second == null) return Optional.empty();
        Sum gap = linear.sum().minus(new Precedence(first, 0, second).excess());
        return gap.isConstant() && gap.low() > 0
                ? Optional.of(new Precedence(first, gap.low(), second))
                : Optional.empty();
    }

    private void enter(FlatConstraint.Cumulative resource) {
        List<FlatConstraint.Task> tasks = resource.tasks();
        if (starts.size() + tasks.size() > MOST_TASKS
                || tasks.stream().anyMatch(task -> task.height().low() < 0)) return;
        BitSet high = new BitSet();
        for (int i = 0; i < tasks.size(); i++) {
            FlatConstraint.Task a = tasks.get(i);
            for (FlatConstraint.Task b : tasks.subList(0, i)) {
                if (Math.min(a.length().low(), b.length().low()) <= 0
                        || a.height().low() + b.height().low()
                                <= resource.limit().high()
                        || a.start().equals(b.start())) continue;
                int first = task(a.start(), a.length().low());
                int second = task(b.start(), b.length().low());
                keepApart(first, second);
                if (2 * Math.min(a.height().low(), b.height().low())
                        <= resource.limit().high()) continue;
                high.set(first);
                high.set(second);
            }
        }
        if (!high.isEmpty()) tall.add(high);
    }

    /** One of the two holds. */
    private void enter(Precedence one, Precedence other) {
        if (starts.size() >= MOST_TASKS || !one.first.equals(other.second) || !one.second.equals(other.first)) return;
        int first = task(one.first, one.gap);
        int second = task(other.first, other.gap);
        keepApart(first, second);
    }

    private int task(View start, long length) {
        int number = numbers.computeIfAbsent(start, unseen -> starts.size());
        if (number == starts.size()) {
            starts.add(start);
            lengths.add(length);
            for (List<BitSet> graph : List.of(apart, later)) graph.add(new BitSet());
        }
        lengths.set(number, Math.min(length, lengths.getLong(number)));
        return number;
    }

    private void keepApart(int a, int b) {
        apart.get(a).set(b);
        apart.get(b).set(a);
    }

    private void close(List<Precedence> precedences) {
        for (Precedence precedence : precedences) {
            Integer first = numbers.get(precedence.first);
            Integer second = numbers.get(precedence.second);
            if (first != null && second != null && precedence.gap >= lengths.getLong(first))
                later.get(first).set(second);
        }
        for (int middle = 0; middle < later.size(); middle++) {
            for (BitSet after : later) {
                if (after.get(middle)) after.or(later.get(middle));
            }
        }
    }

    private boolean isOrdered(int a, int b) {
        return later.get(a).get(b) || later.get(b).get(a);
    }

    /** Adds the longest tasks that fit: first those that compete with all so far, then those that are merely ordered. */
    private BitSet grown(BitSet seed) {
        Interrupts.check();
        BitSet clique = (BitSet) seed.clone();
        BitSet candidates = new BitSet();
        candidates.set(0, starts.size());
        clique.stream().forEach(task -> candidates.and(apart.get(task)));
        while (!candidates.isEmpty()) {
            int task = longest(candidates);
            clique.set(task);
            candidates.and(apart.get(task));
        }
        for (int other = 0; other < starts.size(); other++) {
            int task = other;
            if (clique.stream().allMatch(member -> apart.get(task).get(member) || isOrdered(task, member)))
                clique.set(task);
        }
        return clique;
    }

    private int longest(BitSet tasks) {
        return tasks.stream()
                .reduce((a, b) -> lengths.getLong(b) > lengths.getLong(a) ? b : a)
                .orElseThrow();
    }

    private static void cover(BitSet clique, List<BitSet> uncovered, List<BitSet> cliques) {
        int size = clique.cardinality();
        long fresh = clique.stream()
                .mapToLong(
                        task -> uncovered.get(task).stream().filter(clique::get).count())
                .sum();
        if (size < 3 || 4 * fresh < (long) size * (size - 1)) return;
        cliques.add(clique);
        clique.stream().forEach(task -> uncovered.get(task).andNot(clique));
    }

    private FlatConstraint.Task unitTask(int task) {
        return new FlatConstraint.Task(starts.get(task), View.constant(lengths.getLong(task)), View.constant(1));
    }
}
