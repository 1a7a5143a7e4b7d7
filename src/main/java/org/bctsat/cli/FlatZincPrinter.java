package org.bctsat.cli;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.bctsat.internal.command.FlatZincSearch;
import org.jspecify.annotations.Nullable;

/**
 * Prints solutions, statistics and their end as MiniZinc wants them. Nothing follows the end, even when a time-out overtakes
 * work that is still running.
 */
final class FlatZincPrinter implements FlatZincSearch.Listener {
    private static final String END_OF_SOLUTION = "----------\n";

    private final CommandContext context;
    private final boolean showsEachBetter;
    private final boolean showsStatistics;
    private final Map<String, Object> statistics = new LinkedHashMap<>();
    private @Nullable Duration solvingBegan;

    /** Printed at the end, unless a better solution takes its place. */
    private String heldBack = "";

    private long solutions;
    private boolean finished;

    FlatZincPrinter(CommandContext context, boolean showsEachBetter, boolean showsStatistics) {
        this.context = context;
        this.showsEachBetter = showsEachBetter;
        this.showsStatistics = showsStatistics;
    }

    synchronized void note(String statistic, Object value) {
        statistics.put(statistic, value);
    }

    synchronized void beginSolving() {
        if (solvingBegan == null) solvingBegan = context.progress().elapsed();
    }

    @Override
    public synchronized void found(String solution) {
        if (finished) return;
        solutions++;
        context.console().print(solution + END_OF_SOLUTION);
    }

    @Override
    public synchronized void improved(String solution, long cost) {
        note("objective", cost);
        if (showsEachBetter) found(solution);
        else heldBack = solution + END_OF_SOLUTION;
    }

    @Override
    public void bounded(long bound) {
        note("objectiveBound", bound);
    }

    /** The search is complete if there is no other solution, or no better one. */
    synchronized void finish(boolean isComplete) {
        if (finished) return;
        finished = true;
        if (!heldBack.isEmpty()) solutions++;
        Duration now = context.progress().elapsed();
        note("initTime", (solvingBegan == null ? now : solvingBegan).toMillis() / 1e3);
        if (solvingBegan != null) note("solveTime", now.minus(solvingBegan).toMillis() / 1e3);
        note("nSolutions", solutions);
        StringBuilder text = new StringBuilder(heldBack);
        if (showsStatistics) {
            statistics.forEach((name, value) -> text.append("%%%mzn-stat: " + name + "=" + value + "\n"));
            text.append("%%%mzn-stat-end\n");
        }
        if (solutions == 0) text.append(isComplete ? "=====UNSATISFIABLE=====\n" : "=====UNKNOWN=====\n");
        else if (isComplete) text.append("==========\n");
        context.console().print(text.toString());
    }
}
