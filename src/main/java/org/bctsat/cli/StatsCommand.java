package org.bctsat.cli;

import org.bctsat.Bctsat;
import org.bctsat.model.Model;

/** Shows the sizes at each stage. */
final class StatsCommand extends CompilingCommand {
    @Override
    int execute(CommandContext context) {
        Model model = readModel(context);
        context.print(StatsReport.of(model, Bctsat.compile(model, options(context))));
        return ExitCode.ANSWER;
    }
}
