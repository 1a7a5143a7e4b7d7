package org.bctsat.cli;

import java.nio.file.Path;
import org.bctsat.dimacs.Decoder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        description = "Turn a SAT solver's answer into values, after checking it against the CNF.",
        footer = {"  bctsat decode roster.cnf roster.out", "  cadical roster.cnf | bctsat decode roster.cnf -"})
@SuppressWarnings("NullAway.Init") // picocli sets the files before a command runs.
final class DecodeCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "CNF", description = "A file that encode wrote.")
    private Path cnf;

    @Parameters(
            index = "1",
            paramLabel = "ANSWER",
            description = "What the solver printed, or MiniSat's result file; - for standard input.")
    private Path answer;

    @Override
    int execute(Session session) {
        session.requireOneStandardInput(cnf, answer);
        session.answers()
                .answer(Decoder.decode(
                        session.console().source(cnf), session.console().source(answer)));
        return ExitCode.ANSWER;
    }

    @Override
    boolean alwaysGivesStatus() {
        return true;
    }
}
