package org.bctsat.cli;

import java.util.ArrayList;
import java.util.List;
import org.bctsat.ModelReader;
import org.bctsat.model.Model;
import org.bctsat.model.Objective;
import picocli.CommandLine.Option;

/** The flags that give a model its objectives. They count in the order in which they are written. */
final class ObjectiveFlags {
    private record Goal(String sum, boolean maximises) {}

    private final List<Goal> goals = new ArrayList<>();

    /** Each time, picocli passes all the values that the flag has had so far. */
    @Option(
            names = {"--minimise", "--minimize"},
            paramLabel = "SUM")
    void minimise(List<String> sums) {
        if (!sums.isEmpty()) goals.add(new Goal(sums.get(sums.size() - 1), false));
    }

    @Option(
            names = {"--maximise", "--maximize"},
            paramLabel = "SUM")
    void maximise(List<String> sums) {
        if (!sums.isEmpty()) goals.add(new Goal(sums.get(sums.size() - 1), true));
    }

    /** Returns the same model. */
    Model applyTo(Model model, CommandContext context) {
        List<Objective> objectives = goals.stream()
                .map(goal -> new ModelReader().objective(goal.sum, goal.maximises, model))
                .toList();
        if (objectives.isEmpty()) return model;
        if (model.objective().isPresent())
            context.warn("the objective on the command line replaces "
                    + (model.softConstraints().isEmpty()
                            ? "that of the model"
                            : "any of the model; soft constraints still count"));
        model.optimise(objectives.get(0));
        objectives.stream().skip(1).forEach(model::thenOptimise);
        return model;
    }
}
