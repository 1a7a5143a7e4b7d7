package org.bctsat.cli;

import org.bctsat.Solver;
import picocli.CommandLine.Command;

@Command(
        description = "Count the solutions exactly, over all declared variables.",
        footer = "  bctsat count test-data/bicycle.xml")
final class CountCommand extends SolvingCommand {
    @Override
    int execute(Session session) {
        try (Solver solver = openSolver(session)) {
            String count = solver.count().toString();
            // A string in JSON too: most readers would round a number above 2^53.
            session.console()
                    .print((session.json() ? Json.object(json -> json.writeStringField("count", count)) : count)
                            + "\n");
        }
        return ExitCode.ANSWER;
    }
}
