package org.bctsat.cli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bctsat.Bctsat;
import org.bctsat.Configurator;
import org.bctsat.DimacsCnf;
import org.bctsat.Options;
import org.bctsat.Propagator;
import org.bctsat.cli.Converters.StrengthChoice;
import org.bctsat.model.Assumption;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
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
        context.print(
                exact
                        ? onModel(withoutInputs(readModel(context)), options, context)
                        : readModelOrDimacs(
                                context,
                                model -> onModel(model, options, context),
                                cnf -> onDimacs(cnf, options, context)));
        return ExitCode.ANSWER;
    }

    private Report onModel(Model model, Options options, CommandContext context) {

        Choices choices = assume.in(model);
        if (exact || deadRows) return configure(model, options, choices);
        strengthToInspect().ifPresent(strength -> strength.applyTo(options));
        Propagator propagator = context.compile(model, options).propagator();
        return compare(model, propagator, strengthToInspect(), choices, context);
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
        return compare(model, cnf.propagator(options), Optional.empty(), choices, context);
    }

    private Report compare(
            Model model,
            Propagator propagator,
            Optional<StrengthChoice> strength,
            Choices choices,
            CommandContext context) {
        Assumption[] assumptions = choices.assumptions();
        context.progress().accept("propagating");
        Optional<Map<Variable, Domain>> byClauses = propagator.unitPropagation(assumptions);
        Optional<Map<Variable, Domain>> byConstraints = propagator.arcConsistency(assumptions);
        boolean conflict = byClauses.isEmpty() || byConstraints.isEmpty();
        return new DomainComparison(
                model.variables(),
                byClauses,
                byConstraints,
                conflict
                        ? propagator.smallestClash(assumptions).map(found -> new Choices.Clash(choices.asTyped(found)))
                        : Optional.empty(),
                trace ? propagator.explain(assumptions) : List.of(),
                strength);
    }

    private Report configure(Model model, Options options, Choices choices) {
        try (Configurator configurator = Bctsat.configurator(model, options)) {
            if (!deadRows) return choices.possibleValues(configurator);
            return choices.clash(configurator)
                    .orElseGet(() -> DeadRowsReport.of(model, configurator, choices.assumptions()));
        }
    }
}
