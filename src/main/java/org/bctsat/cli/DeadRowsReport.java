package org.bctsat.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bctsat.Configurator;
import org.bctsat.internal.support.io.Text;
import org.bctsat.model.Assumption;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;

/** The rows of a model's tables that are in no solution. They are numbered from 1, without any header. */
record DeadRowsReport(Model model, List<DeadRowsReport.InTable> tables) implements Report {
    record InTable(Constraint constraint, Table table, List<Integer> rows) {
        List<String> cells(int row) {
            List<Variable> scope = constraint.scope();
            return IntStream.range(0, scope.size())
                    .mapToObj(column -> text(scope.get(column), table.cell(row, column)))
                    .toList();
        }

        /** A row is often dead because of an integer outside the domain, so that is shown too. */
        private static String text(Variable variable, Domain cell) {
            if (cell.equals(Domain.all())) return "*";
            String text = variable.symbols().isPresent() ? variable.text(cell) : cell.toString();
            return cell.size() == 1 ? text : "{" + text + "}";
        }
    }

    static DeadRowsReport of(Model model, Configurator configurator, Assumption[] choices) {
        List<InTable> tables = new ArrayList<>();
        for (Constraint constraint : model.constraints()) {
            if (!(constraint.relation() instanceof Table table) || !table.allows()) continue;
            List<Integer> rows = configurator.deadRows(constraint, choices);
            if (!rows.isEmpty()) tables.add(new InTable(constraint, table, rows));
        }
        return new DeadRowsReport(model, tables);
    }

    @Override
    public String text() {
        if (tables.isEmpty()) return "Every allowed row is in some solution.\n";
        StringBuilder text = new StringBuilder();
        for (InTable dead : tables) {
            text.append(Text.printable(ExplanationReport.describe(dead.constraint, model)))
                    .append(": " + dead.rows.size() + " of " + dead.table.rows() + " rows in no solution\n");
            TextTable lines = new TextTable();
            for (int row : dead.rows) lines.row("", "row " + (row + 1), dead.cells(row));
            text.append(lines);
        }
        return text.toString();
    }

    @Override
    public Json json() {
        List<Json> listed = new ArrayList<>();
        for (InTable dead : tables) {
            List<Integer> numbers = dead.rows.stream().map(row -> row + 1).toList();
            listed.add(ExplanationReport.identify(dead.constraint, model).put("deadRows", numbers));
        }
        return Json.of("tables", listed);
    }
}
