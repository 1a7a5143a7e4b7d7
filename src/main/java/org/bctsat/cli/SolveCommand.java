package org.bctsat.cli;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bctsat.Bctsat;
import org.bctsat.Configurator;
import org.bctsat.Options;
import org.bctsat.ProofReport;
import org.bctsat.Prover;
import org.bctsat.Solver;
import org.bctsat.internal.support.io.IoFailures;
import org.bctsat.model.Assumption;
import org.bctsat.model.Model;
import org.bctsat.model.Solution;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Finds a solution or the optimum, or lists or samples solutions. */
final class SolveCommand extends SolvingCommand {
    @Option(names = "--all")
    private boolean all;

    @Option(names = "--limit", paramLabel = "N")
    private @Nullable Long limit;

    @Option(names = "--sample", paramLabel = "N")
    private @Nullable Long samples;

    @Option(names = "--explain")
    private boolean explain;

    @Mixin
    private AssumeFlag assume = new AssumeFlag();

    @Mixin
    private ObjectiveFlags objectives = new ObjectiveFlags();

    @Option(names = "--start", paramLabel = "ANSWER")
    private @Nullable Path start;

    @Option(names = "--gap", paramLabel = "SHARE")
    private double gap;

    @Option(names = "--proof", paramLabel = "FILE")
    private @Nullable Path proof;

    @Mixin
    private AnswerFlags format = new AnswerFlags();

    @Mixin
    private ProjectFlag project = new ProjectFlag();

    @Override
    int execute(CommandContext context) {
        format.applyTo(context);
        refuseClashingFlags();
        Options options = proof == null ? solvingOptions(context).gap(gap) : provingOptions(context);
        if (proof != null) referenceBeside(proof);
        Model model = objectives.applyTo(readModel(context), context);
        if (start != null) {
            context.requireOneStandardInput(
                    Stream.concat(inputFiles().stream(), Stream.of(start)).toList());
            model.startFrom(input.readAnswer(start, model, context).asStart(context::warn));
        }
        List<Variable> projection = project.variables(model);
        context.answers().expect(projection);
        Choices choices = assume.in(model);
        boolean found;
        if (proof != null) found = prove(proof, model, project.view(projection), options, context);
        else if (samples != null) found = sample(samples, model, projection, options, choices.assumptions(), context);
        else found = search(model, projection, options, choices.assumptions(), context);
        if (!found && explain) explain(model, options, choices, context.answers());
        context.answers().finishSearch();
        return ExitCode.ANSWER;
    }

    private void refuseClashingFlags() {
        if (proof != null) {
            if (all || limit != null) throw new UsageException("--proof does not go with --all or --limit");
            if (samples != null || explain || assume.isGiven())
                throw new UsageException("--proof does not go with --sample, --explain or --assume");
            if (gap > 0) throw new UsageException("--proof does not go with --gap");
        }
        if (samples != null && (all || limit != null))
            throw new UsageException("--sample does not go with --all or --limit");
    }

    /** Whether there is a solution. */
    private boolean search(
            Model model, List<Variable> projection, Options options, Assumption[] assumptions, CommandContext context) {
        AnswerPrinter answers = context.answers();
        UnaryOperator<Solution> view = project.view(projection);
        try (Solver solver = openSolver(model, options, context)) {
            if (all || limit != null) {
                if (model.objective().isPresent())
                    context.warn("--all and --limit list any solutions, and ignore the objective");
                long most = limit == null ? Long.MAX_VALUE : limit;
                return solver.forEach(projection, most, solution -> answers.list(view.apply(solution)), assumptions)
                        > 0;
            }
            if (model.objective().isPresent()) {
                Optional<Solution> best = solver.optimise(
                        better -> answers.improve(view.apply(better), better),
                        bound -> answers.bound(model.objectives().get(0).amount(bound)),
                        assumptions);
                if (best.isPresent() && !solver.isOptimal()) answers.finish(Status.SATISFIABLE);
                return best.isPresent();
            }
            Optional<Solution> solution = solver.solve(assumptions).map(view);
            if (solution.isPresent()) answers.answer(solution);
            return solution.isPresent();
        }
    }

    private boolean sample(
            long size,
            Model model,
            List<Variable> projection,
            Options options,
            Assumption[] assumptions,
            CommandContext context) {
        if (model.objective().isPresent()) context.warn("--sample draws from all solutions, and ignores the objective");
        try (Configurator configurator = Bctsat.configurator(model, options)) {
            Iterator<Solution> drawn = configurator
                    .samples(projection, assumptions)
                    .limit(size)
                    .map(project.view(projection))
                    .iterator();
            boolean found = drawn.hasNext();
            drawn.forEachRemaining(context.answers()::list);
            return found;
        }
    }

    private static void explain(Model model, Options options, Choices choices, AnswerPrinter answers) {
        answers.refute();
        try (Configurator configurator = Bctsat.configurator(model, options)) {
            configurator
                    .explain(
                            smaller -> answers.explain(new ExplanationReport(model, choices, smaller, false)),
                            choices.assumptions())
                    .ifPresent(minimal -> answers.explain(new ExplanationReport(model, choices, minimal, true)));
        }
    }

    private boolean prove(
            Path target, Model model, UnaryOperator<Solution> view, Options options, CommandContext context) {
        AnswerPrinter answers = context.answers();
        Prover prover = new Prover(model, options);
        Consumer<Solution> improved = better -> answers.improve(view.apply(better), better);
        ProofReport report =
                IoFailures.whileWriting(target, () -> prover.solve(referenceBeside(target), target, improved));
        if (model.objective().isEmpty() && report.solution().isPresent()) {
            context.warn("there is a solution, so no proof is written");
            answers.answer(report.solution().map(view));
        } else {
            context.warn(report);
        }
        return report.solution().isPresent();
    }

    @Override
    boolean alwaysGivesStatus() {
        return true;
    }
}
