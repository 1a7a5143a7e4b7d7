package org.bctsat.cli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bctsat.Configurator;
import org.bctsat.internal.support.io.Text;
import org.bctsat.model.Assumption;
import org.bctsat.model.Domain;
import org.bctsat.model.Variable;

/** Assumptions, and how the user wrote each. */
record Choices(List<String> typed, Assumption[] assumptions) {
    /** A smallest set of choices that cannot stand together, as the user typed them. */
    record Clash(List<String> choices) implements Report {
        @Override
        public String text() {
            if (choices.isEmpty()) return "The model has no solution, whatever is chosen.\n";
            StringBuilder text =
                    new StringBuilder(choices.size() == 1 ? "This choice is impossible:\n" : "These choices clash:\n");
            for (String choice : choices)
                text.append("  ").append(Text.printable(choice)).append('\n');
            return text.toString();
        }

        @Override
        public Json json() {
            return Json.of("conflict", true).put("clash", choices);
        }
    }

    /** What can still be picked, as a table or as JSON. */
    private record PossibleValues(Map<Variable, Domain> domains) implements Report {
        @Override
        public String text() {
            TextTable table = new TextTable().row("variable", "possible", "ruled out");
            domains.forEach((variable, left) ->
                    table.row(variable.name(), variable.text(left), variable.text(left.complement())));
            return table.toString();
        }

        @Override
        public Json json() {
            return Json.of("conflict", false).put("domains", Json.domains(domains.keySet(), domains::get));
        }
    }

    String asTyped(Assumption one) {
        return typed.get(List.of(assumptions).indexOf(one));
    }

    List<String> asTyped(List<Assumption> some) {
        return some.stream().map(this::asTyped).toList();
    }

    /** Empty if these choices have a solution. */
    Optional<Report> clash(Configurator configurator) {
        return configurator.smallestClash(assumptions).map(this::clash);
    }

    Clash clash(List<Assumption> fewest) {
        return new Clash(asTyped(fewest));
    }

    /** The values that they leave, or else the fewest of them that clash. */
    Report possibleValues(Configurator configurator) {
        Optional<Report> values = configurator.possibleValues(assumptions).map(PossibleValues::new);
        return values.or(() -> clash(configurator)).orElseThrow();
    }
}
