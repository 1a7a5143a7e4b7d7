package org.bctsat.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bctsat.Answer;
import org.bctsat.internal.support.io.Text;
import org.bctsat.model.Model;
import org.bctsat.model.SoftConstraint;
import org.bctsat.model.Solution;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Checks any solver's answer against a model. */
final class VerifyCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "FILE... ANSWER", hideParamSyntax = true, descriptionKey = "files")
    private List<Path> files = new ArrayList<>();

    @Mixin
    private InputFlags input = new InputFlags();

    @Mixin
    private ObjectiveFlags objectives = new ObjectiveFlags();

    @Override
    int execute(CommandContext context) {
        if (input.allFiles(files).size() < 2) throw new UsageException("Missing required parameter: 'ANSWER'");
        context.requireOneStandardInput(input.allFiles(files));
        int last = files.size() - 1;
        Model model = objectives.applyTo(input.read(files.subList(0, last), context), context);
        Answer answer = input.readAnswer(files.get(last), model, context);
        context.progress().accept("verifying");
        if (answer.statesCost() && model.objective().isEmpty())
            context.warn("the model has no objective, so the stated cost is not checked");
        return answer.firstFault().map(fault -> reject(context, fault)).orElseGet(() -> accept(context, answer));
    }

    private static int reject(CommandContext context, Answer.Fault fault) {
        context.print(
                Text.printable("INVALID: the solution at line " + fault.line() + " " + fault.cause()) + "\n",
                Json.of("valid", false).put("line", fault.line()).put("violation", fault.cause()));
        return ExitCode.VIOLATION;
    }

    /** The costs and the violated soft constraints are those of the last solution. */
    private static int accept(CommandContext context, Answer answer) {
        Solution last = answer.last();

        List<String> violated =
                last.violated().stream().map(SoftConstraint::name).toList();
        String text =
                "OK: " + (answer.size() == 1 ? "the solution satisfies" : "all " + answer.size() + " solutions satisfy")
                        + (last.model().softConstraints().isEmpty() ? " every constraint" : " every hard constraint")
                        + (last.costs().isEmpty() ? "" : "; cost " + AnswerPrinter.costs(last))
                        + (violated.isEmpty() ? "" : "; violated: " + String.join(", ", violated));
        Json json = Json.of("valid", true).put("solutions", answer.size()).putAll(Json.costs(last.amounts()));
        context.print(Text.printable(text) + "\n", json.putIf(!violated.isEmpty(), "violated", violated));
        return ExitCode.ANSWER;
    }
}
