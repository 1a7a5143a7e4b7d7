package org.bctsat.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bctsat.Explanation;
import org.bctsat.internal.support.io.Text;
import org.bctsat.model.Assumption;
import org.bctsat.model.Constraint;
import org.bctsat.model.Model;
import org.bctsat.model.Origin;

/**
 * Why there is no solution, for people and for programs.
 *
 * @param minimal false while the search for a smaller set goes on
 */
record ExplanationReport(Model model, Choices choices, Explanation explanation, boolean minimal) {
    List<String> lines() {
        List<String> lines = new ArrayList<>();
        for (Constraint constraint : explanation.constraints())
            lines.add("  " + Text.printable(describe(constraint, model)));
        for (String choice : choices.asTyped(explanation.assumptions()))
            lines.add("  the assumption " + Text.printable(choice));
        if (lines.isEmpty()) return List.of("A variable has no value, whatever the constraints are.");
        String heading = lines.size() == 1 ? "This cannot hold" : "These cannot hold together";
        lines.add(0, heading + (minimal ? ":" : ", though fewer may do:"));
        return lines;
    }

    Json json() {
        List<Json> clash = new ArrayList<>();
        for (Constraint constraint : explanation.constraints()) clash.add(identify(constraint, model));
        for (Assumption assumption : explanation.assumptions())
            clash.add(Json.of("id", choices.asTyped(assumption))
                    .put("kind", "assumption")
                    .put("file", null)
                    .put("line", null)
                    .put("variables", List.of(assumption.variable())));
        return Json.of("clash", clash).put("minimal", minimal);
    }

    /** With its first variables, which tell apart the constraints of one line. */
    static String describe(Constraint constraint, Model model) {
        String place = model.origin(constraint).map(Origin::toString).orElse(constraint.name());
        return new Constraint(place, constraint.relation(), constraint.scope()).toString();
    }

    /** What is not known is null. */
    static Json identify(Constraint constraint, Model model) {
        Optional<Origin> origin = model.origin(constraint);
        return Json.of("id", origin.flatMap(Origin::id).orElse(null))
                .put(
                        "kind",
                        origin.map(Origin::kind).orElse(constraint.relation().kind()))
                .put("file", origin.map(Origin::file).orElse(null))
                .put("line", origin.map(Origin::line).filter(line -> line > 0).orElse(null))
                .put("variables", constraint.scope());
    }
}
