package org.bctsat.internal.solve.lagrangian;

import java.util.List;
import java.util.SplittableRandom;

/** The primal and the dual simplex method on a basis, both with Devex pricing (Harris 1973). */
final class Simplex {
    /** Reading an entry of a sparse column takes as long as so many multiplications in a dense vector. */
    private static final int SPARSE_EFFORT = 4;

    /** By block, what its key costs beyond the prices of its entries. */
    final double[] blockPrices;

    long pivots;

    private final Basis basis;
    private final double tolerance;
    private final SplittableRandom random = new SplittableRandom(0);

    /** @param tolerance a reduced cost that is closer to 0 counts as 0 */
    Simplex(Basis basis, int blocks, double tolerance) {
        this.basis = basis;
        this.tolerance = tolerance;
        blockPrices = new double[blocks];
    }

    void priceBlocks() {
        for (int block = 0; block < blockPrices.length; block++)
            blockPrices[block] = basis.key(block).cost - dot(basis.key(block), basis.prices);
    }

    /** The blocks must have been priced. */
    double reducedCost(MasterColumn column) {
        if (column.isBasic) return 0;
        return column.cost - dot(column, basis.prices) - (column.isPath() ? blockPrices[column.block] : 0);
    }

    boolean isNegative(double reducedCost) {
        return reducedCost < -tolerance;
    }

    /**
     * Lowers the cost of a feasible basis, for at most so many pivots.
     *
     * @param candidates with their reduced costs, the lowest first
     */
    void primal(List<MasterColumn> candidates, int mostPivots) {
        for (MasterColumn column : candidates) column.weight = 1;
        MasterColumn entering = candidates.get(0);
        for (int i = 0; i < mostPivots && isNegative(entering.reducedCost); i++) {
            basis.computeRates(entering);
            int place = basis.blockingPlace();
            // Only rounding can make the master seem unbounded.
            if (place == Basis.NOWHERE) return;
            basis.pivot(entering, place).lastUse = ++pivots;
            entering = steepest(candidates, entering);
        }
    }

    /**
     * Makes the basis feasible, and raises its cost as little as it can, for at most so many pivots. False if no candidate can
     * mend some place.
     */
    boolean dual(List<MasterColumn> candidates, int mostPivots) {
        // Negative reduced costs are left to the primal method, and equal ones would make this one stall.
        for (MasterColumn column : candidates)
            column.reducedCost = Math.max(0, column.reducedCost) + tolerance * random.nextDouble(100, 200);
        basis.resetWeights();
        for (int i = 0, place = basis.worstPlace(); i < mostPivots && place != Basis.NOWHERE; i++) {
            computeRow(candidates, place);
            MasterColumn entering = null;
            for (MasterColumn column : candidates) {
                if (column.weight > Basis.LEAST_PIVOT && (entering == null || ratio(column) < ratio(entering)))
                    entering = column;
            }
            if (entering == null) return false;
            double step = entering.reducedCost / entering.weight;
            basis.computeRates(entering);
            MasterColumn leaving = basis.pivot(entering, place);
            for (MasterColumn column : candidates)
                column.reducedCost = Math.max(0, column.reducedCost - step * column.weight);
            leaving.reducedCost = step;
            leaving.lastUse = ++pivots;
            place = basis.worstPlace();
        }
        return true;
    }

    /** The tolerance makes a large pivot win a near tie. */
    private double ratio(MasterColumn column) {
        return (column.reducedCost + tolerance) / column.weight;
    }

    /** Gives each candidate as its weight how fast it moves the share at a place towards 0. */
    private void computeRow(List<MasterColumn> candidates, int place) {
        double[] row = basis.row(place);
        double[] ofKeys = new double[blockPrices.length];
        for (int block = 0; block < ofKeys.length; block++)
            ofKeys[block] = dot(basis.key(block), row) - (place == row.length + block ? 1 : 0);
        int sign = basis.shareAt(place) < 0 ? -1 : 1;
        for (MasterColumn column : candidates)
            column.weight =
                    column.isBasic ? 0 : sign * (dot(column, row) - (column.isPath() ? ofKeys[column.block] : 0));
    }

    /** Brings the reduced costs and weights up to date after a pivot, and returns the best column to enter next. */
    private MasterColumn steepest(List<MasterColumn> candidates, MasterColumn entered) {
        priceBlocks();
        double gain = entered.reducedCost;
        double weight = entered.weight;
        MasterColumn best = entered;
        double highest = 0;
        for (MasterColumn column : candidates) {
            double reduced = reducedCost(column);
            double change = (column.reducedCost - reduced) / gain;
            column.weight = column.isBasic ? 1 : Math.max(column.weight, change * change * weight);
            column.reducedCost = reduced;
            if (isNegative(reduced) && reduced * reduced > highest * column.weight) {
                highest = reduced * reduced / column.weight;
                best = column;
            }
        }
        return best;
    }

    private double dot(MasterColumn column, double[] byLink) {
        basis.effort += SPARSE_EFFORT * (column.links.length + 6L);
        return column.dot(byLink);
    }
}
