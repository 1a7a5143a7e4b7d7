package org.bctsat.cli;

import java.math.BigInteger;
import java.util.List;
import org.bctsat.Bctsat;
import org.bctsat.Configurator;
import org.bctsat.Options;
import org.bctsat.model.Assumption;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Counts the solutions. */
final class CountCommand extends SolvingCommand {
    @Mixin
    private AssumeFlag assume = new AssumeFlag();

    @Option(names = "--by-value")
    private boolean byValue;

    @Mixin
    private ProjectFlag project = new ProjectFlag();

    @Override
    int execute(CommandContext context) {
        Options options = solvingOptions(context);
        Model model = readModel(context);
        List<Variable> projection = project.variables(model);
        Assumption[] assumptions = assume.in(model).assumptions();
        if (byValue) {
            try (Configurator configurator = Bctsat.configurator(model, options)) {
                context.print(new ValueCountsReport(projection, configurator.countByValue(projection, assumptions)));
            }
        } else {
            BigInteger count = Bctsat.count(model, projection, options, assumptions);
            context.print(count + "\n", Json.count(count));
        }
        return ExitCode.ANSWER;
    }
}
