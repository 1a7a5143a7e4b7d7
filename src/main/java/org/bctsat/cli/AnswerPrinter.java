package org.bctsat.cli;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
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

    /** The size of a pipe's buffer. */
    private static final int MOST_CHARACTERS = 1 << 16;

    private static final long MOST_DELAY_MILLIS = 50;

    private final Console console;

    private final boolean json;
    private @Nullable CsvWriter table;
    private List<Variable> expected = List.of();
    private @Nullable Solution best;
    private boolean refuted;
    private @Nullable ExplanationReport reason;
    private @Nullable Solution bestShown;
    private @Nullable BigDecimal bound;
    private long solutions;
    private boolean finished;
    private final StringBuilder pending = new StringBuilder();
    private boolean scheduled;
    private @Nullable UncheckedIOException failure;

    AnswerPrinter(Console console, boolean json) {
        this.console = console;
        this.json = json;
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
            print("s " + Status.SATISFIABLE + "\n" + line(solution.get()));
        }
    }

    /** Prints the cost at once, and keeps the solution for the end. Beside JSON or a table, the cost is a message. */
    synchronized void improve(Solution shown, Solution whole) {
        if (finished) return;
        best = whole;
        bestShown = shown;
        if (json || table != null) console.message("found a solution of cost " + costs(whole));
        else print("o " + costs(whole) + "\n");
    }

    /** No solution is better than this. */
    synchronized void bound(BigDecimal proved) {
        if (finished) return;
        bound = proved;
        if (!json && table == null) print("c bound " + proved.toPlainString() + "\n");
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
        if (table != null) add((solutions == 0 ? table.header(variables) : "") + table.row(solution, variables));
        else if (json) add((solutions == 0 ? JSON_START : ",") + "\n" + Json.values(variables, solution::value));
        else add(line(solution));
        solutions++;
    }

    /** Takes the status for the case that no solution has been listed. */
    synchronized void finish(Status otherwise) {
        if (finished) return;
        if (best != null) finishWith(best, otherwise == Status.OPTIMUM_FOUND ? otherwise : Status.SATISFIABLE);
        else finishList(solutions > 0 ? Status.SATISFIABLE : refuted ? Status.UNSATISFIABLE : otherwise);
        finished = true;
    }

    /** Those of all the objectives, with spaces between them. */
    static String costs(Solution solution) {
        return solution.amounts().stream().map(BigDecimal::toPlainString).collect(Collectors.joining(" "));
    }

    private void finishWith(Solution whole, Status status) {
        List<String> violated =
                whole.violated().stream().map(SoftConstraint::name).toList();
        List<String> notes = violated.stream()
                .map(name -> "violated: " + JsonStrings.quote(name))
                .toList();
        Solution shown = requireNonNull(bestShown);
        if (json) {
            list(shown);
            boolean hasSoftConstraints = !whole.model().softConstraints().isEmpty();
            endJson(
                    Json.costs(whole.amounts())
                            .put("bound", Optional.ofNullable(bound))
                            .putIf(hasSoftConstraints, "violated", violated),
                    status);
        } else if (table != null) {
            list(shown);
            print("");
            notes.forEach(console::message);
            if (status != Status.OPTIMUM_FOUND && bound != null)
                console.message("the bound is " + bound.toPlainString());
        } else {
            print(comments(notes) + "s " + status + "\n" + line(shown));
        }
    }

    private void finishList(Status status) {
        List<String> reasons = reason == null ? List.of() : reason.lines();
        if (json) {
            Json rest = reason == null ? new Json() : reason.json();
            endJson(rest.putIf(status == Status.UNKNOWN, "bound", Optional.ofNullable(bound)), status);
        } else if (table == null) {
            print("s " + status + "\n" + comments(reasons));
        } else if (status == Status.UNSATISFIABLE) {
            print(expected.isEmpty() ? "" : table.header(expected));
            console.message("there is no solution");
            reasons.forEach(console::message);
        } else {
            // A table has no place for a status. A limit or a failure has its own message, and leaves no empty table.
            print("");
        }
    }

    /** Closes the list of solutions, and continues its object with these fields. */
    private void endJson(Json rest, Status status) {
        String fields = rest.put("status", status).toString().substring(1);
        print((solutions == 0 ? JSON_START : "\n") + "]," + fields + "\n");
    }

    private static String comments(List<String> lines) {
        return lines.stream().map(line -> "c " + line + "\n").collect(Collectors.joining());
    }

    private static String line(Solution solution) {
        boolean asLiterals = DimacsModel.isNumbered(solution.model());
        return "v " + (asLiterals ? DimacsModel.literals(solution) : SolutionWriter.write(solution)) + "\n";
    }

    /**
     * Gathers lines that come in quick succession into one write, and holds none back for long enough to be noticed. A failure
     * to write may come from an earlier call.
     */
    private void add(String text) {
        pending.append(text);
        if (pending.length() >= MOST_CHARACTERS || failure != null) {
            print("");
        } else if (!scheduled) {
            scheduled = true;
            CompletableFuture.delayedExecutor(MOST_DELAY_MILLIS, TimeUnit.MILLISECONDS)
                    .execute(this::printLate);
        }
    }

    /** Writes all that is pending, and then this. */
    private void print(String text) {
        if (failure != null) throw failure;
        String all = pending.append(text).toString();
        pending.setLength(0);
        if (!all.isEmpty()) console.print(all);
    }

    private synchronized void printLate() {
        scheduled = false;
        try {
            print("");
        } catch (UncheckedIOException e) {
            failure = e;
        }
    }
}
