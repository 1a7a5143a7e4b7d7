package org.bctsat.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bctsat.internal.bench.Configuration;
import org.bctsat.internal.bench.Configuration.Kind;
import org.bctsat.internal.bench.Results;
import org.bctsat.internal.support.runtime.Commands;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The flags that say what bench compares. They are methods so that the two kinds keep the order of the command line. */
final class BenchConfigurations {
    private record Given(Kind kind, String text) {}

    private static final List<Given> DEFAULTS = List.of(
            new Given(Kind.FLAGS, "partial-support=--encoding partial-support --reduce area --no-presolve"),
            new Given(Kind.FLAGS, "auto=--solver sat4j"));

    private final List<Given> given = new ArrayList<>();

    @Option(
            names = "--config",
            paramLabel = "'NAME=FLAGS'",
            description =
                    "Run bctsat solve with these flags. Repeatable. Default: the published partial support encoding beside auto, on Sat4j.")
    void addFlags(String text) {
        given.add(new Given(Kind.FLAGS, text));
    }

    @Option(
            names = "--command",
            paramLabel = "'NAME=CMD'",
            description =
                    "Run any program that prints an XCSP3 's' line, with {file} and {seed} filled in. Repeatable. Split into words, never handed to a shell.")
    void addCommand(String text) {
        given.add(new Given(Kind.COMMAND, text));
    }

    boolean areGiven() {
        return !given.isEmpty();
    }

    /** Finds the mistakes that would otherwise show only after hours of runs. */
    List<Configuration> checked(Optional<String> baseline, boolean seeded) {
        try {
            List<Configuration> configurations = (areGiven() ? given : DEFAULTS)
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
    static List<String> statsFlags(List<String> solveFlags) {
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
