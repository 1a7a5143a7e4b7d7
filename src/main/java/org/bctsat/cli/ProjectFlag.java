package org.bctsat.cli;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.bctsat.internal.format.VariableNames;
import org.bctsat.internal.support.io.Place;
import org.bctsat.model.Model;
import org.bctsat.model.Solution;
import org.bctsat.model.Variable;
import picocli.CommandLine.Option;

/** The flag that says which variables tell solutions apart. */
final class ProjectFlag {
    private static final String NAME = "--project";

    @Option(names = NAME, paramLabel = "x,y")
    private List<String> lists = new ArrayList<>();

    boolean isGiven() {
        return !lists.isEmpty();
    }

    /** In the order given. Without the flag, the model's own projection. */
    List<Variable> variables(Model model) {
        return lists.isEmpty() ? model.projection() : variables(NAME, lists, model);
    }

    /** The place is what a message calls the lists. */
    static List<Variable> variables(String place, List<String> lists, Model model) {
        Set<Variable> named = new LinkedHashSet<>();
        for (String list : lists) {
            // A column of a spreadsheet may have a comma in its name.
            boolean isName = VariableNames.variable(list, model).isPresent();
            for (String name : isName ? new String[] {list} : list.strip().split("\\s*,\\s*", -1))
                named.addAll(VariableNames.variables(name, model, new Place(place)));
        }
        return List.copyOf(named);
    }

    /** Cuts a solution down to the variables that were asked for. */
    UnaryOperator<Solution> view(List<Variable> variables) {
        if (lists.isEmpty()) return solution -> solution;
        Model shown = new Model();
        for (Variable variable : variables) shown.newVariable(variable.name(), variable.domain());
        return solution ->
                new Solution(shown, variables.stream().mapToInt(solution::value).toArray());
    }
}
