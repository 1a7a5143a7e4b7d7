package org.bctsat.cli;

import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.io.function.IORunnable;
import org.bctsat.Encoding;
import org.bctsat.Options;
import org.bctsat.Reduction;
import org.bctsat.Reformulation;
import org.bctsat.cli.Converters.StrengthChoice;
import org.bctsat.cnf.Strength;
import org.bctsat.internal.support.io.IoFailures;
import org.bctsat.internal.support.io.OutputFile;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.io.Source;
import org.bctsat.model.Model;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that reads a model and compiles it. */
abstract class CompilingCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", descriptionKey = "files")
    private List<Path> files = new ArrayList<>();

    @Mixin
    InputFlags input = new InputFlags();

    @Option(names = "--encoding", order = 20, paramLabel = "NAME")
    private Converters.Encodings encodings = new Converters.Encodings(List.of(Encoding.AUTO));

    @Option(names = "--strength", order = 21, paramLabel = "LEVEL")
    @Nullable
    StrengthChoice strength;

    @Option(names = "--auxiliaries", order = 21, paramLabel = "N")
    private @Nullable Integer auxiliaries;

    @Option(names = "--defined-auxiliaries", order = 21)
    private boolean definedAuxiliaries;

    @Option(names = "--reduce", order = 22, paramLabel = "HOW")
    private Reduction reduction = Reduction.LITERALS;

    @Option(names = "--no-presolve", order = 23)
    boolean noPresolve;

    @Option(names = "--max-literals", order = 24, paramLabel = "N")
    private long maxLiterals = Options.DEFAULT_MAX_LITERALS;

    @Option(names = "--max-nodes", order = 25, paramLabel = "N")
    private long maxNodes = Options.DEFAULT_MAX_NODES;

    @Option(names = "--threads", order = 26, paramLabel = "N")
    private @Nullable Long threads;

    @Option(names = "--seed", order = 27, paramLabel = "N")
    private @Nullable BigInteger seed;

    @Option(names = "--tune", order = 28, paramLabel = "NAME=VALUE")
    private Map<String, String> tuned = new LinkedHashMap<>();

    @Option(names = "--reformulate", order = 30, paramLabel = "HOW")
    private @Nullable Reformulation reformulation;

    @Option(names = "--join", order = 31, paramLabel = "K")
    private @Nullable Long joinedTables;

    @Option(names = "--max-cells", order = 32, paramLabel = "N")
    private long maxCells = Options.DEFAULT_MAX_CELLS;

    /** One model from all the input files. */
    Model readModel(CommandContext context) {
        return input.read(files, context);
    }

    /** All that is read, forbidden tables too. */
    List<Path> inputFiles() {
        return input.allFiles(files);
    }

    /** A model from files that a flag names. */
    Model readModel(List<Path> others, CommandContext context) {
        context.requireOneStandardInput(
                Stream.concat(files.stream(), others.stream()).toList());
        return input.read(others, context);
    }

    Options options(CommandContext context) {
        if (encodings().size() > 1) throw new UsageException("only check takes --encoding all");
        return options(encodings().get(0), context);
    }

    Options options(Encoding encoding, CommandContext context) {
        Options options = new Options()
                .encoding(encoding)
                .reduction(reduction)
                .definedAuxiliaries(definedAuxiliaries)
                .presolve(!noPresolve)
                .maxLiterals(maxLiterals)
                .maxNodes(maxNodes)
                .progress(context.progress());
        if (strength != null) {
            requireStrength(encoding, strength.level());
            strength.applyTo(options);
        }
        if (definedAuxiliaries && encoding != Encoding.AUTO)
            throw new UsageException(
                    "the " + encoding + " encoding has fixed clauses; --defined-auxiliaries needs --encoding auto");
        if (auxiliaries != null) {
            if (auxiliaries < 0) throw new UsageException("--auxiliaries takes 0 or more, not " + auxiliaries);
            options.auxiliaries(auxiliaries);
        }
        if (threads != null) options.threads((int) Math.min(threads, Integer.MAX_VALUE));
        if (seed != null) options.seed(seed.longValue());
        tuned.forEach((name, value) -> new Place("--tune").locate(() -> options.tune(name, value)));
        reformulate(options, context);
        return options;
    }

    /** Looks at the target before any time goes into the work, and names it in a failure. */
    void writeOutput(Path target, IORunnable output) {
        requireWritable(target);
        IoFailures.write(target, output);
    }

    void requireWritable(Path target) {
        IoFailures.write(target, () -> {
            OutputFile.requireWritable(target);
            for (Path file : inputFiles()) {
                Path read = Console.isStandardStream(file) ? Path.of("/dev/stdin") : file;
                if (Files.isRegularFile(target) && isSameFile(read, target))
                    throw new UsageException(target + ": the output would replace the input");
            }
        });
    }

    /** The name of the reference CNF. Fails at once if it or the proof cannot be written. */
    Path referenceBeside(Path proof) {
        if (Console.isStandardOutput(proof)) throw new UsageException("--proof needs a file, not standard output");
        Path dimacs = Path.of(proof + ".cnf");
        requireWritable(proof);
        requireWritable(dimacs);
        return dimacs;
    }

    List<Encoding> encodings() {
        return encodings.chosen();
    }

    void refuseReformulation(String command) {
        if (Objects.requireNonNullElse(reformulation, Reformulation.NONE) != Reformulation.NONE)
            throw new UsageException(
                    command + " takes each constraint as it is written, so --reformulate does not apply");
    }

    /** Null unless there is just one input file. */
    @Nullable
    Source loneSource(CommandContext context) {
        return files.size() == 1 && input.allFiles(files).size() == 1
                ? context.console().source(files.get(0))
                : null;
    }

    private static void requireStrength(Encoding encoding, @Nullable Strength level) {
        if (encoding == Encoding.AUTO) return;
        if (level == null)
            throw new UsageException(
                    "the " + encoding + " encoding has fixed clauses; --strength fastest needs --encoding auto");
        if (!encoding.strength().contains(level))
            throw new UsageException("the " + encoding + " encoding does not have " + level + "; --encoding auto does");
    }

    private void reformulate(Options options, CommandContext context) {
        options.maxCells(maxCells).warnings(warning -> context.warn(warning + "; --max-cells raises the limit"));
        if (reformulation != null) options.reformulation(reformulation);
        if (joinedTables == null) return;
        if (reformulation != Reformulation.INTERLEAVED)
            throw new UsageException("--join is for --reformulate interleaved");
        if (joinedTables < 2) throw new UsageException("--join must be at least 2");
        options.joinedTables((int) Math.min(joinedTables, Integer.MAX_VALUE));
    }
}
