package org.bctsat.cli;

import java.util.Map;
import org.bctsat.Configurator;
import org.bctsat.model.Domain;
import org.bctsat.model.Variable;

/** What can still be picked, as a table or as JSON. */
record PossibleValues(Map<Variable, Domain> domains) implements Report {
    /** Those that the choices leave, or else the fewest choices that clash. */
    static Report under(Choices choices, Configurator configurator) {
        return configurator
                .possibleValues(choices.assumptions())
                .<Report>map(PossibleValues::new)
                .or(() -> choices.clash(configurator))
                .orElseThrow();
    }

    @Override
    public String text() {
        TextTable table = new TextTable();
        table.text("variable").text("possible").text("ruled out").endRow();
        domains.forEach((variable, possible) -> table.text(variable.name())
                .text(variable.text(possible))
                .text(variable.text(possible.complement()))
                .endRow());
        return table.toString();
    }

    @Override
    public Json json() {
        return Json.of("conflict", false).put("domains", Json.domains(domains.keySet(), domains::get));
    }
}
