package org.bctsat.internal.encode.side;

import static org.bctsat.internal.simplify.flatten.Booleans.FALSE;
import static org.bctsat.internal.simplify.flatten.Booleans.TRUE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.bctsat.internal.encode.linear.Gates;
import org.bctsat.internal.simplify.flat.FlatConstraint.Task;
import org.bctsat.internal.simplify.flat.IntVar;
import org.bctsat.internal.simplify.flat.Sum;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.internal.simplify.flatten.IntVars;
import org.bctsat.internal.simplify.flatten.Linears;
import org.bctsat.internal.simplify.flatten.Method;

/** The cumulative constraint, as a sum of the running tasks' heights at each moment that matters. */
final class CumulativeEncoder {
    /** Tasks times moments, each a gate and a term of a sum. Beyond this, the load is checked only where it rises. */
    private static final long MOST_TASK_MOMENTS = 100_000;

    /** With fewer pairs of a start and a length, comparing their sum anew each time stays small, and weakly consistent. */
    private static final int MOST_UNNAMED_ENDS = 1000;

    private record Share(int runs, View height) {}

    private final Gates gates;
    private final IntVars ints;
    private final Linears linears;
    private final Map<Sum, Integer> comparisons = new HashMap<>();
    private final Map<Share, View> shares = new HashMap<>();
    private final Map<Sum, Sum> namedEnds = new HashMap<>();

    CumulativeEncoder(Gates gates, IntVars ints, Linears linears) {
        this.gates = gates;
        this.ints = ints;
        this.linears = linears;
    }

    void post(int guard, List<Task> tasks, View limit) {
        gates.note(Method.GATES, TRUE);
        List<Sum> starts = tasks.stream().map(task -> Sum.of(task.start())).toList();
        List<Sum> ends = tasks.stream().map(this::namedEnd).toList();
        Optional<List<Sum>> times = everyTime(rises(tasks), tasks.size());
        if (times.isEmpty() && runOneAtATime(tasks, limit)) {
            orderInPairs(guard, tasks, ends);
            return;
        }
        for (Sum moment : times.orElseGet(() -> rises(tasks))) {
            List<View> load = new ArrayList<>(List.of(limit.times(-1)));
            for (int i = 0; i < tasks.size(); i++) {
                if (starts.get(i).low() > moment.high() || ends.get(i).high() <= moment.low()) continue;
                int runs = gates.and(
                        isAtMostZero(starts.get(i).minus(moment)),
                        -isAtMostZero(ends.get(i).minus(moment)));
                load.add(share(runs, tasks.get(i).height()));
            }
            linears.atMostZero(guard, Sum.of(0, load));
        }
    }

    /** Whether the resource has room for any one task, and for no two that use it. */
    private static boolean runOneAtATime(List<Task> tasks, View limit) {
        return limit.isConstant()
                && tasks.stream()
                        .map(Task::height)
                        .allMatch(height -> height.low() >= 0
                                && height.high() <= limit.low()
                                && height.rank(1) == height.rank(limit.low() / 2 + 1));
    }

    /** Of two tasks that use the resource, one ends before the other starts. That takes a quarter of the comparisons. */
    private void orderInPairs(int guard, List<Task> tasks, List<Sum> ends) {
        int[] uses = tasks.stream()
                .mapToInt(task -> gates.and(ints.atLeast(task.height(), 1), ints.atLeast(task.length(), 1)))
                .toArray();
        for (int i = 0; i < uses.length; i++) {
            for (int j = 0; j < i; j++) {
                if (uses[i] == FALSE || uses[j] == FALSE) continue;
                gates.clause(
                        -guard,
                        -uses[i],
                        -uses[j],
                        isAtMostZero(ends.get(i).minus(Sum.of(tasks.get(j).start()))),
                        isAtMostZero(ends.get(j).minus(Sum.of(tasks.get(i).start()))));
            }
        }
    }

    /** The load rises only where a task starts, or where one of negative height ends. */
    private static List<Sum> rises(List<Task> tasks) {
        List<Sum> rises = new ArrayList<>();
        for (Task task : tasks) {
            rises.add(Sum.of(task.start()));
            if (task.height().low() < 0) rises.add(end(task));
        }
        return rises;
    }

    /** From the earliest rise to the latest. Empty if that is too long for so many tasks. */
    private static Optional<List<Sum>> everyTime(List<Sum> rises, int tasks) {
        long first = rises.stream().mapToLong(Sum::low).min().orElse(0);
        long last = rises.stream().mapToLong(Sum::high).max().orElse(0);
        if (last - first >= Math.min(IntVar.MOST_LISTED, MOST_TASK_MOMENTS / (tasks + 1))) return Optional.empty();
        return Optional.of(LongStream.rangeClosed(first, last).mapToObj(Sum::of).toList());
    }

    private static Sum end(Task task) {
        return Sum.of(0, List.of(task.start(), task.length()));
    }

    /** An end is compared with many moments, so a start and a length that both vary are added up only once. */
    private Sum namedEnd(Task task) {
        Sum end = end(task);
        if (end.terms().size() < 2
                || (double) task.start().size() * (double) task.length().size() <= MOST_UNNAMED_ENDS) return end;
        return namedEnds.computeIfAbsent(end, unseen -> {
            Sum named = Sum.of(View.from(end.low(), ints.fresh(end.high() - end.low() + 1)));
            gates.note(Method.INTERMEDIATE, TRUE);
            linears.zero(TRUE, end.minus(named));
            return named;
        });
    }

    private int isAtMostZero(Sum sum) {
        if (sum.high() <= 0 || sum.low() > 0) return Gates.constant(sum.high() <= 0);
        if (sum.isView()) return -ints.atLeast(sum.asView(), 1);
        return comparisons.computeIfAbsent(sum, unseen -> {
            int literal = gates.fresh();
            gates.define(literal, () -> linears.atMostZero(literal, sum));
            gates.define(
                    -literal, () -> linears.atMostZero(-literal, sum.times(-1).plus(1)));
            return literal;
        });
    }

    /** The height where the task runs, and 0 elsewhere. */
    private View share(int runs, View height) {
        if (height.isConstant() || runs == FALSE) return ints.indicator(runs).times(height.low());
        if (runs == TRUE) return height;
        if (height.size() == 2 && height.low() == 0)
            return ints.indicator(gates.and(runs, ints.atLeast(height, 1))).times(height.high());
        return shares.computeIfAbsent(new Share(runs, height), unseen -> {
            long low = Math.min(0, height.low());
            boolean listed = height.size() < IntVar.MOST_LISTED;
            View share = listed
                    ? ints.fresh(LongStream.concat(LongStream.of(0), LongStream.of(height.values()))
                            .sorted()
                            .distinct()
                            .toArray())
                    : View.from(low, ints.fresh(Math.max(0, height.high()) - low + 1));
            if (!listed) gates.note(Method.INTERMEDIATE, TRUE);
            linears.zero(runs, Sum.of(0, List.of(share, height.times(-1))));
            linears.zero(-runs, Sum.of(share));
            return share;
        });
    }
}
