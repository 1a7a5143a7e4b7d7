package org.bctsat.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import org.bctsat.error.InputException;
import org.bctsat.error.LimitException;
import org.bctsat.error.SolverException;
import org.bctsat.error.UnsupportedInputException;
import org.bctsat.internal.support.io.IoFailures;
import org.jspecify.annotations.Nullable;

/**
 * What to tell the user about whatever ended a command.
 *
 * @param message empty if there is nothing worth saying
 * @param status for the "s" line, if the failure has one
 */
record Failure(int exitCode, String message, @Nullable Status status) {
    private static final String INTERNAL_ERROR = "internal error";

    static Failure of(Throwable cause, String phase) {
        if (cause instanceof UnsupportedInputException) return known(ExitCode.BAD_INPUT, cause, Status.UNSUPPORTED);
        if (cause instanceof InputException || cause instanceof UsageException)
            return known(ExitCode.BAD_INPUT, cause, null);
        if (cause instanceof SolverException) return known(ExitCode.FAILURE, cause, Status.UNKNOWN);
        if (cause instanceof LimitException limit) return limit(limit.getMessage() + advice(limit.limit(), phase));
        if (cause instanceof OutOfMemoryError) return limit("out of memory while " + phase + moreMemory(phase));
        if (cause instanceof StackOverflowError)
            return limit("out of stack while " + phase + "; JAVA_OPTS=-Xss256m makes room for deeper expressions");
        if (cause instanceof CancellationException)
            return new Failure(ExitCode.INTERRUPTED, "interrupted", Status.UNKNOWN);
        if (cause instanceof UncheckedIOException unchecked) return of(requireNonNull(unchecked.getCause()), phase);
        if (cause instanceof IOException failure) {
            String reason = IoFailures.reason(failure);
            // As with "| head": the reader has all that it wants.
            if (reason.contains("Broken pipe")) return new Failure(ExitCode.READER_GONE, "", null);
            return new Failure(ExitCode.BAD_INPUT, "standard output cannot be written: " + reason, null);
        }
        return new Failure(
                ExitCode.FAILURE,
                INTERNAL_ERROR + " while " + phase + ": " + cause + "; please report it, with the output of --verbose",
                Status.UNKNOWN);
    }

    static boolean isBug(Throwable cause) {
        return of(cause, "").message.startsWith(INTERNAL_ERROR);
    }

    private static Failure known(int exitCode, Throwable cause, @Nullable Status status) {
        return new Failure(exitCode, String.valueOf(cause.getMessage()), status);
    }

    private static Failure limit(String message) {
        return new Failure(ExitCode.LIMIT, message, Status.UNKNOWN);
    }

    private static String advice(LimitException.Limit limit, String phase) {
        return switch (limit) {
            case TIME -> " while " + phase + "; --timeout raises it";
            case LITERALS -> "; --max-literals raises the limit";
            case BYTES -> "; --max-bytes raises the limit";
            case NESTING -> "; --max-nesting raises the limit";
            case EXPRESSION_DEPTH -> "; --max-expression-depth raises the limit";
            case ARRAY_SIZE -> "; --max-array-size raises the limit";
            case REPETITIONS -> "; --max-repetitions raises the limit";
            case RANGE -> "";
            case UNBOUNDED -> "; declare a range such as 0..1000";
            case AUXILIARIES -> "; --auxiliaries raises the limit";
            case MEMORY -> moreMemory(phase);
            case NODES -> "; --max-nodes raises the limit";
            case EXTERNAL_SOLVER -> "; raise the limits that it runs under";
        };
    }

    private static String moreMemory(String phase) {
        long mebibytes = Runtime.getRuntime().maxMemory() >> 20;
        boolean holdsClauses = phase.equals("making clauses") || phase.equals("solving");
        return "; the heap has " + mebibytes + " MiB, and JAVA_OPTS=-Xmx" + (mebibytes / 512 + 1) + "g raises it"
                + (holdsClauses ? "; an external --solver keeps the clauses out of it" : "");
    }
}
