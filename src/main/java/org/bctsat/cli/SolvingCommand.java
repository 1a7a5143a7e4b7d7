package org.bctsat.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bctsat.Backend;
import org.bctsat.Bctsat;
import org.bctsat.Encoding;
import org.bctsat.Options;
import org.bctsat.Solver;
import org.bctsat.internal.support.io.Place;
import org.bctsat.model.Model;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that gives a model to a solver. */
abstract class SolvingCommand extends CompilingCommand {
    @Option(names = "--solver", order = 10, paramLabel = "NAME", split = ",")
    private List<Backend> named = new ArrayList<>();

    @Option(names = "--solver-command", order = 11, paramLabel = "'CMD {cnf}'")
    private @Nullable String command;

    @Option(names = "--solver-library", order = 11, paramLabel = "FILE")
    private @Nullable Path library;

    /** Fails at once if the solver is missing, so call it before reading. */
    Options solvingOptions(CommandContext context) {
        chosen().ifPresent(Backend::requireInstalled);
        Options options = options(context);
        chosen().ifPresent(options::backend);
        return options;
    }

    /** The same, for a run that is to leave a proof. */
    Options provingOptions(CommandContext context) {
        if (!chosen().orElse(Options.DEFAULT_PROVER).writesProofs()) {
            throw new UsageException(
                    "--proof needs --solver lazy, cadical or kissat, or a --solver-command with {proof} in it");
        }
        return solvingOptions(context);
    }

    /** Close it after use. */
    Solver openSolver(Model model, Options options, CommandContext context) {
        // Whoever names an encoding or a SAT solver is told about the clauses.
        return chosen().map(Backend::searchesTrees).orElse(encodings().contains(Encoding.AUTO))
                ? Bctsat.solver(model, options)
                : context.compile(model, options).solver();
    }

    private Optional<Backend> chosen() {
        if (!named.isEmpty() && command != null)
            throw new UsageException("give --solver or --solver-command, not both");
        if (library != null && (!named.isEmpty() || command != null))
            throw new UsageException("--solver-library does not go with --solver or --solver-command");
        if (library != null) return Optional.of(Backend.library(library));
        if (!named.isEmpty()) return Optional.of(Backend.race(named));
        return Optional.ofNullable(command)
                .map(line -> new Place("--solver-command").locate(() -> Backend.command(line)));
    }
}
