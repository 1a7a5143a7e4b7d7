package org.bctsat.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bctsat.format.xcsp.AnswerReader;
import org.bctsat.format.xcsp.AnswerReader.Claim;
import org.bctsat.model.Constraint;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.bctsat.runtime.Interrupts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        description = "Check the solutions that any XCSP3 solver printed.",
        footer = {
            "  bctsat verify test-data/roster.xml answer.txt",
            "  bctsat solve puzzle.xml --all | bctsat verify puzzle.xml -"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the files before a command runs.
final class VerifyCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "FILE", description = "An XCSP3 file, plain or compressed.")
    private Path file;

    @Parameters(
            index = "1",
            paramLabel = "ANSWER",
            description = "Output with 'v' lines, or a bare <instantiation>; - for standard input.")
    private Path answer;

    @Override
    int execute(Session session) {
        session.requireOneStandardInput(file, answer);
        Model model = session.read(file);
        List<Claim> claims = AnswerReader.read(session.console().source(answer), model);
        session.progress().accept("verifying");
        for (Claim claim : claims) {
            Optional<String> violation = violation(model, claim.values());
            if (violation.isPresent()) {
                print(session, "INVALID: the solution at line " + claim.line() + " " + violation.get(), json -> {
                    json.writeBooleanField("valid", false);
                    json.writeNumberField("line", claim.line());
                    json.writeStringField("violation", violation.get());
                });
                return ExitCode.VIOLATION;
            }
        }
        print(
                session,
                "OK: " + (claims.size() == 1 ? "the solution satisfies" : "all " + claims.size() + " solutions satisfy")
                        + " every constraint",
                json -> {
                    json.writeBooleanField("valid", true);
                    json.writeNumberField("solutions", claims.size());
                });
        return ExitCode.ANSWER;
    }

    /** Solvers leave out variables that no constraint mentions, or give them a star; that is no violation. */
    private static Optional<String> violation(Model model, Map<Variable, Long> values) {
        for (Map.Entry<Variable, Long> given : values.entrySet()) {
            long value = given.getValue();
            if (value != (int) value || !given.getKey().domain().contains((int) value)) {
                return Optional.of("gives " + given.getKey() + " the value " + value + ", which is not in its domain");
            }
        }
        for (Constraint constraint : model.constraints()) {
            Interrupts.check();
            for (Variable variable : constraint.scope()) {
                if (!values.containsKey(variable))
                    return Optional.of("has no value for " + variable + ", which the " + constraint.name() + " needs");
            }
            if (!constraint.isSatisfiedBy(
                    variable -> requireNonNull(values.get(variable)).intValue())) {
                return Optional.of(
                        "violates the " + constraint.describe(variable -> variable + "=" + values.get(variable)));
            }
        }
        return Optional.empty();
    }

    private static void print(Session session, String text, Json.Fields fields) {
        session.console().print((session.json() ? Json.object(fields) : Console.printable(text)) + "\n");
    }
}
