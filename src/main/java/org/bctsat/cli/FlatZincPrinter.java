package org.bctsat.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Prints solutions and their end as MiniZinc wants them. Nothing follows the end, even when a time-out overtakes work
 * that is still running.
 */
final class FlatZincPrinter {
    private final Map<String, Object> statistics = new LinkedHashMap<>();
    private @Nullable String heldBack;
    private long solutions;
    private boolean finished;

    synchronized void print(String solution, Console console) {
        if (finished) return;
        solutions++;
        console.print(ended(solution));
    }

    /** It is printed at the end, unless a better one takes its place. */
    synchronized void hold(String solution) {
        solutions = 1;
        heldBack = solution;
    }

    synchronized void note(String statistic, Object value) {
        statistics.put(statistic, value);
    }

    /** The search is complete if there is no other solution, or no better one. */
    synchronized void finish(boolean isComplete, Console console) {
        if (finished) return;
        finished = true;
        StringBuilder text = new StringBuilder(heldBack == null ? "" : ended(heldBack));
        if (!statistics.isEmpty()) {
            statistics.put("nSolutions", solutions);
            statistics.forEach((name, value) -> text.append("%%%mzn-stat: " + name + "=" + value + "\n"));
            text.append("%%%mzn-stat-end\n");
        }
        if (solutions == 0) text.append(isComplete ? "=====UNSATISFIABLE=====\n" : "=====UNKNOWN=====\n");
        else if (isComplete) text.append("==========\n");
        console.print(text.toString());
    }

    private static String ended(String solution) {
        return solution + "----------\n";
    }
}
