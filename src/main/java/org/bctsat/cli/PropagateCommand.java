package org.bctsat.cli;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bctsat.Bctsat;
import org.bctsat.Configurator;
import org.bctsat.DimacsCnf;
import org.bctsat.Options;
import org.bctsat.Propagator;
import org.bctsat.model.Model;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Shows the values that assumptions leave. */
final class PropagateCommand extends InspectingCommand {
    @Mixin
    private AssumeFlag assume = new AssumeFlag();

    @Option(names = "--trace")
    private boolean trace;

    @Option(names = "--exact")
    private boolean exact;

    @Option(names = "--dead-rows")
    private boolean deadRows;

    @Override
    int execute(CommandContext context) {
        if ((exact || deadRows) && trace)
            throw new UsageException((exact ? "--exact" : "--dead-rows") + " searches, so there is no --trace of it");
        Options options = options(context);
        Function<Model, Report> ofModel = model -> onModel(model, options, context);
        if (exact) context.print(ofModel.apply(withoutInputs(readModel(context))));
        else context.print(readModelOrDimacs(context, ofModel, cnf -> onDimacs(cnf, options, context)));
        return ExitCode.ANSWER;
    }

    private Report onModel(Model model, Options options, CommandContext context) {

        Choices choices = assume.in(model);
        if (exact || deadRows) return configure(model, options, choices);
        strengthToInspect().ifPresent(strength -> strength.applyTo(options));
        Propagator propagator = context.compile(model, options).propagator();
        context.progress().accept("propagating");
        return new DomainComparison(model, propagator, choices, trace, strengthToInspect());
    }

    private Report onDimacs(DimacsCnf given, Options options, CommandContext context) {

        if (deadRows) throw new UsageException(inputFiles().get(0) + " is CNF, which has no rows");
        int[] assumed = assume.typed().stream()
                .filter(AssumeFlag::isLiteral)
                .mapToInt(text -> Math.abs(Integer.parseInt(text)))
                .toArray();
        DimacsCnf cnf = given;
        // A hidden Boolean may be assumed too, and is then shown beside the inputs, all by their numbers.
        if (assumed.length > 0 || assume.typed().stream().anyMatch(text -> text.matches("\\d+\\s*!?=\\s*[01]")))
            cnf = cnf.withInputs(IntStream.concat(IntStream.of(cnf.inputs()), IntStream.of(assumed))
                    .distinct()
                    .toArray());
        Model model = cnf.variables();
        List<Integer> shown = IntStream.of(cnf.inputs()).boxed().toList();
        Choices choices = assume.withLiterals(model, number -> model.variables().get(shown.indexOf(number)));
        context.progress().accept("propagating");
        return new DomainComparison(model, cnf.propagator(options), choices, trace, Optional.empty());
    }

    private Report configure(Model model, Options options, Choices choices) {
        try (Configurator configurator = Bctsat.configurator(model, options)) {
            if (!deadRows) return choices.possibleValues(configurator);
            return choices.clash(configurator)
                    .orElseGet(() -> DeadRowsReport.of(model, configurator, choices.assumptions()));
        }
    }
}
