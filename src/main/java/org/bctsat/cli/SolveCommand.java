package org.bctsat.cli;

import org.bctsat.Solver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Find a solution, or list several.",
        footer = {
            "  bctsat solve test-data/nonogram.xml",
            "  bctsat solve test-data/bicycle.xml --limit 5 --json",
            "  bctsat solve big.xml.lzma --solver cadical --timeout 60"
        })
final class SolveCommand extends SolvingCommand {
    @Option(names = "--all", order = 1, description = "List every solution, with the status last.")
    private boolean all;

    @Option(
            names = "--limit",
            order = 2,
            paramLabel = "N",
            converter = Converters.ToCount.class,
            description = "List at most N solutions, with the status last.")
    private @Nullable Long limit;

    @Mixin
    private AnswerFlags format = new AnswerFlags();

    @Override
    int execute(Session session) {
        format.applyTo(session);
        AnswerPrinter answers = session.answers();
        try (Solver solver = openSolver(session)) {
            if (all || limit != null) {
                solver.forEach(limit == null ? Long.MAX_VALUE : limit, answers::list);
                answers.finish(Status.UNSATISFIABLE);
            } else {
                answers.answer(solver.solve());
            }
        }
        return ExitCode.ANSWER;
    }

    @Override
    boolean alwaysGivesStatus() {
        return true;
    }
}
