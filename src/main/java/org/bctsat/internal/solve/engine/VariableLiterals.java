package org.bctsat.internal.solve.engine;

import org.bctsat.internal.simplify.flat.View;
import org.bctsat.internal.simplify.presolve.ValueClasses;
import org.bctsat.internal.solve.integer.CaseLiterals;
import org.bctsat.model.Domain;
import org.jspecify.annotations.Nullable;

/**
 * A variable of the model as the engine has it.
 *
 * @param view its value in each case; null if its cases are its classes of values, as for one that only relations use
 */
public record VariableLiterals(CaseLiterals cases, @Nullable View view, ValueClasses classes) {
    /** What it may be in this case. */
    Domain valuesIn(long index) {
        if (view != null) {
            long value = view.value(index);
            return value == (int) value ? Domain.of((int) value) : Domain.of();
        }
        return cases.size() == 1 ? classes.all() : classes.members((int) index);
    }

    /** What it may be in these cases. */
    Domain valuesIn(long first, long last) {
        if (view != null && view.isWide()) {
            long low = Math.max(Integer.MIN_VALUE, Math.min(view.value(first), view.value(last)));
            long high = Math.min(Integer.MAX_VALUE, Math.max(view.value(first), view.value(last)));
            return low > high ? Domain.of() : Domain.range((int) low, (int) high);
        }
        Domain.Builder values = Domain.builder();
        for (long index = first; index <= last; index++) values.add(valuesIn(index));
        return values.build();
    }

    /** A case in which it has this value, or -1. */
    public long caseOf(int value) {
        if (view != null) return view.canBe(value) ? view.caseOfRank(view.rank(value)) : -1;
        if (cases.size() == 1) return 0;
        Domain representative = classes.representing(Domain.of(value));
        return representative.isEmpty() ? -1 : classes.representatives().indexOf(representative.low(0));
    }

    /** Before any decision: where the guard is true, it has one of these values. */
    void restrict(int guard, Domain values) {
        if (view == null) {
            for (long index = 0; index < cases.size(); index++) {
                if (valuesIn(index).intersection(values).isEmpty()) cases.exclude(guard, index, index);
            }
            return;
        }
        long from = 0;
        for (int i = 0; i <= values.intervals(); i++) {
            boolean last = i == values.intervals();
            excludeRanks(guard, view, from, last ? view.size() : view.rank(values.low(i)));
            if (!last) from = view.rank(values.high(i) + 1L);
        }
    }

    private void excludeRanks(int guard, View values, long from, long to) {
        if (from >= to) return;
        if (values.direction() == 0) {
            for (long rank = from; rank < to; rank++)
                cases.exclude(guard, values.caseOfRank(rank), values.caseOfRank(rank));
            return;
        }
        long first = values.caseOfRank(from);
        long last = values.caseOfRank(to - 1);
        cases.exclude(guard, Math.min(first, last), Math.max(first, last));
    }
}
