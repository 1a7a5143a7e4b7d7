package org.bctsat.cli;

import java.nio.file.Path;
import java.util.List;
import org.bctsat.Decoding;
import org.bctsat.ModelReader;
import org.bctsat.internal.support.io.InputLimits;
import org.bctsat.internal.support.io.Source;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Turns a SAT or MaxSAT solver's answer into values. */
@SuppressWarnings("NullAway.Init") // picocli sets the files before a command runs.
final class DecodeCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "CNF", descriptionKey = "file")
    private Path cnf;

    @Parameters(index = "1", paramLabel = "ANSWER", descriptionKey = "answer")
    private Path answer;

    @Option(names = "--max-array-size", paramLabel = "N")
    private long maxArraySize = InputLimits.DEFAULT.arraySize();

    @Mixin
    private AnswerFlags format = new AnswerFlags();

    @Override
    int execute(CommandContext context) {
        format.applyTo(context);
        context.requireOneStandardInput(List.of(cnf, answer));
        Source clauses = context.console().source(cnf);
        Source said = context.console().source(answer);
        ModelReader settings = new ModelReader().maxArraySize(maxArraySize).warnings(context::warn);
        Decoding decoded = clauses.read(
                first -> said.read(second -> Decoding.of(first, clauses.name(), second, said.name(), settings)));
        if (decoded.cost().isEmpty()) {
            context.answers().answer(decoded.solution());
        } else {
            decoded.solution().ifPresent(solution -> context.answers().improve(solution, solution));
            context.answers().finish(decoded.isOptimal() ? Status.OPTIMUM_FOUND : Status.SATISFIABLE);
        }
        return ExitCode.ANSWER;
    }

    @Override
    boolean alwaysGivesStatus() {
        return true;
    }
}
