package org.bctsat.internal.simplify.reformulate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bctsat.model.Constraint;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;

/**
 * Gives tables a column with the number of the row, and adds the joins of up to k tables over those numbers (Mairy 2014,
 * chapter 6). Arc consistency on the result is domain k-wise consistency. The published form joins every k tables; this
 * one leaves out the joins that the others imply: see {@link Cycles}.
 */
public final class InterleavedEncoding {

    /** A join meets dead ends too, so it may take a few steps for each cell that it may write. */
    private static final int STEPS_PER_CELL = 8;

    /** Some milliseconds, so that a low limit on cells still lets the small joins be found. */
    private static final long LEAST_STEPS = 100_000;

    private final Rewriting model;
    private final StepBudget budget;
    private final Map<Rows, Variable> rowOf = new HashMap<>();
    private long leftOut;

    private InterleavedEncoding(Rewriting model) {
        this.model = model;
        budget = new StepBudget(Math.max(LEAST_STEPS, Math.min(model.cellsLeft(), Integer.MAX_VALUE) * STEPS_PER_CELL));
    }

    /** Joins of fewer tables come first, since they are the smaller ones. */
    public static void apply(Rewriting model, int k) {
        new InterleavedEncoding(model).encode(model.tables(2), k);
    }

    private void encode(List<Rows> tables, int k) {
        DualGraph graph = new DualGraph(tables);
        for (Rows table : tables) {
            for (Rows other : graph.overlapping(table)) {
                if (table.place() < other.place()) joinPair(table, other);
            }
        }
        Cycles cycles = new Cycles(tables, graph, budget);
        int size = 3;
        while (size <= k && cycles.forEach(size, this::join)) size++;
        if (budget.isSpent()) model.warn("not all joins of up to " + k + " tables are made");
        else if (leftOut > 0) model.warn(leftOut + (leftOut == 1 ? " join is" : " joins are") + " left out");
    }

    private void joinPair(Rows first, Rows second) {
        if (model.spend(costOfNumbering(List.of(first, second)) + Tables.costOfAgreement(first, second))) {
            model.add(Tables.agreement(first, numbered(first), second, numbered(second)));
        } else {
            leftOut++;
        }
    }

    private void join(List<Rows> tables) {
        long fixedCost = Rewriting.cost(costOfNumbering(tables));
        Optional<List<int[]>> rows = fixedCost > model.cellsLeft()
                ? Optional.empty()
                : new Join(tables, budget).rows((model.cellsLeft() - fixedCost) / tables.size());
        if (rows.isEmpty() || !model.spend(fixedCost + (long) rows.get().size() * tables.size())) {
            leftOut++;
            return;
        }
        model.add(new Constraint(
                tables.get(0).name() + " (joined with " + (tables.size() - 1) + " more)",
                Table.allowing(rows.get().toArray(int[][]::new)),
                tables.stream().map(this::numbered).toList()));
    }

    private long costOfNumbering(List<Rows> tables) {
        return tables.stream()
                .filter(table -> !rowOf.containsKey(table))
                .mapToLong(table -> Rewriting.cost(table.size() * (table.scope().size() + 1L)))
                .sum();
    }

    /** The table's row variable. A table that is in no join needs none, and stays as it is. */
    private Variable numbered(Rows table) {
        return rowOf.computeIfAbsent(table, this::addRowNumbers);
    }

    private Variable addRowNumbers(Rows table) {
        Variable row = model.newVariable("row", table.size());
        Map<Variable, int[]> columns = table.columns();
        columns.put(row, Tables.rowNumbers(table.size()));
        model.replace(table, " (with row numbers)", columns);
        return row;
    }
}
