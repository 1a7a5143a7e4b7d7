package org.bctsat.cli;

import java.util.List;
import java.util.function.UnaryOperator;
import org.bctsat.Options;
import org.bctsat.Solver;
import org.bctsat.model.Model;
import org.bctsat.model.Solution;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Find a solution, or list several.",
        footer = {
            "  bctsat solve test-data/nonogram.xml",
            "  bctsat solve test-data/bicycle.xml --limit 5 --json",
            "  bctsat solve test-data/bicycle.xml --all --project frame,brake",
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

    @Mixin
    private ProjectFlag project = new ProjectFlag();

    @Override
    int execute(Session session) {
        format.applyTo(session);
        AnswerPrinter answers = session.answers();
        Options options = solvingOptions(session);
        Model model = readModel(session);
        List<Variable> projection = project.variables(model);
        answers.expect(projection);
        UnaryOperator<Solution> view = project.view(projection);
        try (Solver solver = session.compile(model, options).solver()) {
            if (all || limit != null) {
                solver.forEach(
                        projection,
                        limit == null ? Long.MAX_VALUE : limit,
                        solution -> answers.list(view.apply(solution)));
                answers.finish(Status.UNSATISFIABLE);
            } else {
                answers.answer(solver.solve().map(view));
            }
        }
        return ExitCode.ANSWER;
    }

    @Override
    boolean alwaysGivesStatus() {
        return true;
    }
}
