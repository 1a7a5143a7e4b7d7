package org.bctsat.cli;

import java.nio.file.Path;
import org.bctsat.Encoding;
import org.bctsat.Options;
import org.bctsat.Reduction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that reads a model and compiles it. */
@SuppressWarnings("NullAway.Init") // picocli sets the file before a command runs.
abstract class CompilingCommand extends Subcommand {
    @Parameters(
            index = "0",
            paramLabel = "FILE",
            description = "An XCSP3 file, plain or compressed; - for standard input.")
    Path file;

    @Option(
            names = "--encoding",
            order = 20,
            paramLabel = "NAME",
            converter = Converters.ToEncoding.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: auto.")
    private Encoding encoding = Encoding.AUTO;

    @Option(
            names = "--reduce",
            order = 21,
            paramLabel = "HOW",
            converter = Converters.ToReduction.class,
            description = "How to shrink the trees: ${COMPLETION-CANDIDATES}. Default: area.")
    private Reduction reduction = Reduction.AREA;

    @Option(
            names = "--no-presolve",
            order = 22,
            description =
                    "Compile each constraint as written, over the declared domains. At present that is always so.")
    boolean noPresolve;

    @Option(
            names = "--max-literals",
            order = 23,
            paramLabel = "N",
            converter = Converters.ToCount.class,
            description = "Refuse a larger CNF. Default: ${DEFAULT-VALUE}.")
    private long maxLiterals = Options.DEFAULT_MAX_LITERALS;

    @Option(
            names = "--threads",
            order = 24,
            paramLabel = "N",
            converter = Converters.ToCount.class,
            description = "Compile this many relations at once. Default: one for each core.")
    private @Nullable Long threads;

    @Option(
            names = "--seed",
            order = 25,
            paramLabel = "N",
            description = "Vary the solver's search, repeatably. The CNF does not depend on it.")
    private @Nullable Long seed;

    Options options(Session session) {
        Options options = new Options()
                .encoding(encoding)
                .reduction(reduction)
                .maxLiterals(maxLiterals)
                .progress(session.progress());
        if (threads != null) options.threads((int) Math.min(threads, Integer.MAX_VALUE));
        if (seed != null) options.seed(seed);
        return options;
    }
}
