package org.bctsat.internal.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bctsat.internal.support.runtime.ChildProcess;
import org.bctsat.internal.support.runtime.Interrupts;

/**
 * A process that has ended, and the files that hold what it printed.
 *
 * @param exit empty if it was stopped at the limit
 */
record Execution(Optional<ChildProcess.Exit> exit, Path output, Path errors, OutputClock clock) {
    private static final int KILLED_BY_SIGNAL = 128;
    private static final long SIGNAL_MILLIS = 500;
    private static final int QUOTED_LENGTH = 300;
    /** Some solvers colour their output even when it goes to a file. */
    private static final Pattern COLOUR = Pattern.compile("\033\\[[0-9;]*m");
    /** Some solvers group the digits, and some say more after them. */
    private static final Pattern COST = Pattern.compile("o\\s+(-?\\d[\\d,]*)(\\s.*)?");

    /** The output goes to new files in the folder, which is also the process's place for temporary files. */
    static Execution of(List<String> command, Duration limit, Path folder) throws IOException {
        Path output = Files.createTempFile(folder, "output", "");
        Path errors = Files.createTempFile(folder, "errors", "");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectOutput(output.toFile()).redirectError(errors.toFile());
        builder.environment().put("TMPDIR", folder.toString());
        try (OutputClock clock = OutputClock.start(output, limit)) {
            Optional<ChildProcess.Exit> exit = ChildProcess.run(builder, limit);
            exit.ifPresent(ended -> clock.endedAfter(ended.elapsed()));
            if (exit.isPresent() && exit.get().code() > KILLED_BY_SIGNAL) awaitOwnSignal();
            return new Execution(exit, output, errors, clock);
        }
    }

    /** The {@code o} lines that were whole within the limit, none of them later than the given end of the run. */
    List<CostTrace.Improvement> costs(Duration end) throws IOException {
        List<CostTrace.Improvement> costs = new ArrayList<>();
        try (InputStream in = new BufferedInputStream(Files.newInputStream(output))) {
            StringBuilder line = new StringBuilder();
            long length = 0;
            for (int next = in.read(); next >= 0; next = in.read()) {
                length++;
                if (next != '\n') {
                    if (line.length() < QUOTED_LENGTH) line.append((char) next);
                    continue;
                }
                Matcher cost = COST.matcher(plain(line.toString()));
                line.setLength(0);
                Optional<Duration> printed = clock.timeOf(length);
                if (!cost.matches() || printed.isEmpty()) continue;
                Duration time = Duration.ofMillis(Math.min(printed.get().toMillis(), end.toMillis()));
                Text.wholeNumber(cost.group(1).replace(",", ""))
                        .ifPresent(value -> costs.add(new CostTrace.Improvement(value, time)));
            }
        }
        return costs;
    }

    boolean endedWith(int code) {
        return exit.isPresent() && exit.get().code() == code;
    }

    /** The different lines of the output that pass the test. */
    List<String> lines(Predicate<String> test) throws IOException {
        try (BufferedReader in = open(output)) {
            return in.lines().map(Execution::plain).filter(test).distinct().toList();
        }
    }

    /** The last line of the errors or else of the output, made fit for a message. */
    String lastWords() throws IOException {
        try (BufferedReader in = open(Files.size(errors) > 0 ? errors : output)) {
            String last = in.lines()
                    // An indented line is part of a stack trace, and says less than the one that it follows.
                    .filter(line -> !line.isBlank() && !line.startsWith("\t"))
                    .reduce("", (earlier, later) -> later);
            StringBuilder words = new StringBuilder();
            plain(last)
                    .codePoints()
                    .limit(QUOTED_LENGTH)
                    .forEach(c -> words.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
            return words.toString();
        }
    }

    /** Ctrl-C reaches the child first. Its death must not be recorded as a result before the signal is noticed here. */
    private static void awaitOwnSignal() {
        try {
            Thread.sleep(SIGNAL_MILLIS);
        } catch (InterruptedException e) {
            throw Interrupts.cancelled();
        }
    }

    /** Unlike Files.newBufferedReader, this tolerates bytes that are not UTF-8. */
    private static BufferedReader open(Path file) throws IOException {
        return new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8));
    }

    private static String plain(String line) {
        return COLOUR.matcher(line).replaceAll("").strip();
    }
}
