package org.bctsat.internal.solve.integer;

import java.util.Arrays;
import java.util.List;

/**
 * The cumulative constraint, by the load that tasks must put on each time however they are placed. A task is pushed past
 * an overload one time point at a time, which gives the most reusable reasons (Schutt et al. 2011).
 */
public final class TimeTable extends ExplainingPropagator {
    /** Its length and its height are not negative. */
    public record Activity(IntTerm start, IntTerm length, IntTerm height) {}

    private final int guard;
    private final Activity[] tasks;
    private final IntTerm capacity;

    // By task, when the profile was drawn: it surely runs from its latest start to its earliest end, at this height.
    private final long[] latestStarts;
    private final long[] earliestEnds;
    private final long[] heights;

    // The profile: each load lasts from its time to the next.
    private final long[] times;
    private final long[] loads;
    private int steps;

    private TimeTable(IntegerTheory theory, int guard, List<Activity> tasks, IntTerm capacity) {
        super(theory, Priority.GLOBAL);
        this.guard = guard;
        this.tasks = tasks.toArray(Activity[]::new);
        this.capacity = capacity;
        latestStarts = new long[tasks.size()];
        earliestEnds = new long[tasks.size()];
        heights = new long[tasks.size()];
        times = new long[2 * tasks.size()];
        loads = new long[times.length];
    }

    public static void post(IntegerTheory theory, int guard, List<Activity> tasks, IntTerm capacity) {
        watch(new TimeTable(theory, guard, tasks, capacity), guard, tasks, capacity);
    }

    /** Wakes the propagator whenever the tasks come to need more, or to have less room. */
    static void watch(ExplainingPropagator propagator, int guard, List<Activity> tasks, IntTerm capacity) {
        IntegerTheory theory = propagator.theory;
        for (Activity task : tasks) {
            theory.watchBounds(task.start, propagator);
            theory.watchersOf(task.length.bound).add(propagator);
            theory.watchersOf(task.height.bound).add(propagator);
        }
        theory.watchersOf(capacity.bound ^ 1).add(propagator);
        theory.watch(guard, propagator, 0);
    }

    @Override
    protected boolean propagate() {
        if (!trail.isTrue(guard)) return true;
        drawProfile();
        if (steps == 0) return true;
        int peak = 0;
        for (int step = 1; step < steps; step++) peak = loads[step] > loads[peak] ? step : peak;
        if (loads[peak] > bounds.lower(capacity)) {
            long needed = Math.min(loads[peak], bounds.upper(capacity) + 1);
            becauseLoaded(times[peak] + (times[peak + 1] - times[peak]) / 2, needed, -1);
            if (!raise(capacity, needed)) return false;
        }
        for (int task = 0; task < tasks.length; task++) {
            long room = bounds.upper(capacity) - bounds.lower(tasks[task].height);
            boolean movable = bounds.lower(tasks[task].start) < bounds.upper(tasks[task].start);
            if (!movable || loads[peak] <= room || bounds.lower(tasks[task].length) == 0) continue;
            if (!delay(task) || !hasten(task)) return false;
        }
        return true;
    }

    private void drawProfile() {
        steps = 0;
        for (int task = 0; task < tasks.length; task++) {
            latestStarts[task] = bounds.upper(tasks[task].start);
            earliestEnds[task] = bounds.lower(tasks[task].start) + bounds.lower(tasks[task].length);
            heights[task] = latestStarts[task] < earliestEnds[task] ? bounds.lower(tasks[task].height) : 0;
            if (heights[task] == 0) continue;
            times[steps++] = latestStarts[task];
            times[steps++] = earliestEnds[task];
        }
        theory.cdcl().spend(tasks.length + 4L * steps);
        Arrays.sort(times, 0, steps);
        int distinct = 0;
        for (int i = 0; i < steps; i++) {
            if (i == 0 || times[i] != times[i - 1]) times[distinct++] = times[i];
        }
        steps = distinct;
        Arrays.fill(loads, 0, steps, 0);
        for (int task = 0; task < tasks.length; task++) {
            if (heights[task] == 0) continue;
            loads[stepAt(latestStarts[task])] += heights[task];
            loads[stepAt(earliestEnds[task])] -= heights[task];
        }
        for (int step = 1; step < steps; step++) loads[step] += loads[step - 1];
    }

    private boolean delay(int task) {
        IntTerm start = tasks[task].start;
        long length = bounds.lower(tasks[task].length);
        for (int step = Math.max(0, stepAt(bounds.lower(start)));
                step < steps - 1 && times[step] < bounds.lower(start) + length;
                step++) {
            while (excludes(step, task) && bounds.lower(start) < times[step + 1]) {
                long time = Math.min(times[step + 1], bounds.lower(start) + length) - 1;
                becauseNoRoom(time, task);
                reason.add(bounds.reasonForAtLeast(start, time + 1 - length));
                if (!raise(start, time + 1)) return false;
            }
        }
        return true;
    }

    private boolean hasten(int task) {
        IntTerm start = tasks[task].start;
        long length = bounds.lower(tasks[task].length);
        for (int step = Math.min(steps - 2, stepAt(bounds.upper(start) + length - 1));
                step >= 0 && times[step + 1] > bounds.upper(start);
                step--) {
            while (excludes(step, task) && bounds.upper(start) + length > times[step]) {
                long time = Math.max(times[step], bounds.upper(start));
                becauseNoRoom(time, task);
                reason.add(bounds.reasonForAtLeast(start.negated(), -time));
                if (!raise(start.negated(), length - time)) return false;
            }
        }
        return true;
    }

    /** Whether the others leave no room for the task during this step. */
    private boolean excludes(int step, int task) {
        return !runs(task, times[step])
                && loads[step] > 0
                && loads[step] + bounds.lower(tasks[task].height) > bounds.upper(capacity);
    }

    private boolean runs(int task, long time) {
        return heights[task] > 0 && latestStarts[task] <= time && time < earliestEnds[task];
    }

    private void becauseNoRoom(long time, int task) {
        becauseLoaded(time, bounds.upper(capacity) + 1 - bounds.lower(tasks[task].height), task);
        reason.add(bounds.upperLiteral(capacity));
        reason.add(bounds.lowerLiteral(tasks[task].height));
        reason.add(bounds.lowerLiteral(tasks[task].length));
    }

    /** Names tasks that run at this time, until their load is enough. */
    private void becauseLoaded(long time, long needed, int except) {
        because(guard);
        theory.cdcl().spend(tasks.length >> 2);
        long load = 0;
        for (int task = 0; task < tasks.length && load < needed; task++) {
            if (task == except || !runs(task, time)) continue;
            Activity running = tasks[task];
            load += heights[task];
            reason.add(bounds.reasonForAtLeast(running.start.negated(), -time));
            reason.add(bounds.reasonForAtLeast(running.start, time + 1 - bounds.lower(running.length)));
            reason.add(bounds.lowerLiteral(running.length));
            reason.add(bounds.lowerLiteral(running.height));
        }
    }

    /** The last step that begins no later; -1 if there is none. */
    private int stepAt(long time) {
        int place = Arrays.binarySearch(times, 0, steps, time);
        return place >= 0 ? place : ~place - 1;
    }
}
