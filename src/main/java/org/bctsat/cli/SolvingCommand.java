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
import org.bctsat.model.Model;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** A command that gives a model to a solver. */
abstract class SolvingCommand extends CompilingCommand {
    @Option(
            names = "--solver",
            order = 10,
            paramLabel = "NAME",
            split = ",",
            description =
                    "Built in: portfolio (the default), lazy (the learning engine alone), sat4j (the default under a named encoding), ac (search without learning), ac-tree, ac-rows, ac-sparse. From the PATH: cadical, kissat, minisat, picosat, cryptominisat. Several names race.")
    private List<Backend> named = new ArrayList<>();

    @Option(
            names = "--solver-command",
            order = 11,
            paramLabel = "'CMD {cnf}'",
            converter = ToCommand.class,
            description = "Any other DIMACS solver. Split into words, never handed to a shell.")
    private @Nullable Backend command;

    @Option(
            names = "--solver-library",
            order = 11,
            paramLabel = "FILE",
            description = "A SAT solver in a shared library, through IPASIR. It keeps what it learns between calls.")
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
        return named.isEmpty() ? Optional.ofNullable(command) : Optional.of(Backend.race(named));
    }

    static final class ToCommand implements ITypeConverter<Backend> {
        @Override
        public Backend convert(String text) throws Exception {
            return Converters.of(Backend::command).convert(text);
        }
    }
}
