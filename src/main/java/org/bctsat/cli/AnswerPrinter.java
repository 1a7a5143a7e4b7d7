package org.bctsat.cli;

import java.util.Optional;
import org.bctsat.format.xcsp.SolutionWriter;
import org.bctsat.model.Solution;
import org.bctsat.model.Variable;

/**
 * Prints solutions and a status, as the XCSP3 competition wants them or as one JSON object. There is exactly one
 * status and nothing after it, even when a time-out overtakes work that is still running.
 */
final class AnswerPrinter {
    private static final String JSON_START = "{\"solutions\":[";

    private final Console console;
    private final boolean json;
    private long solutions;
    private boolean finished;

    AnswerPrinter(Console console, boolean json) {
        this.console = console;
        this.json = json;
    }

    /** The whole answer at once, with the status first. */
    synchronized void answer(Optional<Solution> solution) {
        if (json || solution.isEmpty()) {
            solution.ifPresent(this::list);
            finish(Status.UNSATISFIABLE);
        } else if (!finished) {
            finished = true;
            console.print("s " + Status.SATISFIABLE + "\n" + line(solution.get()));
        }
    }

    synchronized void list(Solution solution) {
        if (finished) return;
        console.print(json ? (solutions == 0 ? JSON_START : ",") + "\n" + object(solution) : line(solution));
        solutions++;
    }

    /** Takes the status for the case that no solution has been listed. */
    synchronized void finish(Status otherwise) {
        if (finished) return;
        finished = true;
        Status status = solutions > 0 ? Status.SATISFIABLE : otherwise;
        console.print(
                json
                        ? (solutions == 0 ? JSON_START : "\n") + "],\"status\":\"" + status + "\"}\n"
                        : "s " + status + "\n");
    }

    private static String line(Solution solution) {
        return "v " + SolutionWriter.write(solution) + "\n";
    }

    private static String object(Solution solution) {
        return Json.object(json -> {
            for (Variable variable : solution.model().variables())
                json.writeNumberField(variable.name(), solution.value(variable));
        });
    }
}
