package org.bctsat.internal.solve.blocks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bctsat.internal.simplify.flat.IntVar;
import org.bctsat.internal.simplify.flat.Sum;
import org.bctsat.internal.simplify.flat.View;

/**
 * Collects factors. One that only says what a gate's value implies is kept if the cost or another factor gains from that
 * value (Plaisted and Greenbaum 1986). The others would tie blocks together for nothing.
 */
final class NeededFactors {
    private record GateValue(IntVar gate, int index) {}

    private record Definition(BoundedSum sum, IntVar gate) {}

    private final List<Factor> factors = new ArrayList<>();
    private final Map<GateValue, List<Definition>> definitions = new HashMap<>();

    void add(Factor factor) {
        if (!(factor instanceof BoundedSum sum) || !sum.alwaysHolds()) factors.add(factor);
    }

    /** @param guard 1 where the sum says anything, and 0 elsewhere */
    void addDefinition(BoundedSum sum, View guard) {
        if (guard.isConstant() || guard.size() != 2) add(sum);
        else
            definitions
                    .computeIfAbsent(new GateValue(guard.variable(), (int) guard.value(1)), unseen -> new ArrayList<>())
                    .add(new Definition(sum, guard.variable()));
    }

    List<Factor> neededFor(Sum cost) {
        List<Definition> needed = new ArrayList<>();
        for (View term : cost.terms()) want(term, true, needed);
        for (Factor factor : factors) {
            if (factor instanceof BoundedSum sum) wantTerms(sum, IntVar.FIXED, needed);
            else {
                for (IntVar variable : factor.scope()) {
                    want(new GateValue(variable, 0), needed);
                    want(new GateValue(variable, 1), needed);
                }
            }
        }
        for (int i = 0; i < needed.size(); i++) wantTerms(needed.get(i).sum, needed.get(i).gate, needed);
        needed.forEach(definition -> add(definition.sum));
        return factors;
    }

    private void wantTerms(BoundedSum sum, IntVar except, List<Definition> needed) {
        for (View term : sum.sum().terms()) {
            if (term.variable().equals(except)) continue;
            if (sum.high() < sum.sum().high()) want(term, true, needed);
            if (sum.low() > 0) want(term, false, needed);
        }
    }

    private void want(View term, boolean low, List<Definition> needed) {
        if (term.size() == 2) want(new GateValue(term.variable(), (term.value(0) == 0) == low ? 0 : 1), needed);
    }

    private void want(GateValue value, List<Definition> needed) {
        List<Definition> own = definitions.remove(value);
        if (own != null) needed.addAll(own);
    }
}
