package org.bctsat.internal.solve.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import org.bctsat.internal.solve.propagation.Domains;
import org.bctsat.internal.solve.propagation.Network;
import org.bctsat.internal.support.tuning.Tuning;

/**
 * Chooses what to try next. The variable has a small domain for its score, which is one of two measures of its part in
 * earlier failures. The value is the one that it last had.
 */
final class Brancher {
    static final int NONE = -1;

    enum Score {
        /** How often its open constraints have failed. It keeps a refutation small. */
        WEIGHTED_DEGREE,
        /** How often and how lately a decision on it has failed. It goes to where a near solution needs repair. */
        FAILURE_RATE
    }

    /** Far below the weight of one failure. */
    private static final double TIE_BREAK = 1e-6;

    private final Network network;
    private final Domains domains;
    private final int[][] scopes;
    private final double[] weights;
    private final long choiceCost;
    private final ScanBudget scans;

    // By variable.
    private final double[] tieBreaks;
    private final double[] decisions;
    private final double[] failures;
    private final double[] lastFailures;
    private final int[] savedValues;
    private final int[] sizes;
    private final double[] scores;

    private long allFailures;

    /** The variable that was chosen or has failed last. */
    private int latest;

    private BitSet first = new BitSet();

    /** A seed breaks ties between variables, and picks the values to try first. */
    Brancher(Network network, OptionalLong seed, Tuning tuning) {
        scans = new ScanBudget(tuning);
        this.network = network;
        domains = network.domains();
        scopes = network.scopes();
        weights = new double[scopes.length];
        Arrays.fill(weights, 1);
        int count = domains.count();
        long cost = 3L * count;
        for (int[] scope : scopes) cost += scope.length;
        choiceCost = cost;
        tieBreaks = new double[count];
        decisions = new double[count];
        failures = new double[count];
        lastFailures = new double[count];
        savedValues = new int[count];
        sizes = new int[count];
        scores = new double[count];

        Arrays.fill(tieBreaks, TIE_BREAK);
        if (seed.isEmpty()) return;
        SplittableRandom random = new SplittableRandom(seed.getAsLong());
        for (int variable = 0; variable < count; variable++) {
            tieBreaks[variable] *= 1 + random.nextDouble();
            savedValues[variable] = random.nextInt(domains.capacity(variable));
        }
    }

    /** After propagation has failed on a change to this variable. */
    void blame(int variable) {
        allFailures++;
        if (network.failed() != Network.CLAUSE) weights[network.failed()]++;
        latest = variable;
        failures[variable]++;
        lastFailures[variable] = allFailures;
    }

    /** These variables are decided before all others. */
    void decideFirst(BitSet variables) {
        first = variables;
    }

    void suggest(int variable, int value) {
        savedValues[variable] = value;
    }

    boolean comesFirst(int variable) {
        return first.get(variable);
    }

    int value(int variable) {
        return domains.next(variable, savedValues[variable]);
    }

    /** {@link #NONE} if all have values. */
    int variable(Score score) {
        int next = scans.grants(choiceCost, domains.work(), allFailures) ? NONE : nextInOrder();
        if (next == NONE) next = best(score);
        if (next == NONE) return NONE;
        decisions[next]++;
        latest = next;
        return next;
    }

    /** The first open variable from the latest on, going round at the end; NONE if others may have to come first. */
    private int nextInOrder() {
        for (int step = 0; step < sizes.length; step++) {
            int variable = (latest + step) % sizes.length;
            domains.spend(1);
            if (domains.size(variable) > 1) return first.isEmpty() || first.get(variable) ? variable : NONE;
        }
        return NONE;
    }

    private int best(Score score) {
        domains.spend(choiceCost);
        for (int variable = 0; variable < sizes.length; variable++) {
            sizes[variable] = domains.size(variable);
            if (sizes[variable] == 1) savedValues[variable] = domains.next(variable, 0);
        }
        if (score == Score.WEIGHTED_DEGREE) weighDegrees();
        else rateFailures();
        int best = NONE;
        for (int variable = first.nextSetBit(0); variable >= 0; variable = first.nextSetBit(variable + 1))
            best = better(best, variable);
        if (best == NONE) for (int variable = 0; variable < sizes.length; variable++) best = better(best, variable);
        return best;
    }

    private int better(int best, int variable) {
        return sizes[variable] > 1 && (best == NONE || scores[variable] * sizes[best] > scores[best] * sizes[variable])
                ? variable
                : best;
    }

    private void weighDegrees() {
        for (int variable = 0; variable < scores.length; variable++)
            scores[variable] = tieBreaks[variable] + failures[variable];
        for (int constraint = 0; constraint < scopes.length; constraint++) {
            int open = 0;
            for (int variable : scopes[constraint]) open += sizes[variable] > 1 ? 1 : 0;
            if (open < 2) continue;
            double share = weights[constraint] / (open - 1);
            for (int variable : scopes[constraint]) scores[variable] += share;
        }
    }

    private void rateFailures() {
        for (int variable = 0; variable < scores.length; variable++) {
            if (sizes[variable] == 1) continue;
            double rate = (failures[variable] + 0.5) / (decisions[variable] + 1);
            scores[variable] = tieBreaks[variable] + rate + 1 / (allFailures - lastFailures[variable] + 1);
        }
    }
}
