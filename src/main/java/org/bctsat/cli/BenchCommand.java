package org.bctsat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bctsat.internal.bench.Benchmark;
import org.bctsat.internal.bench.Configuration;
import org.bctsat.internal.bench.Configuration.Kind;
import org.bctsat.internal.bench.Instance;
import org.bctsat.internal.bench.Journal;
import org.bctsat.internal.bench.OwnProgram;
import org.bctsat.internal.bench.Results;
import org.bctsat.internal.bench.Run;
import org.bctsat.internal.bench.Runner;
import org.bctsat.internal.bench.report.HtmlReport;
import org.bctsat.internal.support.io.IoFailures;
import org.bctsat.internal.support.io.OutputFile;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.runtime.Commands;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;

/** Times configurations and other solvers. */
final class BenchCommand extends Subcommand {
    private record Given(Kind kind, String text) {}

    private static final Duration DEFAULT_LIMIT = Duration.ofSeconds(60);
    private static final int MOST_ROUNDS = 10_000;
    private static final List<Given> DEFAULTS = List.of(
            new Given(Kind.FLAGS, "partial-support=--encoding partial-support --reduce area --no-presolve"),
            new Given(Kind.FLAGS, "auto=--solver sat4j"));

    @Parameters(paramLabel = "FILE", descriptionKey = "files")
    private List<Path> files = new ArrayList<>();

    private final List<Given> given = new ArrayList<>();

    /** This and the next are methods, so that the two kinds keep the order of the command line. */
    @Option(names = "--config", paramLabel = "'NAME=FLAGS'")
    void addFlags(String text) {
        given.add(new Given(Kind.FLAGS, text));
    }

    @Option(names = "--command", paramLabel = "'NAME=CMD'")
    void addCommand(String text) {
        given.add(new Given(Kind.COMMAND, text));
    }

    @Option(names = "--baseline", paramLabel = "NAME")
    private @Nullable String baseline;

    @Option(names = "--seeds", paramLabel = "N")
    private @Nullable Long seeds;

    @Option(names = "--repeats", paramLabel = "N")
    private @Nullable Long repeats;

    @Option(names = "--csv", paramLabel = "FILE")
    private @Nullable Path csv;

    @Option(names = "--html", paramLabel = "FILE")
    private @Nullable Path html;

    @Option(names = "--svg", paramLabel = "FILE")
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
        if (!given.isEmpty() || seeds != null || repeats != null)
            throw new UsageException("give the files to run; a report on --csv alone covers all of its runs");
        List<Run> runs = Journal.read(context.console().source(csv), context::warn);
        return new Place(csv.toString()).locate(() -> new Results(runs, Optional.ofNullable(baseline)));
    }

    private Results measure(CommandContext context) throws IOException {
        if (files.stream().anyMatch(Console::isStandardStream))
            throw new UsageException("every run reads its file anew, so none can be standard input");
        if (csv != null && Console.isStandardOutput(csv)) throw new UsageException("--csv must name a file");
        List<Configuration> competitors = checked(Optional.ofNullable(baseline), seeds != null);
        Benchmark benchmark = new Benchmark(
                files.stream().map(Instance::of).distinct().toList(),
                competitors,
                seeds == null ? 0 : rounds("--seeds", seeds),
                repeats == null ? 1 : rounds("--repeats", repeats));
        OwnProgram bctsat = new OwnProgram(Main.class, new Main.Version().getVersion()[0]);
        try (Journal journal = csv == null ? Journal.inMemory() : Journal.open(csv, context::warn)) {
            Duration limit = Objects.requireNonNullElse(
                    super.hardTimeout(), journal.limit().orElse(DEFAULT_LIMIT));
            Runner runner = new Runner(bctsat, limit, BenchCommand::statsFlags);
            List<Run> runs = benchmark.run(runner, journal, context.progress(), context::inform);
            return new Results(runs, Optional.ofNullable(baseline));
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
        IoFailures.write(report, () -> {
            OutputFile.requireWritable(report);
            for (Path input : inputs) {
                if (isSameFile(report, input)) throw new UsageException(report + ": the report would replace " + input);
            }
        });
    }

    private static void writeReport(Path report, String text) {
        IoFailures.write(report, () -> OutputFile.write(report, out -> out.write(text.getBytes(UTF_8))));
    }

    /** Finds the mistakes that would otherwise show only after hours of runs. */
    private List<Configuration> checked(Optional<String> baseline, boolean seeded) {
        try {
            List<Configuration> configurations = (given.isEmpty() ? DEFAULTS : given)
                    .stream()
                            .map(flag -> Configuration.parse(flag.kind(), flag.text()))
                            .toList();
            Set<String> names = new HashSet<>();
            for (Configuration configuration : configurations) {
                if (!names.add(configuration.name()))
                    throw new UsageException("two configurations are called " + configuration.name());
                if (configuration.kind() == Kind.FLAGS) checkFlags(configuration, seeded);
                else checkCommand(configuration);
            }
            return Results.baselineFirst(configurations, baseline);
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }

    /** Drops the flags that only solve has, such as --solver, with their values. */
    private static List<String> statsFlags(List<String> solveFlags) {
        CommandSpec solve = CommandSpec.forAnnotatedObject(new SolveCommand());
        CommandSpec stats = CommandSpec.forAnnotatedObject(new StatsCommand());
        List<String> kept = new ArrayList<>();
        for (Iterator<String> words = solveFlags.iterator(); words.hasNext(); ) {
            String word = words.next();
            String name = word.split("=", 2)[0];
            OptionSpec option = solve.optionsMap().get(name);
            if (option == null || stats.optionsMap().containsKey(name)) kept.add(word);
            else if (name.equals(word) && option.arity().min() > 0) words.next();
        }
        return kept;
    }

    private static void checkFlags(Configuration configuration, boolean seeded) {
        String[] arguments =
                Stream.concat(Stream.of("FILE"), configuration.words().stream()).toArray(String[]::new);
        String subject = "the configuration " + configuration.name();
        try {
            ParseResult parsed =
                    Converters.registerWith(new CommandLine(new SolveCommand())).parseArgs(arguments);
            if (seeded && parsed.hasMatchedOption("--seed"))
                throw new UsageException(subject + " has a --seed of its own, which --seeds would replace");
            if (parsed.hasMatchedOption("--json"))
                throw new UsageException(subject + " has --json, and so would print no 's' line");
        } catch (ParameterException e) {
            throw new UsageException(subject + ": " + e.getMessage() + " (see 'bctsat solve --help')");
        }
    }

    private static void checkCommand(Configuration configuration) {
        String program = configuration.words().get(0);
        if (!Commands.isInstalled(program)) {
            throw new UsageException("the configuration " + configuration.name() + ": " + program
                    + (program.contains("/") ? " is not an executable file" : " is not on the PATH"));
        }
    }
}
