package org.bctsat.internal.solve.engine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.bctsat.internal.solve.cdcl.Branching;
import org.bctsat.internal.solve.cdcl.Literals;
import org.bctsat.internal.solve.integer.CaseLiterals;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.model.Variable;

/**
 * Branches as a constraint solver does: on a variable with few values left for its part in recent conflicts (Boussemart et
 * al. 2004), and on the same one again until it has a value that holds.
 */
public final class WeightedDegree implements Branching {
    private static final double HIGHEST_WEIGHT = 1e150;

    private final OpenCases open;
    private final double[] weights;
    private final long[] stamps;
    private final double decay;
    private double increment = 1;
    private long conflicts;
    private int latest = OpenCases.NONE;
    private int culprit = OpenCases.NONE;

    public WeightedDegree(Engine engine, List<Variable> variables) {
        open = new OpenCases(engine, variables);
        decay = engine.cdcl().tuning().get(Tunables.DEGREE_DECAY);
        weights = new double[open.variables.size()];
        stamps = new long[weights.length];
        Arrays.fill(weights, 1);
    }

    @Override
    public int next() {
        open.update();
        int best = culprit != OpenCases.NONE && open.count(culprit) > 1 ? culprit : best();
        if (best != culprit) culprit = OpenCases.NONE;
        latest = best;
        if (best == OpenCases.NONE) return Literals.NONE;
        CaseLiterals cases = open.variables.get(best);
        return cases.decisionFor(cases.favourite());
    }

    @Override
    public void noteConflict(IntArrayList booleans) {
        conflicts++;
        if (culprit == OpenCases.NONE) culprit = latest;
        for (int i = 0; i < booleans.size(); i++) {
            int variable = open.ownerOf(booleans.getInt(i));
            if (variable == OpenCases.NONE || stamps[variable] == conflicts) continue;
            stamps[variable] = conflicts;
            weights[variable] += increment;
        }
        increment /= decay;
        if (increment < HIGHEST_WEIGHT) return;
        increment /= HIGHEST_WEIGHT;
        Arrays.setAll(weights, variable -> weights[variable] / HIGHEST_WEIGHT);
    }

    /** NONE if all have values, or there is no time to compare them. */
    private int best() {
        if (!open.mayScan()) return OpenCases.NONE;
        int best = OpenCases.NONE;
        double highest = -1;
        for (int variable = 0; variable < weights.length; variable++) {
            if (weights[variable] <= 2 * highest) continue;
            long count = open.count(variable);
            if (count <= 1 || weights[variable] <= highest * (double) count) continue;
            best = variable;
            highest = weights[variable] / (double) count;
        }
        return best;
    }
}
