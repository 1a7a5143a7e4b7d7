package org.bctsat;

import java.math.BigInteger;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import org.bctsat.internal.solve.dnnf.NodeCounts;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;

/** How many solutions there are, and how many of them give a variable a value. */
public final class ValueCounts {
    private final Model model;
    private final BigInteger total;
    /** A count holds from its key up to the next. */
    private final Map<Variable, NavigableMap<Long, BigInteger>> steps;

    ValueCounts(Model model, NodeCounts counts) {
        this.model = model;
        total = counts.total();
        steps = counts.byValue();
    }

    public BigInteger total() {
        return total;
    }

    /** The solutions in which the variable has this value. */
    public BigInteger of(Variable variable, int value) {
        Map.Entry<Long, BigInteger> step = stepsOf(variable).floorEntry((long) value);
        return step == null ? BigInteger.ZERO : step.getValue();
    }

    /**
     * The values that are in some solution, as ranges in increasing order. Each value of a range is in as many solutions
     * as the range's count says.
     */
    public Map<Domain, BigInteger> of(Variable variable) {
        Map<Domain, BigInteger> ranges = new LinkedHashMap<>();
        long low = 0;
        BigInteger count = BigInteger.ZERO;
        for (Map.Entry<Long, BigInteger> step : stepsOf(variable).entrySet()) {
            if (step.getValue().equals(count)) continue;
            if (count.signum() > 0) ranges.put(Domain.range((int) low, (int) (step.getKey() - 1)), count);
            low = step.getKey();
            count = step.getValue();
        }
        return ranges;
    }

    private NavigableMap<Long, BigInteger> stepsOf(Variable variable) {
        model.requireOwn(variable);
        return steps.getOrDefault(variable, Collections.emptyNavigableMap());
    }
}
