package org.bctsat.internal.solve.lagrangian;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** Chooses how to branch on a mix, by what such branches have added to the cost before: their pseudocosts. */
final class Splits {
    /** Until they have been tried, totals are expected to gain so many times as much as a case in a row. */
    private static final int PROMISE_OF_TOTALS = 100;

    /**
     * A branch: the variable takes one of the cells from the first to the last or, unless it keeps them, any other.
     *
     * @param share of those cells in the mix
     */
    record Branch(int variable, int first, int last, double share, boolean isTotal, boolean keeps) {
        Branch opposite() {
            return new Branch(variable, first, last, share, isTotal, !keeps);
        }

        /** How far it moves the mix. */
        double distance() {
            return keeps ? 1 - share : share;
        }
    }

    private final Relaxation relaxation;

    // Two entries for each cell, and then one for all the rows and one for all the totals.
    private final double[] gains;
    private final int[] trials;

    Splits(Relaxation relaxation) {
        this.relaxation = relaxation;
        gains = new double[2 * relaxation.cells() + 2];
        trials = new int[gains.length];
    }

    /** The two branches of the best split, the nearer first. None if the rows and the means of the totals are whole. */
    List<Branch> choose(Mix mix) {
        List<Branch> candidates = byCases(relaxation.inRows, false, mix);
        for (int variable : relaxation.totals) {
            int first = relaxation.firstCell[variable];
            double mean = mix.mean(variable);
            int last = first + (int) mean;
            if (Mix.isFraction(mean % 1) && last + 1 < relaxation.firstCell[variable + 1])
                candidates.add(new Branch(variable, first, last, 1 - mean % 1, true, true));
        }
        return best(candidates);
    }

    /** For a mix that seemed whole but gave no solution at its cost. None if it is whole indeed. */
    List<Branch> chooseAmongTotals(Mix mix) {
        return best(byCases(relaxation.totals, true, mix));
    }

    /** Adds the cells that the branch rules out. */
    void ban(Branch branch, BitSet banned) {
        if (branch.keeps) relaxation.banOthers(branch.variable, branch.first, branch.last, banned);
        else banned.set(branch.first, branch.last + 1);
    }

    void learn(Branch branch, double gain) {
        for (int entry : new int[] {ownEntry(branch), commonEntry(branch)}) {
            gains[entry] += Math.max(0, gain) / branch.distance();
            trials[entry]++;
        }
    }

    private List<Branch> byCases(int[] variables, boolean areTotals, Mix mix) {
        List<Branch> candidates = new ArrayList<>();
        for (int variable : variables) {
            for (int cell = relaxation.firstCell[variable]; cell < relaxation.firstCell[variable + 1]; cell++) {
                if (Mix.isFraction(mix.share(cell)))
                    candidates.add(new Branch(variable, cell, cell, mix.share(cell), areTotals, true));
            }
        }
        return candidates;
    }

    private List<Branch> best(List<Branch> candidates) {
        return candidates.stream()
                .max(Comparator.comparingDouble(branch -> expectedGain(branch) * expectedGain(branch.opposite())))
                .map(branch -> branch.share >= 0.5 ? branch : branch.opposite())
                .map(nearer -> List.of(nearer, nearer.opposite()))
                .orElse(List.of());
    }

    /** The mean of its kind counts as one trial of its own. */
    private double expectedGain(Branch branch) {
        int common = commonEntry(branch);
        double usual = (gains[common] + (branch.isTotal ? PROMISE_OF_TOTALS : 1)) / (trials[common] + 1);
        return branch.distance() * (gains[ownEntry(branch)] + usual) / (trials[ownEntry(branch)] + 1);
    }

    private static int ownEntry(Branch branch) {
        return 2 * branch.last + (branch.keeps ? 0 : 1);
    }

    private int commonEntry(Branch branch) {
        return gains.length - (branch.isTotal ? 1 : 2);
    }
}
