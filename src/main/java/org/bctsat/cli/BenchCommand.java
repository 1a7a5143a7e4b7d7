package org.bctsat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.bctsat.error.InputException;
import org.bctsat.internal.bench.Benchmark;
import org.bctsat.internal.bench.Configuration;
import org.bctsat.internal.bench.Instance;
import org.bctsat.internal.bench.Journal;
import org.bctsat.internal.bench.OwnProgram;
import org.bctsat.internal.bench.Results;
import org.bctsat.internal.bench.Run;
import org.bctsat.internal.bench.Runner;
import org.bctsat.internal.bench.Trial;
import org.bctsat.internal.bench.report.HtmlReport;
import org.bctsat.internal.support.io.OutputFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = {
            "Compare the times and costs of configurations and other solvers, and check that their answers agree.",
            "Each run is a process of its own. Here --timeout limits each run: by default to 60 s, or to the limit of the runs in --csv."
        },
        footer = {
            "  bctsat bench test-data/*.xml",
            "  bctsat bench suite/*.xml --csv runs.csv --html report.html --timeout 20 --seeds 3 \\",
            "    --config 'support=--encoding support --solver cadical' --config 'auto=--solver cadical' \\",
            "    --command 'choco=tools/peers/run choco {file} {seed}'",
            "  bctsat bench --csv runs.csv --html report.html --baseline choco"
        })
final class BenchCommand extends Subcommand {
    private static final Duration DEFAULT_LIMIT = Duration.ofSeconds(60);
    private static final int MOST_ROUNDS = 10_000;

    @Parameters(paramLabel = "FILE", description = "The files to solve. Without any, report on the runs in --csv.")
    private List<Path> files = new ArrayList<>();

    @Mixin
    private BenchConfigurations configurations = new BenchConfigurations();

    @Option(
            names = "--baseline",
            paramLabel = "NAME",
            description = "What the others are compared with. Default: the first.")
    private @Nullable String baseline;

    @Option(
            names = "--seeds",
            paramLabel = "N",
            description = "Run each file with the seeds 1 to N. Default: once, with no seed.")
    private @Nullable Long seeds;

    @Option(names = "--repeats", paramLabel = "N", description = "Time each run N times. Default: 1.")
    private @Nullable Long repeats;

    @Option(
            names = "--csv",
            paramLabel = "FILE",
            description = "Add each run to this file as it ends, and skip the runs that it has.")
    private @Nullable Path csv;

    @Option(
            names = "--html",
            paramLabel = "FILE",
            description = "Write a report with plots, as one self-contained page.")
    private @Nullable Path html;

    @Option(
            names = "--svg",
            paramLabel = "FILE",
            description = "Write the plot of cost over time, for the files with an objective.")
    private @Nullable Path svg;

    @Override
    int execute(CommandContext context) throws IOException {
        if (html != null) requireWritable("--html", html, csv);
        if (svg != null) requireWritable("--svg", svg, csv, html);
        Results results = files.isEmpty() ? readResults(context) : measure(context);
        context.progress().accept("reporting");
        BenchSummary summary = new BenchSummary(results);
        // The page comes first, since a reader of standard output may stop reading.
        if (html != null) writeReport(html, HtmlReport.of(results));
        if (svg != null) {
            Optional<String> plot = HtmlReport.costPlot(results);
            if (plot.isPresent()) writeReport(svg, plot.get());
            else context.warn("no run has reported a cost, so " + svg + " is not written");
        }
        context.print(summary);
        if (!results.disagreements().isEmpty()) return ExitCode.VIOLATION;
        return results.errors().isEmpty() ? ExitCode.ANSWER : ExitCode.FAILURE;
    }

    /** When there are runs to make, --timeout is theirs. */
    @Override
    @Nullable
    Duration hardTimeout() {
        return files.isEmpty() ? super.hardTimeout() : null;
    }

    private Results readResults(CommandContext context) {
        if (csv == null) throw new UsageException("give the files to run, or the --csv to report on");
        if (configurations.areGiven() || seeds != null || repeats != null)
            throw new UsageException("give the files to run; a report on --csv alone covers all of its runs");
        List<Run> runs = Journal.read(context.console().source(csv), context::warn);
        try {
            return new Results(runs, Optional.ofNullable(baseline));
        } catch (IllegalArgumentException e) {
            throw new InputException(csv.toString(), String.valueOf(e.getMessage()));
        }
    }

    private Results measure(CommandContext context) throws IOException {
        if (files.stream().anyMatch(Console::isStandardStream))
            throw new UsageException("every run reads its file anew, so none can be standard input");
        if (csv != null && Console.isStandardOutput(csv)) throw new UsageException("--csv must name a file");
        List<Configuration> competitors = configurations.checked(Optional.ofNullable(baseline), seeds != null);
        Benchmark benchmark = new Benchmark(
                files.stream().map(Instance::of).distinct().toList(),
                competitors,
                seeds == null ? 0 : rounds("--seeds", seeds),
                repeats == null ? 1 : rounds("--repeats", repeats));
        OwnProgram bctsat = new OwnProgram(Main.class, new Main.Version().getVersion()[0]);
        try (Journal journal = csv == null ? Journal.inMemory() : Journal.open(csv, context::warn)) {
            Duration limit = Objects.requireNonNullElse(
                    super.hardTimeout(), journal.limit().orElse(DEFAULT_LIMIT));
            Runner runner = new Runner(bctsat, limit, BenchConfigurations::statsFlags);
            return new Results(benchmark.run(runner, journal, new Commentary(context)), Optional.ofNullable(baseline));
        }
    }

    private static int rounds(String flag, long count) {
        if (count > MOST_ROUNDS) throw new UsageException(flag + " can be at most " + MOST_ROUNDS);
        return (int) count;
    }

    /** Before any time goes into the runs. */
    private void requireWritable(String flag, Path report, @Nullable Path... others) {
        if (Console.isStandardOutput(report)) throw new UsageException(flag + " must name a file");
        if (!HtmlReport.canDrawPlots())
            throw new UsageException(
                    flag + " needs a font to draw with; install fontconfig, and a font such as DejaVu");
        List<Path> inputs = new ArrayList<>(files);
        for (Path other : others) {
            if (other != null) inputs.add(other);
        }
        try {
            OutputFile.requireWritable(report);
            for (Path input : inputs) {
                if (isSameFile(report, input)) throw new UsageException(report + ": the report would replace " + input);
            }
        } catch (IOException e) {
            throw UsageException.cannotWrite(report, e);
        }
    }

    private static void writeReport(Path report, String text) {
        byte[] page = text.getBytes(UTF_8);
        try {
            OutputFile.write(report, out -> out.write(page));
        } catch (IOException e) {
            throw UsageException.cannotWrite(report, e);
        }
    }

    /** A line on standard error for each run. */
    private record Commentary(CommandContext context) implements Benchmark.Observer {
        @Override
        public void warn(String message) {
            context.warn(message);
        }

        @Override
        public void inform(String message) {
            if (!context.quiet()) context.console().message(message);
        }

        @Override
        public void starting(Configuration configuration, Trial trial) {
            context.progress().accept("running: " + configuration.name() + " on " + trial);
        }

        @Override
        public void finished(Run run, int number, int missing) {
            inform("[" + number + "/" + missing + "] " + run);
        }
    }
}
