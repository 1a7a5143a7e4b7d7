package org.bctsat.cli;

import java.math.BigInteger;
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
        TextTable table = new TextTable().row("variable", "value", "solutions");
        for (Variable variable : variables)
            byText(variable).forEach((value, count) -> table.row(variable.name(), value, count));
        return table.row("total", "", counts.total()).toString();
    }

    @Override
    public Json json() {
        Json values = new Json();
        for (Variable variable : variables) {
            Map<String, BigInteger> own = byText(variable);
            values.put(variable.name(), Json.of(own.keySet(), value -> value, value -> String.valueOf(own.get(value))));
        }
        return Json.count(counts.total()).put("values", values);
    }

    private Map<String, BigInteger> byText(Variable variable) {
        Map<String, BigInteger> lines = new LinkedHashMap<>();
        counts.of(variable).forEach((range, count) -> {
            if (range.size() > LONGEST_LISTED_RANGE && variable.symbols().isEmpty()) lines.put(range.toString(), count);
            else range.values().forEach(value -> lines.put(variable.text(value), count));
        });
        return lines;
    }
}
