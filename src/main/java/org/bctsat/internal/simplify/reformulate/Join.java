package org.bctsat.internal.simplify.reformulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bctsat.internal.relation.diagram.Sequences;
import org.bctsat.internal.relation.matrix.Groups;
import org.bctsat.model.Variable;

/** The ways to pick one row from each of some tables so that they agree. */
final class Join {
    /** A table's rows, grouped by their values for the variables that earlier tables have fixed. */
    private record Level(int[][] columns, int[] slots, int[] fixedSlots, Sequences keys, int[][] rowsByKey) {}

    private final List<Level> levels = new ArrayList<>();
    private final StepBudget budget;
    private final int[] values;
    private final int[] picked;

    Join(List<Rows> tables, StepBudget budget) {
        this.budget = budget;
        List<Variable> variables = new ArrayList<>();
        for (Rows table : tables) {
            budget.take(table.size());
            List<Variable> fixed =
                    table.scope().stream().filter(variables::contains).toList();
            variables.addAll(table.without(fixed));
            Sequences keys = new Sequences();
            int[] keyOfRow = table.keys(fixed, keys::intern);
            int[][] rowsByKey = Groups.places(keyOfRow, keys.count());
            levels.add(new Level(
                    table.columns().values().toArray(int[][]::new),
                    slots(table.scope(), variables),
                    slots(fixed, variables),
                    keys,
                    rowsByKey));
        }
        values = new int[variables.size()];
        picked = new int[tables.size()];
    }

    /** The number of each table's row in each way; empty if there are too many ways, or the budget runs out. */
    Optional<List<int[]>> rows(long most) {
        List<int[]> found = new ArrayList<>();
        return extend(0, found, most) ? Optional.of(found) : Optional.empty();
    }

    private boolean extend(int depth, List<int[]> found, long most) {
        if (depth == levels.size()) {
            found.add(picked.clone());
            return found.size() <= most;
        }
        Level level = levels.get(depth);
        int[] fixed = new int[level.fixedSlots().length];
        Arrays.setAll(fixed, i -> values[level.fixedSlots()[i]]);
        int key = level.keys().find(fixed);
        if (key < 0) return true;
        for (int row : level.rowsByKey()[key]) {
            picked[depth] = row;
            for (int column = 0; column < level.slots().length; column++)
                values[level.slots()[column]] = level.columns()[column][picked[depth]];
            if (!budget.take(1) || !extend(depth + 1, found, most)) return false;
        }
        return true;
    }

    private static int[] slots(List<Variable> some, List<Variable> all) {
        return some.stream().mapToInt(all::indexOf).toArray();
    }
}
