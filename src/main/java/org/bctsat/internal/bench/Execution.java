package org.bctsat.internal.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.bctsat.internal.format.answer.Claim.StatedCost;
import org.bctsat.internal.support.io.Text;
import org.bctsat.internal.support.runtime.ChildProcess;
import org.bctsat.internal.support.runtime.Interrupts;

/**
 * A process that has ended, and the files that hold what it printed.
 *
 * @param exit empty if it was stopped at the limit
 * @param timeByLength when the output first had so many bytes, within the limit
 */
record Execution(
        Optional<ChildProcess.Exit> exit, Path output, Path errors, NavigableMap<Long, Duration> timeByLength) {
    private static final int KILLED_BY_SIGNAL = 128;
    private static final long SIGNAL_MILLIS = 500;
    private static final int QUOTED_LENGTH = 300;
    /** Some solvers colour their output even when it goes to a file. */
    private static final Pattern COLOUR = Pattern.compile("\033\\[[0-9;]*m");

    private static final Pattern COST_LINE = Pattern.compile("(?md)^(?:[ \\t]|" + COLOUR + ")*+o[ \\t](.*+)\\n");

    /** Finer than the noise in a JVM's start-up, and too seldom to cost anything. */
    private static final long TICK_MILLIS = 10;

    /** The output goes to new files in the folder, which is also the process's place for temporary files. */
    static Execution of(List<String> command, Duration limit, Path folder) throws IOException {
        Path output = Files.createTempFile(folder, "output", "");
        Path errors = Files.createTempFile(folder, "errors", "");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectOutput(output.toFile()).redirectError(errors.toFile());
        builder.environment().put("TMPDIR", folder.toString());
        NavigableMap<Long, Duration> timeByLength = new ConcurrentSkipListMap<>();
        ScheduledExecutorService clock = watch(output.toFile(), limit, timeByLength);
        try {
            Optional<ChildProcess.Exit> exit = ChildProcess.run(builder, limit);
            // A process that has ended by itself wrote all of its output in time.
            if (exit.isPresent())
                timeByLength.putIfAbsent(Files.size(output), exit.get().elapsed());
            if (exit.isPresent() && exit.get().code() > KILLED_BY_SIGNAL) awaitOwnSignal();
            return new Execution(exit, output, errors, timeByLength);
        } finally {
            clock.shutdownNow();
        }
    }

    /** The {@code o} lines that were whole within the limit, none of them later than the given end of the run. */
    List<CostTrace.Improvement> costs(Duration end) throws IOException {
        List<CostTrace.Improvement> costs = new ArrayList<>();
        // In this charset, a position in the text is one in the file.
        for (Matcher line = COST_LINE.matcher(Files.readString(output, ISO_8859_1)); line.find(); ) {
            Map.Entry<Long, Duration> printed = timeByLength.ceilingEntry((long) line.end());
            if (printed == null) break;
            Duration time = Duration.ofMillis(Math.min(printed.getValue().toMillis(), end.toMillis()));
            StatedCost.parse(0, plain(line.group(1)))
                    .first()
                    .ifPresent(cost -> costs.add(new CostTrace.Improvement(cost, time)));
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
            return Text.printable(StringUtils.left(plain(last), QUOTED_LENGTH));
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

    /** Watches a file grow until the limit. Unlike a pipe, this never holds the writer up. */
    private static ScheduledExecutorService watch(File output, Duration limit, Map<Long, Duration> timeByLength) {
        long start = System.nanoTime();
        Runnable look = () -> {
            long length = output.length();
            Duration now = Duration.ofNanos(System.nanoTime() - start);
            if (now.compareTo(limit) <= 0) timeByLength.putIfAbsent(length, now);
        };
        ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
        var unused = clock.scheduleWithFixedDelay(look, 0, TICK_MILLIS, TimeUnit.MILLISECONDS);
        return clock;
    }
}
