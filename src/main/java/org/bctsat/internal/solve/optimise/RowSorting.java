package org.bctsat.internal.solve.optimise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.bctsat.internal.simplify.flat.FlatConstraint;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.internal.solve.engine.Engine;
import org.bctsat.internal.solve.integer.CaseLiterals;

/**
 * A model often orders rows that are alike, such as bins, only to break their symmetry. The relaxation knows nothing of that
 * order, so its proposals fit only once their rows have been swapped into it.
 */
final class RowSorting {
    private final Engine engine;
    private final List<FlatConstraint.Lexicographic> orders = new ArrayList<>();

    RowSorting(Engine engine) {
        this.engine = engine;
        for (FlatConstraint constraint : engine.flat().constraints()) {
            if (constraint instanceof FlatConstraint.Lexicographic order) orders.add(order);
        }
    }

    /** A bubble sort, which leaves alone the rows that are not given whole or cannot take each other's values. */
    void sort(Map<CaseLiterals, Long> cases) {
        boolean swapped = true;
        for (int round = 0; swapped && round < orders.size(); round++) {
            swapped = false;
            for (FlatConstraint.Lexicographic order : orders) {
                long[] first = values(order.first(), cases);
                long[] second = values(order.second(), cases);
                if (Arrays.compare(first, second) <= 0 || !fits(order.first(), second) || !fits(order.second(), first))
                    continue;
                assign(order.first(), second, cases);
                assign(order.second(), first, cases);
                swapped = true;
            }
            engine.cdcl().spend(10L * orders.size());
        }
    }

    /** Those of the views that have a case, or only one. */
    private long[] values(List<View> row, Map<CaseLiterals, Long> cases) {
        return row.stream()
                .filter(view -> view.isConstant() || cases.containsKey(variableOf(view)))
                .mapToLong(view -> view.value(cases.getOrDefault(variableOf(view), 0L)))
                .toArray();
    }

    private static boolean fits(List<View> row, long[] values) {
        for (int i = 0; i < values.length; i++) {
            if (!row.get(i).canBe(values[i])) return false;
        }
        return values.length == row.size();
    }

    private void assign(List<View> row, long[] values, Map<CaseLiterals, Long> cases) {
        for (int i = 0; i < values.length; i++) {
            View view = row.get(i);
            if (!view.isConstant()) cases.put(variableOf(view), view.caseOfRank(view.rank(values[i])));
        }
    }

    private CaseLiterals variableOf(View view) {
        return engine.integers().of(view.variable());
    }
}
