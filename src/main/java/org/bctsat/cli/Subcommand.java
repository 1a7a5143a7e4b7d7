package org.bctsat.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The flags that every command takes, and how every command ends. Help lists a command's own flags, and then those with an order. */
@Command(
        sortOptions = false,
        sortSynopsis = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        footerHeading = "%nExamples:%n")
abstract class Subcommand {
    @Option(names = "--timeout", order = 90, paramLabel = "SECONDS")
    private @Nullable Duration timeout;

    @Option(names = "--json", order = 91)
    private boolean json;

    @Option(
            names = {"-v", "--verbose"},
            order = 92)
    private boolean verbose;

    @Option(
            names = {"-q", "--quiet"},
            order = 93)
    private boolean quiet;

    @Option(
            names = {"-h", "--help"},
            order = 94,
            usageHelp = true)
    boolean help;

    /** Does the work, and returns the exit code. */
    abstract int execute(CommandContext context) throws IOException;

    /** Whether the output ends in an "s" line even when there is no answer. */
    boolean alwaysGivesStatus() {
        return false;
    }

    /** When the work is ended by force, if ever. */
    @Nullable
    Duration hardTimeout() {
        return timeout;
    }

    Failure failure(Throwable cause, CommandContext context) {
        return Failure.of(cause, context.progress().phase());
    }

    /** Ends the output of work that was cut short. */
    void printStatus(Status status, CommandContext context) {
        context.answers().finish(status);
    }

    final int run(Console console) {
        Progress progress = new Progress(console, verbose);
        CommandContext context = new CommandContext(console, progress, new AnswerPrinter(console, json), json, quiet);
        try (Supervisor supervisor = new Supervisor(progress, !quiet, hardTimeout())) {
            try {
                int exitCode = supervisor.run(() -> execute(context));
                progress.log("done");
                return exitCode;
            } catch (ExecutionException e) {
                return report(requireNonNull(e.getCause()), context);
            } finally {
                console.clearStatus();
            }
        }
    }

    private int report(Throwable cause, CommandContext context) {
        Failure failure = failure(cause, context);
        if (!failure.message().isEmpty()) context.console().message(failure.message());
        if (verbose && Failure.isBug(cause)) context.console().printError(ExceptionUtils.getStackTrace(cause));
        Status status = failure.status();
        if (status == Status.UNSUPPORTED || (status != null && alwaysGivesStatus())) {
            // Standard output may be gone, or blocked by a reader that has stopped reading; neither may hold up the
            // exit.
            CompletableFuture.runAsync(() -> printStatus(status, context))
                    .completeOnTimeout(null, 1, TimeUnit.SECONDS)
                    .exceptionally(outputIsGone -> null)
                    .join();
        }
        return failure.exitCode();
    }

    /** Either may be a file that is yet to be written. */
    static boolean isSameFile(Path first, Path second) throws IOException {
        return (Files.exists(first) && Files.exists(second))
                ? Files.isSameFile(first, second)
                : first.toAbsolutePath()
                        .normalize()
                        .equals(second.toAbsolutePath().normalize());
    }
}
