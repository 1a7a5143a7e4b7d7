package org.bctsat.cli;

import java.util.Objects;
import org.bctsat.Backend;
import org.bctsat.Options;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that gives a model to a SAT solver. */
abstract class SolvingCommand extends CompilingCommand {
    @Option(
            names = "--solver",
            order = 10,
            paramLabel = "NAME",
            converter = Converters.ToBackend.class,
            description =
                    "sat4j (built in, the default), or from the PATH: cadical, kissat, minisat, picosat, cryptominisat.")
    private @Nullable Backend named;

    @Option(
            names = "--solver-command",
            order = 11,
            paramLabel = "'CMD {cnf}'",
            converter = Converters.ToCommand.class,
            description = "Any other DIMACS solver. Split into words, never handed to a shell.")
    private @Nullable Backend command;

    /** Fails at once if the solver is missing, so call it before reading. */
    Options solvingOptions(Session session) {
        return optionsWith(chosenOr(Backend.SAT4J), session);
    }

    /** The same, for a run that is to leave a proof. */
    Options provingOptions(Session session) {
        Backend backend = chosenOr(Backend.CADICAL);
        if (!backend.writesProofs()) {
            throw new UsageException(
                    "--proof needs --solver cadical or kissat, or a --solver-command with {proof} in it");
        }
        return optionsWith(backend, session);
    }

    private Backend chosenOr(Backend otherwise) {
        if (named != null && command != null) throw new UsageException("give --solver or --solver-command, not both");
        return command != null ? command : Objects.requireNonNullElse(named, otherwise);
    }

    private Options optionsWith(Backend backend, Session session) {
        backend.requireInstalled();
        return options(session).backend(backend);
    }
}
