package org.bctsat.internal.simplify.reformulate;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.bctsat.internal.relation.diagram.Sequences;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;

/** The shapes of table that reformulations make. Where a column is a number of a row, it counts from 0. */
final class Tables {
    private Tables() {}

    /** From columns of equal length. */
    static Constraint ofColumns(String name, Map<Variable, int[]> columns) {
        Interrupts.check();
        Table.Builder table = Table.builder();
        for (int row = 0, rows = columns.values().iterator().next().length; row < rows; row++) {
            for (int[] column : columns.values()) table.cell(column[row]);
            table.endRow();
        }
        return new Constraint(name, table.allowed(), List.copyOf(columns.keySet()));
    }

    static int[] column(Sequences tuples, int column) {
        return IntStream.range(0, tuples.count())
                .map(tuple -> tuples.get(tuple, column))
                .toArray();
    }

    static int[] rowNumbers(int rows) {
        return IntStream.range(0, rows).toArray();
    }

    /** The variable has the value that the column holds in the row that {@code row} names. */
    static Constraint link(String name, Variable row, Variable variable, int[] column) {
        Table.Builder table = Table.builder();
        rowsByKey(column)
                .forEach((value, rows) -> table.cell(value).cell(rows.build()).endRow());
        return new Constraint(name, table.allowed(), List.of(variable, row));
    }

    /** An upper bound, for a column of this length. */
    static long costOfLink(long rows, Variable variable) {
        return Rewriting.cost(rows + Math.min(rows, variable.domain().size()));
    }

    /**
     * The two variables name rows that agree on what their tables share. It has one row of two sets for each shared
     * tuple, so its size is the sum of the tables' lengths, and not their product.
     */
    static Constraint agreement(Rows first, Variable firstRow, Rows second, Variable secondRow) {
        List<Variable> shared = first.sharedWith(second);
        Sequences keys = new Sequences();
        Map<Integer, Domain.Builder> left = rowsByKey(first.keys(shared, keys::intern));
        Map<Integer, Domain.Builder> right = rowsByKey(second.keys(shared, keys::find));
        Table.Builder table = Table.builder();
        left.forEach((key, rows) -> {
            Domain.Builder partners = right.get(key);
            if (partners != null) table.row(rows.build(), partners.build());
        });
        return new Constraint(
                first.name() + " (joined with the " + second.name() + ")",
                table.allowed(),
                List.of(firstRow, secondRow));
    }

    /** An upper bound. */
    static long costOfAgreement(Rows first, Rows second) {
        return Rewriting.cost((long) first.size() + second.size());
    }

    private static Map<Integer, Domain.Builder> rowsByKey(int[] keys) {
        Interrupts.check();
        Map<Integer, Domain.Builder> rows = new TreeMap<>();
        for (int row = 0; row < keys.length; row++)
            rows.computeIfAbsent(keys[row], key -> Domain.builder()).add(row, row);
        return rows;
    }
}
