package org.bctsat.search;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.bctsat.propagation.Domains;
import org.bctsat.propagation.Network;

/** Chooses the variable to branch on: a small domain, and constraints that have often failed. */
final class WeightedDegree {
    static final int NONE = -1;
    private static final double TIE_BREAK = 1e-6;

    private final Network network;
    private final Domains domains;
    private final int[][] scopes;
    private final double[] weights;
    private final double[] tieBreaks;
    private final double[] scores;
    private final int[] sizes;

    WeightedDegree(Network network) {
        this.network = network;
        domains = network.domains();
        scopes = network.scopes();
        weights = new double[scopes.length];
        Arrays.fill(weights, 1);
        tieBreaks = new double[domains.count()];
        Arrays.fill(tieBreaks, TIE_BREAK);
        scores = new double[tieBreaks.length];
        sizes = new int[tieBreaks.length];
    }

    void shuffle(SplittableRandom random) {
        Arrays.setAll(tieBreaks, variable -> TIE_BREAK * (1 + random.nextDouble()));
    }

    /** After propagation has failed. */
    void blame() {
        if (network.failed() != Network.CLAUSE) weights[network.failed()]++;
    }

    /** Booleans that were added for clauses come last. */
    int choose() {
        for (int variable = 0; variable < sizes.length; variable++) sizes[variable] = domains.size(variable);
        System.arraycopy(tieBreaks, 0, scores, 0, scores.length);
        domains.spend(sizes.length + 4L * scopes.length);
        for (int constraint = 0; constraint < scopes.length; constraint++) {
            int open = 0;
            for (int variable : scopes[constraint]) open += sizes[variable] > 1 ? 1 : 0;
            if (open < 2) continue;
            double share = weights[constraint] / (open - 1);
            for (int variable : scopes[constraint]) scores[variable] += share;
        }
        int best = NONE;
        for (int variable = 0; variable < sizes.length; variable++) {
            if (sizes[variable] > 1
                    && (best == NONE || scores[variable] * sizes[best] > scores[best] * sizes[variable]))
                best = variable;
        }
        for (int added = sizes.length; best == NONE && added < domains.count(); added++) {
            if (domains.size(added) > 1) best = added;
        }
        return best;
    }
}
