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
        if (named != null && command != null) throw new UsageException("give --solver or --solver-command, not both");
        Backend backend = command != null ? command : Objects.requireNonNullElse(named, Backend.SAT4J);
        backend.requireInstalled();
        return options(session).backend(backend);
    }
}
