package org.bctsat.cli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bctsat.Propagator;
import org.bctsat.cli.Converters.StrengthChoice;
import org.bctsat.internal.support.io.Text;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;

/** What unit propagation and arc consistency each leave, as a table or as JSON. An empty result is a conflict. */
final class DomainComparison implements Report {
    private final List<Variable> variables;
    private final Optional<Map<Variable, Domain>> byClauses;
    private final Optional<Map<Variable, Domain>> byConstraints;
    private final Optional<Choices.Clash> clash;
    private final List<String> steps;
    private final Optional<StrengthChoice> strength;

    DomainComparison(
            Model model, Propagator propagator, Choices choices, boolean trace, Optional<StrengthChoice> strength) {
        this.strength = strength;
        variables = model.variables();
        byClauses = propagator.unitPropagation(choices.assumptions());
        byConstraints = propagator.arcConsistency(choices.assumptions());
        clash = byClauses.isPresent() && byConstraints.isPresent()
                ? Optional.empty()
                : propagator.smallestClash(choices.assumptions()).map(choices::clash);
        steps = trace ? propagator.explain(choices.assumptions()) : List.of();
    }

    @Override
    public String text() {
        return domains()
                + clash.map(Choices.Clash::text).orElse("")
                + strength.map(StrengthChoice::sentence).orElse("");
    }

    private String domains() {
        StringBuilder text = new StringBuilder();
        for (String step : steps) text.append(Text.printable(step)).append('\n');
        if (!steps.isEmpty()) text.append('\n');
        if (byClauses.isEmpty() && byConstraints.isEmpty())
            return text + "Both unit propagation and arc consistency find a conflict.\n";
        TextTable table = new TextTable().row("variable", "unit propagation", "arc consistency");
        for (Variable variable : variables) {
            boolean marked = byClauses.isPresent() && byConstraints.isPresent() && differs(variable);
            table.row(
                    variable.name(),
                    cell(byClauses, variable),
                    cell(byConstraints, variable),
                    marked ? "* " + difference(variable) : "");
        }
        return text.append(table).append('\n').append(summary()).append('\n').toString();
    }

    @Override
    public Json json() {
        return Json.of("unitPropagation", json(byClauses))
                .put("arcConsistency", json(byConstraints))
                .put("differences", variables.stream().filter(this::differs).toList())
                .put("clash", clash.map(Choices.Clash::choices))
                .put("strength", strength)
                .putIf(!steps.isEmpty(), "steps", steps);
    }

    private Json json(Optional<Map<Variable, Domain>> result) {
        return Json.of("conflict", result.isEmpty())
                .put("domains", Json.domains(variables, variable -> domain(result, variable)));
    }

    private String summary() {
        if (byConstraints.isEmpty()) return "* Arc consistency finds a conflict that unit propagation misses.";
        if (byClauses.isEmpty()) return "* Unit propagation finds a conflict that arc consistency misses.";
        long differing = variables.stream().filter(this::differs).count();
        return differing == 0
                ? "They agree."
                : "They differ on " + differing + " of " + variables.size() + " variables.";
    }

    private boolean differs(Variable variable) {
        return !domain(byClauses, variable).equals(domain(byConstraints, variable));
    }

    private String difference(Variable variable) {
        Domain kept = domain(byClauses, variable);
        Domain supported = domain(byConstraints, variable);
        Domain missed = kept.without(supported);
        return missed.isEmpty()
                ? "also removes " + variable.text(supported.without(kept))
                : "keeps " + variable.text(missed);
    }

    private static String cell(Optional<Map<Variable, Domain>> result, Variable variable) {
        return result.isEmpty() ? "conflict" : variable.text(domain(result, variable));
    }

    private static Domain domain(Optional<Map<Variable, Domain>> result, Variable variable) {
        return result.map(domains -> domains.get(variable)).orElse(Domain.of());
    }
}
