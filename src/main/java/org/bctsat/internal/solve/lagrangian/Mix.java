package org.bctsat.internal.solve.lagrangian;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bctsat.internal.solve.blocks.RelaxedVariable;
import org.bctsat.internal.solve.integer.CaseLiterals;

/** A solution of the master: each block is a mix of paths, whose shares add up to 1. */
final class Mix {
    /** A path of a block, with its share. */
    record Part(int block, int[] cells, double share) {}

    /** The largest first. */
    final List<Part> parts;

    /** Above the lowest that the objective can be. */
    final double cost;

    private final Relaxation relaxation;
    private final double[] shares;

    Mix(Relaxation relaxation, List<Part> parts, double cost) {
        this.relaxation = relaxation;
        this.parts = parts.stream()
                .sorted(Comparator.comparingDouble(part -> -part.share))
                .toList();
        this.cost = cost;
        shares = new double[relaxation.cells()];
        for (Part part : parts) {
            for (int cell : part.cells) shares[cell] += part.share;
        }
    }

    static boolean isFraction(double share) {
        return share > Master.NOISE && share < 1 - Master.NOISE;
    }

    /** Of the paths that have this cell. */
    double share(int cell) {
        return shares[cell];
    }

    /** The mean number of a variable's case. */
    double mean(int variable) {
        double mean = 0;
        int first = relaxation.firstCell[variable];
        for (int cell = first; cell < relaxation.firstCell[variable + 1]; cell++) mean += (cell - first) * shares[cell];
        return mean;
    }

    /** The nearest cases of the engine's variables, for these groups in turn. */
    Map<CaseLiterals, Long> rounded(int[]... groups) {
        Map<CaseLiterals, Long> cases = new LinkedHashMap<>();
        for (int[] variables : groups) {
            for (int variable : variables) {
                RelaxedVariable meaning = relaxation.variables.get(variable);
                long nearest = Math.max(0, Math.min(meaning.cases().length - 1, Math.round(mean(variable))));
                if (meaning.literals() != null) cases.put(meaning.literals(), meaning.cases()[(int) nearest]);
            }
        }
        return cases;
    }
}
