package org.bctsat.cli;

import org.bctsat.Bctsat;
import org.bctsat.model.Model;
import picocli.CommandLine.Command;

@Command(
        description = "Show the sizes at each stage, for each relation and in total, without solving.",
        footer = {
            "  bctsat stats test-data/pentominoes.xml",
            "  bctsat stats test-data/pentominoes.xml --reduce none --json"
        })
final class StatsCommand extends CompilingCommand {
    @Override
    int execute(CommandContext context) {
        Model model = readModel(context);
        context.print(StatsReport.of(model, Bctsat.compile(model, options(context))));
        return ExitCode.ANSWER;
    }
}
