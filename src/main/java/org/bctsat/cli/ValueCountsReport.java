package org.bctsat.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bctsat.ValueCounts;
import org.bctsat.model.Variable;

/** How many solutions have each value, as a table or as JSON. Values that are in none are left out. */
record ValueCountsReport(List<Variable> variables, ValueCounts counts) implements Report {
    /** A longer run of integers with one count is shown as a range. */
    private static final int LONGEST_LISTED_RANGE = 1000;

    @Override
    public String text() {
        TextTable table = new TextTable();
        table.text("variable").text("value").number("solutions").endRow();
        for (Variable variable : variables) {
            byText(variable)
                    .forEach((value, count) -> table.text(variable.name())
                            .text(value)
                            .number(count)
                            .endRow());
        }
        table.text("total").blanks(1).number(counts.total().toString()).endRow();
        return table.toString();
    }

    @Override
    public Json json() {
        return Json.count(counts.total())
                .put(
                        "values",
                        Json.of(
                                variables,
                                Variable::name,
                                variable ->
                                        Json.of(byText(variable).entrySet(), Map.Entry::getKey, Map.Entry::getValue)));
    }

    private Map<String, String> byText(Variable variable) {
        Map<String, String> lines = new LinkedHashMap<>();
        counts.of(variable).forEach((range, count) -> {
            if (range.size() > LONGEST_LISTED_RANGE && variable.symbols().isEmpty())
                lines.put(range.toString(), count.toString());
            else range.values().forEach(value -> lines.put(variable.text(value), count.toString()));
        });
        return lines;
    }
}
