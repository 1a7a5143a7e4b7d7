package org.bctsat.internal.simplify.reformulate;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.bctsat.internal.simplify.infer.Draft;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.model.Constraint;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;

/**
 * Drops the rows that have no partner in an overlapping table: what pairwise consistency finds before any search, without
 * the variables that maintain it. It compares two tables only if one has fewer rows than their shared variables have
 * tuples, since only then can many rows be expected to go.
 */
public final class RowMatching {

    /** Matching is on by default, so it may read each cell only a few times. */
    private static final int STEPS_PER_CELL = 8;

    private RowMatching() {}

    /** Returns how many tables have lost rows. */
    public static long apply(Draft draft) {
        List<Constraint> constraints = new ArrayList<>(draft.constraints());
        List<Rows> tables = candidates(constraints, draft.tuning().get(Tunables.MATCH_ROWS_LEAST));
        match(tables);
        // Losing a few rows saves little, and can spoil the regularity that keeps a diagram small.
        tables.removeIf(table -> !table.hasLostHalf());
        for (Rows table : tables) constraints.set(table.place(), table.remainder(" (matched rows)"));
        draft.replaceConstraints(constraints);
        return tables.size();
    }

    /** A table that several constraints share stays, or it would have to be compiled once for each. */
    private static List<Rows> candidates(List<Constraint> constraints, int leastRows) {
        IdentityHashMap<Table, Integer> uses = new IdentityHashMap<>();
        for (Constraint constraint : constraints) {
            if (constraint.relation() instanceof Table table && table.allows() && table.rows() >= leastRows)
                uses.merge(table, 1, Integer::sum);
        }
        List<Rows> tables = new ArrayList<>();
        for (int place = 0; place < constraints.size(); place++) {
            Constraint constraint = constraints.get(place);
            if (constraint.relation() instanceof Table table
                    && uses.getOrDefault(table, 0) == 1
                    && constraint.scope().size() > 2
                    && isPlain(table, constraint.scope().size())) tables.add(new Rows(place, constraint));
        }
        return tables;
    }

    private static boolean isPlain(Table table, int columns) {
        for (int row = 0; row < table.rows(); row++) {
            for (int column = 0; column < columns; column++) {
                if (table.holdsSet(row, column)) return false;
            }
        }
        return true;
    }

    private static void match(List<Rows> tables) {
        DualGraph graph = new DualGraph(tables);
        long cells = tables.stream()
                .mapToLong(table -> (long) table.size() * table.scope().size())
                .sum();
        StepBudget budget = new StepBudget(STEPS_PER_CELL * cells);
        for (Set<Rows> pending = new LinkedHashSet<>(tables); !pending.isEmpty(); ) {
            Rows source = pending.iterator().next();
            pending.remove(source);
            if (!budget.take(graph.neighbours(source).size())) return;
            for (Rows target : graph.overlapping(source)) {
                List<Variable> shared = source.sharedWith(target);
                double tuples = shared.stream()
                        .mapToDouble(variable -> variable.domain().size())
                        .reduce(1, (a, b) -> a * b);
                int before = target.size();
                if (tuples > source.size() && budget.take(((long) before + source.size()) * shared.size()))
                    target.retain(shared, source.projection(shared));
                if (target.size() < before) pending.add(target);
            }
        }
    }
}
