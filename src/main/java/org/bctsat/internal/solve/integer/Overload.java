package org.bctsat.internal.solve.integer;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bctsat.internal.simplify.flat.Sum;

/**
 * Fails if the tasks that must run within some time window need more of a resource than the window has (Wolf and Schrader
 * 2005). A time table sees this only once the tasks are all but fixed.
 */
public final class Overload extends RedundantPropagator {
    private final TimeTable.Activity[] tasks;
    private final IntTerm capacity;

    /** The tasks, those with the latest earliest start first. */
    private final int[] order;

    // By task, for its least length and height.
    private final long[] earliestStarts;
    private final long[] latestEnds;
    private final long[] energies;

    private Overload(IntegerTheory theory, int guard, List<TimeTable.Activity> tasks, IntTerm capacity) {
        super(theory, guard);
        this.tasks = tasks.toArray(TimeTable.Activity[]::new);
        this.capacity = capacity;
        order = IntStream.range(0, tasks.size()).toArray();
        earliestStarts = new long[order.length];
        latestEnds = new long[order.length];
        energies = new long[order.length];
    }

    /** Posts nothing if its sums might overflow. */
    public static void post(IntegerTheory theory, int guard, List<TimeTable.Activity> tasks, IntTerm capacity) {
        double time = 0;
        double height = (double) capacity.high();
        for (TimeTable.Activity task : tasks) {
            time += Math.abs((double) task.start().low())
                    + Math.abs((double) task.start().high())
                    + (double) task.length().high();
            height = Math.max(height, (double) task.height().high());
        }
        if (time * height < (double) Sum.LARGEST)
            TimeTable.watch(new Overload(theory, guard, tasks, capacity), guard, tasks, capacity);
    }

    @Override
    protected boolean prune() {
        long room = bounds.upper(capacity);
        if (room <= 0) return true;
        for (int task = 0; task < tasks.length; task++) {
            long length = bounds.lower(tasks[task].length());
            earliestStarts[task] = bounds.lower(tasks[task].start());
            latestEnds[task] = bounds.upper(tasks[task].start()) + length;
            energies[task] = length * bounds.lower(tasks[task].height());
        }
        IntArrays.unstableSort(order, (a, b) -> Long.compare(earliestStarts[b], earliestStarts[a]));
        theory.cdcl().spend(tasks.length * (2L + tasks.length / 16));
        for (long end : latestEnds) {
            long energy = 0;
            for (int task : order) {
                if (latestEnds[task] > end) continue;
                energy += energies[task];
                if (energy > room * (end - earliestStarts[task])) return overloaded(earliestStarts[task], end, room);
            }
        }
        return true;
    }

    /** The reason names the longest window from this start that the same tasks would overload. */
    private boolean overloaded(long start, long end, long room) {
        int[] inside = IntStream.of(order)
                .filter(task -> energies[task] > 0 && earliestStarts[task] >= start && latestEnds[task] <= end)
                .toArray();
        long latestEnd =
                start + (IntStream.of(inside).mapToLong(task -> energies[task]).sum() - 1) / room;
        because(guard);
        reason.add(bounds.upperLiteral(capacity));
        for (int number : inside) {
            TimeTable.Activity task = tasks[number];
            reason.add(bounds.reasonForAtLeast(task.start(), start));
            reason.add(bounds.reasonForAtLeast(task.start().negated(), bounds.lower(task.length()) - latestEnd));
            reason.add(bounds.lowerLiteral(task.length()));
            reason.add(bounds.lowerLiteral(task.height()));
        }
        return theory.fail();
    }
}
