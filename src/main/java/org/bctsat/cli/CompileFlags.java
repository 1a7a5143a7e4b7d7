package org.bctsat.cli;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bctsat.Encoding;
import org.bctsat.Options;
import org.bctsat.Reduction;
import org.bctsat.cnf.Strength;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how a model becomes CNF. */
final class CompileFlags {
    /** A level, or none for whichever solves fastest. */
    record StrengthChoice(@Nullable Strength level) {
        static StrengthChoice parse(String text) {
            Stream<Strength> levels = Stream.concat(Stream.of(Strength.values()), Stream.of((Strength) null));
            return Converters.oneOf(levels.map(StrengthChoice::new).toList(), text);
        }

        void applyTo(Options options) {
            if (level == null) options.fastestStrength();
            else options.strength(level);
        }

        /** Tells the reader of a report which clauses it is about. */
        String sentence() {
            return "The clauses are those of --strength " + this + ".\n";
        }

        @Override
        public String toString() {
            return level == null ? "fastest" : level.toString();
        }
    }

    @Option(
            names = "--encoding",
            order = 20,
            paramLabel = "NAME",
            description =
                    "auto (the default); on trees log, direct, support, partial-support or minimal-support; on MDDs mdd-minimal, mdd-genminisat, mdd-tseitin, mdd-basic-path, mdd-nnf-path, mdd-level-path or mdd-complete-path; or reference, from which proofs start. For check, also all.")
    private Converters.Encodings encodings = new Converters.Encodings(List.of(Encoding.AUTO));

    @Option(
            names = "--strength",
            order = 21,
            paramLabel = "LEVEL",
            description =
                    "What auto must reach: weak-consistency, domain-consistency or propagation-completeness; or fastest, for the clauses that should solve fastest. Default: fastest; for check and propagate, domain-consistency.")
    private @Nullable StrengthChoice strength;

    @Option(
            names = "--auxiliaries",
            order = 21,
            paramLabel = "N",
            description = "Give each relation at most this many new Booleans. Default: any number.")
    private @Nullable Integer auxiliaries;

    @Option(
            names = "--defined-auxiliaries",
            order = 21,
            description = "Make each new Boolean a function of the variables, so that model counters count right.")
    private boolean definedAuxiliaries;

    @Option(
            names = "--reduce",
            order = 22,
            paramLabel = "HOW",
            description = "How to shrink the trees: ${COMPLETION-CANDIDATES}. Default: literals.")
    private Reduction reduction = Reduction.LITERALS;

    @Option(
            names = "--no-presolve",
            order = 23,
            description = "Compile each constraint as written, over the declared domains.")
    boolean noPresolve;

    @Option(
            names = "--max-literals",
            order = 24,
            paramLabel = "N",
            description = "Refuse a larger CNF. Default: ${DEFAULT-VALUE}.")
    private long maxLiterals = Options.DEFAULT_MAX_LITERALS;

    @Option(
            names = "--max-nodes",
            order = 25,
            paramLabel = "N",
            description =
                    "How many nodes determinising may add to a diagram. It also limits the memory for counting. Default: ${DEFAULT-VALUE}.")
    private long maxNodes = Options.DEFAULT_MAX_NODES;

    @Option(
            names = "--threads",
            order = 26,
            paramLabel = "N",
            description =
                    "Work on this many relations, or race this many solvers, at once. Default: one for each core.")
    private @Nullable Long threads;

    @Option(
            names = "--seed",
            order = 27,
            paramLabel = "N",
            description = "Vary the search, repeatably. The CNF does not depend on it.")
    private @Nullable BigInteger seed;

    @Option(
            names = "--tune",
            order = 28,
            paramLabel = "NAME=VALUE",
            description =
                    "Set a threshold or switch off a technique, for experiments. The names may change in any release.")
    private Map<String, String> tuned = new LinkedHashMap<>();

    List<Encoding> encodings() {
        return encodings.chosen();
    }

    /** The one that is named, or else domain consistency. */
    StrengthChoice strengthToInspect() {
        return strength == null ? new StrengthChoice(Strength.DOMAIN_CONSISTENCY) : strength;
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
        try {
            tuned.forEach(options::tune);
        } catch (IllegalArgumentException e) {
            throw new UsageException("--tune: " + e.getMessage());
        }
        return options;
    }

    private static void requireStrength(Encoding encoding, @Nullable Strength level) {
        if (encoding == Encoding.AUTO) return;
        if (level == null)
            throw new UsageException(
                    "the " + encoding + " encoding has fixed clauses; --strength fastest needs --encoding auto");
        if (!encoding.strength().contains(level))
            throw new UsageException("the " + encoding + " encoding does not have " + level + "; --encoding auto does");
    }
}
