package org.bctsat.cli;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.bctsat.internal.format.csv.CsvWriter;
import org.bctsat.internal.format.dimacs.DimacsModel;
import org.bctsat.internal.format.xcsp.SolutionWriter;
import org.bctsat.internal.support.io.JsonStrings;
import org.bctsat.model.SoftConstraint;
import org.bctsat.model.Solution;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Prints solutions and a status, as the XCSP3 competition wants them, as one JSON object, or as a table.
 * There is at most one status and nothing after it, even when a time-out overtakes work that is still running.
 */
final class AnswerPrinter {
    private static final String JSON_START = "{\"solutions\":[";

    private final Console console;
    private final BatchedOutput out;
    private final boolean json;
    private @Nullable CsvWriter table;
    private List<Variable> expected = List.of();
    private @Nullable Solution best;
    private boolean refuted;
    private @Nullable ExplanationReport reason;
    private List<Long> costs = List.of();
    private List<String> violated = List.of();
    private boolean hasSoftConstraints;
    private OptionalLong bound = OptionalLong.empty();
    private long solutions;
    private boolean finished;

    AnswerPrinter(Console console, boolean json) {
        this.console = console;
        this.json = json;
        out = new BatchedOutput(console);
    }

    synchronized void printAs(CsvWriter table) {
        this.table = table;
    }

    /** Names the columns of a table that turns out to have no rows. */
    synchronized void expect(List<Variable> variables) {
        expected = variables;
    }

    /** The whole answer at once, with the status first. */
    synchronized void answer(Optional<Solution> solution) {
        if (json || table != null || solution.isEmpty()) {
            solution.ifPresent(this::list);
            finish(Status.UNSATISFIABLE);
        } else if (!finished) {
            finished = true;
            out.print("s " + Status.SATISFIABLE + "\n" + line(solution.get()));
        }
    }

    /** Prints the cost at once, and keeps the solution for the end. Beside JSON or a table, the cost is a message. */
    synchronized void improve(Solution shown, Solution whole) {
        if (finished) return;
        hasSoftConstraints = !whole.model().softConstraints().isEmpty();
        violated = whole.violated().stream().map(SoftConstraint::name).toList();
        improve(shown, whole.costs());
    }

    /** The same, for a solution whose model does not know the objective. */
    synchronized void improve(Solution solution, long cost) {
        if (!finished) improve(solution, List.of(cost));
    }

    private void improve(Solution solution, List<Long> itsCosts) {
        best = solution;
        costs = itsCosts;
        String cost = costs.stream().map(String::valueOf).collect(Collectors.joining(" "));
        if (json || table != null) console.message("found a solution of cost " + cost);
        else out.print("o " + cost + "\n");
    }

    /** No solution is better than this. */
    synchronized void bound(long proved) {
        if (finished) return;
        bound = OptionalLong.of(proved);
        if (!json && table == null) out.print("c bound " + proved + "\n");
    }

    /** There is no solution, however the search for a reason ends. */
    synchronized void refute() {
        refuted = true;
    }

    /** Keeps the latest for the end. */
    synchronized void explain(ExplanationReport report) {
        reason = report;
    }

    /** After the last improvement, if there was any. */
    synchronized void finishSearch() {
        finish(best == null ? Status.UNSATISFIABLE : Status.OPTIMUM_FOUND);
    }

    synchronized void list(Solution solution) {
        if (finished) return;
        List<Variable> variables = solution.model().variables();
        if (table != null) out.add((solutions == 0 ? table.header(variables) : "") + table.row(solution, variables));
        else out.add(json ? (solutions == 0 ? JSON_START : ",") + "\n" + object(solution) : line(solution));
        solutions++;
    }

    /** Takes the status for the case that no solution has been listed. */
    synchronized void finish(Status otherwise) {
        if (finished) return;
        if (best != null) {
            finishWith(best, otherwise == Status.OPTIMUM_FOUND ? otherwise : Status.SATISFIABLE);
            return;
        }
        finished = true;
        Status status = solutions > 0 ? Status.SATISFIABLE : refuted ? Status.UNSATISFIABLE : otherwise;
        if (table != null) {
            finishTable(table, status);
        } else if (json) {
            String rest = Json.object(fields -> {
                if (reason != null) reason.write(fields);
                if (bound.isPresent() && status == Status.UNKNOWN) fields.writeNumberField("bound", bound.getAsLong());
                fields.writeStringField("status", status.toString());
            });
            out.print((solutions == 0 ? JSON_START : "\n") + "]," + rest.substring(1) + "\n");
        } else {
            out.print("s " + status + "\n"
                    + reasonLines().stream().map(line -> "c " + line + "\n").collect(Collectors.joining()));
        }
    }

    private void finishWith(Solution solution, Status status) {
        List<String> notes = violated.stream()
                .map(name -> "violated: " + JsonStrings.quote(name))
                .toList();
        if (json) {
            list(solution);
            out.print("\n]," + summary(status).substring(1) + "\n");
        } else if (table != null) {
            list(solution);
            out.print("");
            notes.forEach(console::message);
            if (status != Status.OPTIMUM_FOUND) bound.ifPresent(proved -> console.message("the bound is " + proved));
        } else {
            out.print(notes.stream().map(note -> "c " + note + "\n").collect(Collectors.joining()));
            out.print("s " + status + "\n" + line(solution));
        }
        finished = true;
    }

    private String summary(Status status) {
        return Json.object(fields -> {
            Json.writeCosts(costs, bound, fields);
            if (hasSoftConstraints) Json.writeStrings("violated", violated, fields);
            fields.writeStringField("status", status.toString());
        });
    }

    /** A table has no place for a status. A limit or a failure has its own message, and leaves no empty table. */
    private void finishTable(CsvWriter writer, Status status) {
        out.print("");
        if (status != Status.UNSATISFIABLE) return;
        if (!expected.isEmpty()) out.print(writer.header(expected));
        console.message("there is no solution");
        reasonLines().forEach(console::message);
    }

    private List<String> reasonLines() {
        return reason == null ? List.of() : reason.lines();
    }

    private static String line(Solution solution) {
        boolean asLiterals = DimacsModel.isNumbered(solution.model());
        return "v " + (asLiterals ? DimacsModel.literals(solution) : SolutionWriter.write(solution)) + "\n";
    }

    private static String object(Solution solution) {
        return Json.object(json -> Json.writeValues(solution, solution.model().variables(), json));
    }
}
