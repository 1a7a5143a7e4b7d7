package org.bctsat.internal.simplify.reformulate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bctsat.internal.relation.diagram.Sequences;
import org.bctsat.model.Variable;

/**
 * Makes each table a binary one, between factor variables for two parts of its scope (Wang 2022, Algorithm 6.1). Tables
 * that are cut along the same part share its variable, and are then pairwise consistent on it.
 */
public final class BipartiteEncoding {
    private BipartiteEncoding() {}

    public static void apply(Rewriting model) {
        List<Rows> tables = new ArrayList<>();
        for (Rows table : model.tables(2)) {
            if (model.afford(table, cost(table))) tables.add(table);
        }
        Bipartition partition = new Bipartition(tables);
        Map<List<Variable>, Sequences> values = new LinkedHashMap<>();
        for (Rows table : tables) {
            for (List<Variable> part : partition.parts(table)) {
                if (part.size() > 1) values.computeIfAbsent(part, partition::narrow);
            }
        }
        Map<List<Variable>, Variable> factors = new HashMap<>();
        values.forEach((part, tuples) -> factors.put(part, addFactor(model, part, tuples)));
        for (Rows table : tables) {
            Map<Variable, int[]> columns = new LinkedHashMap<>();
            for (List<Variable> part : partition.parts(table)) {
                Sequences tuples = values.get(part);
                columns.put(
                        factors.getOrDefault(part, part.get(0)),
                        tuples == null ? table.column(part.get(0)) : table.keys(part, tuples::find));
            }
            model.replace(table, " (in parts)", columns);
        }
    }

    /** An upper bound for any cut: no factor has more values than the table has rows. */
    private static long cost(Rows table) {
        return Rewriting.cost(2L * table.size())
                + table.scope().stream()
                        .mapToLong(variable -> Tables.costOfLink(table.size(), variable))
                        .sum();
    }

    private static Variable addFactor(Rewriting model, List<Variable> part, Sequences tuples) {
        Variable factor = model.newVariable("factor", tuples.count());
        for (int column = 0; column < part.size(); column++)
            model.add(Tables.link("table of " + factor, factor, part.get(column), Tables.column(tuples, column)));
        return factor;
    }
}
