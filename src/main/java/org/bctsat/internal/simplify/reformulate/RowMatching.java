package org.bctsat.internal.simplify.reformulate;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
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

    /** A table of plain values, and the rows that it has left. */
    private static final class LiveTable {
        final int place;
        final Constraint constraint;
        final Table table;
        final int[] rows;
        int size;

        LiveTable(int place, Constraint constraint, Table table) {
            this.place = place;
            this.constraint = constraint;
            this.table = table;
            size = table.rows();
            rows = Tables.rowNumbers(size);
        }

        int[] columns(List<Variable> variables) {
            return variables.stream().mapToInt(constraint.scope()::indexOf).toArray();
        }

        /** A collision only spares a row that could have gone. */
        long hash(int index, int[] columns) {
            long hash = 0;
            for (int column : columns) hash = HashCommon.mix(hash + table.value(rows[index], column) + 1);
            return hash;
        }
    }

    private final Map<Variable, List<LiveTable>> tablesOn = new HashMap<>();
    private final StepBudget budget;

    private RowMatching(List<LiveTable> tables) {
        long cells = 0;
        for (LiveTable live : tables) {
            cells += (long) live.size * live.constraint.scope().size();
            for (Variable variable : new LinkedHashSet<>(live.constraint.scope()))
                tablesOn.computeIfAbsent(variable, unseen -> new ArrayList<>()).add(live);
        }
        budget = new StepBudget(STEPS_PER_CELL * cells);
    }

    /** Returns how many tables have lost rows. */
    public static long apply(Draft draft) {
        List<Constraint> constraints = new ArrayList<>(draft.constraints());
        List<LiveTable> tables = candidates(constraints, draft.tuning().get(Tunables.MATCH_ROWS_LEAST));
        new RowMatching(tables).match(tables);
        // Losing a few rows saves little, and can spoil the regularity that keeps a diagram small.
        tables.removeIf(live -> live.size > live.table.rows() / 2);
        for (LiveTable live : tables) constraints.set(live.place, rebuilt(live));
        draft.replaceConstraints(constraints);
        return tables.size();
    }

    /** A table that several constraints share stays, or it would have to be compiled once for each. */
    private static List<LiveTable> candidates(List<Constraint> constraints, int leastRows) {
        IdentityHashMap<Table, Integer> uses = new IdentityHashMap<>();
        for (Constraint constraint : constraints) {
            if (constraint.relation() instanceof Table table && table.allows() && table.rows() >= leastRows)
                uses.merge(table, 1, Integer::sum);
        }
        List<LiveTable> tables = new ArrayList<>();
        for (int place = 0; place < constraints.size(); place++) {
            Constraint constraint = constraints.get(place);
            if (constraint.relation() instanceof Table table
                    && uses.getOrDefault(table, 0) == 1
                    && constraint.scope().size() > 2
                    && isPlain(table, constraint.scope().size())) tables.add(new LiveTable(place, constraint, table));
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

    private void match(List<LiveTable> tables) {
        Set<LiveTable> pending = new LinkedHashSet<>(tables);
        while (!pending.isEmpty() && !budget.isSpent()) {
            LiveTable source = pending.iterator().next();
            pending.remove(source);
            for (Map.Entry<LiveTable, List<Variable>> overlap : overlaps(source).entrySet()) {
                List<Variable> shared = overlap.getValue();
                if (shared.size() > 1 && tuples(shared) > source.size && filter(overlap.getKey(), source, shared))
                    pending.add(overlap.getKey());
            }
        }
    }

    private Map<LiveTable, List<Variable>> overlaps(LiveTable live) {
        Map<LiveTable, List<Variable>> overlaps = new LinkedHashMap<>();
        for (Variable variable : new LinkedHashSet<>(live.constraint.scope())) {
            for (LiveTable other : tablesOn.getOrDefault(variable, List.of()))
                overlaps.computeIfAbsent(other, unseen -> new ArrayList<>()).add(variable);
        }
        budget.take(overlaps.size());
        overlaps.remove(live);
        return overlaps;
    }

    private static double tuples(List<Variable> variables) {
        double tuples = 1;
        for (Variable variable : variables) tuples *= (double) variable.domain().size();
        return tuples;
    }

    /** Whether the target has lost rows. */
    private boolean filter(LiveTable target, LiveTable source, List<Variable> shared) {
        if (!budget.take(((long) target.size + source.size) * shared.size())) return false;
        LongOpenHashSet partners = new LongOpenHashSet(source.size);
        int[] theirs = source.columns(shared);
        for (int index = 0; index < source.size; index++) partners.add(source.hash(index, theirs));
        int[] ours = target.columns(shared);
        int before = target.size;
        target.size = 0;
        for (int index = 0; index < before; index++) {
            if (partners.contains(target.hash(index, ours))) target.rows[target.size++] = target.rows[index];
        }
        return target.size < before;
    }

    private static Constraint rebuilt(LiveTable live) {
        List<Variable> scope = live.constraint.scope();
        Table.Builder table = Table.builder();
        for (int index = 0; index < live.size; index++) {
            for (int column = 0; column < scope.size(); column++)
                table.cell(live.table.value(live.rows[index], column));
            table.endRow();
        }
        return new Constraint(live.constraint.name() + " (matched rows)", table.allowed(), scope);
    }
}
