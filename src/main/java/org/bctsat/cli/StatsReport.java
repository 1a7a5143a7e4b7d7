package org.bctsat.cli;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bctsat.Cnf;
import org.bctsat.RelationStatistics;
import org.bctsat.SideStatistics;
import org.bctsat.cnf.CnfSize;
import org.bctsat.cnf.Strength;
import org.bctsat.internal.support.io.Text;
import org.bctsat.model.Constraint;
import org.bctsat.model.Model;

/** The sizes of a compiled model, as a table or as JSON. */
record StatsReport(Model model, List<RelationStatistics> relations, List<SideRow> side, CnfSize total)
        implements Report {
    /** A size that every relation has. */
    private record Measure(String key, String heading, ToLongFunction<RelationStatistics> size) {}

    /** Side constraints of one kind, encoding and strength. */
    record SideRow(SideStatistics first, int uses, CnfSize size) {
        SideRow plus(SideRow other) {
            return new SideRow(first, uses + other.uses, size.plus(other.size));
        }

        Json json() {
            return Json.of("name", first.constraint().name())
                    .put("kind", first.constraint().relation().kind())
                    .put("uses", uses)
                    .putAll(Json.of(size))
                    .put("encoding", first.encoding())
                    .put("strength", first.strength());
        }
    }

    private static final List<Measure> STAGES = List.of(
            new Measure("diagramNodes", "nodes", RelationStatistics::diagramNodes),
            new Measure("diagramEdges", "edges", RelationStatistics::diagramEdges),
            new Measure("dtbeSize", "DTBE", RelationStatistics::dtbeSize),
            new Measure("reducedSize", "reduced", RelationStatistics::reducedSize),
            new Measure("hiddenVariables", "hidden", RelationStatistics::hiddenVariables),
            new Measure("hiddenValues", "values", RelationStatistics::hiddenValues));

    static StatsReport of(Model model, Cnf cnf) {
        Map<List<Object>, SideRow> rows = new LinkedHashMap<>();
        for (SideStatistics side : cnf.sideConstraints()) {
            List<Object> alike = List.of(side.constraint().relation().kind(), side.encoding(), side.strength());
            rows.merge(alike, new SideRow(side, 1, side.cnf()), SideRow::plus);
        }
        return new StatsReport(model, cnf.relations(), List.copyOf(rows.values()), cnf.size());
    }

    @Override
    public Json json() {
        return Json.of(total)
                .putAll(Json.of(STAGES, Measure::key, this::sum))
                .put("modelVariables", model.variables().size())
                .put("constraints", model.constraints().size())
                .put("compiledConstraints", compiled())
                .put("relations", relations.stream().map(StatsReport::json).toList())
                .put("sideConstraints", side.stream().map(SideRow::json).toList());
    }

    @Override
    public String text() {
        TextTable table = new TextTable();
        List<String> headings = STAGES.stream().map(Measure::heading).toList();
        table.row("relation", "uses", "arity", headings, "Booleans", "clauses", "literals", "encoding");
        CnfSize rest = total;
        for (RelationStatistics relation : relations) {
            Constraint first = relation.constraints().get(0);
            int uses = relation.constraints().size();
            List<Long> stages = STAGES.stream()
                    .map(stage -> stage.size.applyAsLong(relation))
                    .toList();
            table.row(
                    first.name(),
                    uses,
                    first.scope().size(),
                    stages,
                    TextTable.cells(relation.cnf()),
                    relation.encoding());
            rest = rest.minus(relation.cnf().times(uses));
        }
        List<String> blanks = TextTable.blanks(2 + STAGES.size());
        CnfSize sideSize = side.stream().map(SideRow::size).reduce(CnfSize.ZERO, CnfSize::plus);
        if (!side.isEmpty()) table.row("side constraints", blanks, TextTable.cells(sideSize));
        String domains = "domains of " + model.variables().size() + " variables";
        table.row(
                domains + (model.objective().isPresent() ? ", objective" : ""),
                blanks,
                TextTable.cells(rest.minus(sideSize)));
        table.row(
                "total, over all uses",
                compiled(),
                "",
                STAGES.stream().map(this::sum).toList(),
                TextTable.cells(total));
        return table + sideTable() + remarks();
    }

    private String sideTable() {
        TextTable table = new TextTable().row("side constraint", "like it", "literals", "promised", "made of");
        for (SideRow row : side) {
            Optional<Strength> strongest = row.first.strength().stream().max(Comparator.naturalOrder());
            String promised = strongest.map(Strength::toString).orElse("nothing");
            table.row(row.first.constraint().name(), row.uses - 1, row.size.literals(), promised, row.first.encoding());
        }
        return side.isEmpty() ? "" : "\n" + table;
    }

    /** How many constraints presolve has left. */
    private int compiled() {
        return relations.stream()
                .mapToInt(relation -> relation.constraints().size())
                .sum();
    }

    private String remarks() {
        Set<String> lines = new LinkedHashSet<>();
        if (side.isEmpty() && compiled() < model.constraints().size())
            lines.add(
                    "Presolve left " + compiled() + " of " + model.constraints().size() + " constraints.");
        for (RelationStatistics relation : relations) {
            if (relation.weakness().isPresent()) continue;
            String levels =
                    strongest(relation.strength()).map(Strength::toString).collect(Collectors.joining(" and "));
            lines.add("The encoding promises " + (levels.isEmpty() ? "no propagation strength" : levels) + ".");
        }
        for (RelationStatistics relation : relations) {
            String name = Text.printable(relation.constraints().get(0).name());
            relation.weakness()
                    .ifPresent(reason -> lines.add("No strength is promised for the " + name + ": " + reason + "."));
        }
        return lines.isEmpty() ? "" : "\n" + String.join("\n", lines) + "\n";
    }

    private static Stream<Strength> strongest(Set<Strength> levels) {
        return levels.stream()
                .filter(level -> levels.stream().noneMatch(other -> other != level && other.implies(level)));
    }

    private static Json json(RelationStatistics relation) {
        Constraint first = relation.constraints().get(0);
        return Json.of("name", first.name())
                .put("kind", first.relation().kind())
                .put("uses", relation.constraints().size())
                .put("arity", first.scope().size())
                .putAll(Json.of(STAGES, Measure::key, stage -> stage.size().applyAsLong(relation)))
                .putAll(Json.of(relation.cnf()))
                .put("encoding", relation.encoding())
                .put("strength", relation.strength())
                .put("weakness", relation.weakness());
    }

    private long sum(Measure stage) {
        return relations.stream()
                .mapToLong(relation -> stage.size().applyAsLong(relation)
                        * relation.constraints().size())
                .sum();
    }
}
