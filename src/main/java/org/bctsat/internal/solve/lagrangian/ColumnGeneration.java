package org.bctsat.internal.solve.lagrangian;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;

/**
 * Seeks the prices that give the highest bound, for one region after another. In each round the master proposes prices,
 * and the blocks answer with their cheapest paths. The master's prices swing widely, so they are kept in a box around good
 * ones, and the blocks are asked at a point between them and the best so far (Wentges 1997).
 */
final class ColumnGeneration {
    /** The box grows by this factor whenever the best prices within it lie on its edge. */
    private static final int BOX_GROWTH = 4;

    private static final int MOST_BOX_GROWTHS = 16;

    /** The first prices are far from the best, so a box around them that is too small gets only so many rounds. */
    private static final int ROOT_ROUNDS_PER_BOX = 8;

    /** In units of the largest cost: a reduced cost that is closer to 0 is taken for rounding noise. */
    private static final double TOLERANCE = 1e-9;

    private static final int MULTIPLICATIONS_PER_WORK = 100;

    private final Relaxation relaxation;
    private final Pricing pricing;
    private final LongConsumer spend;
    private final Master master;
    private final double smoothing;
    private final double firstBox;
    private final int mostRounds;

    private Region region;
    private int rounds;
    private boolean isRoot = true;
    private int boxGrowths;
    private long effortSpent;

    /** @param root has just been narrowed. It is the first region */
    ColumnGeneration(Relaxation relaxation, Pricing pricing, Region root, Tuning tuning, LongConsumer spend) {
        this.relaxation = relaxation;
        this.pricing = pricing;
        this.spend = spend;
        double unit = 1 + (double) relaxation.largestCost(IntStream.range(0, relaxation.cells()));
        smoothing = tuning.get(Tunables.PRICES_SMOOTHING);
        firstBox = tuning.get(Tunables.PRICES_BOX) * unit;
        mostRounds = tuning.get(Tunables.PRICES_ROUNDS);
        master = new Master(relaxation.masterTargets(), pricing.paths(), TOLERANCE * unit, tuning);
        master.box(root.prices(), firstBox);
        region = root;
    }

    /** The one that it is working on, or has finished last. */
    Region region() {
        return region;
    }

    /** Turns to a region without some cells. False if that has no solution of at most this value. */
    boolean begin(Region wider, BitSet banned, long most) {
        Optional<Region> narrowed = pricing.narrow(wider, banned, most);
        if (narrowed.isEmpty()) return false;
        region = narrowed.get();
        isRoot = false;
        rounds = boxGrowths = 0;
        MasterColumn[] basis = region.basis();
        if (basis != null && !Arrays.equals(basis, master.basis())) master.load(basis);
        master.box(region.prices(), firstBox);
        master.allow(region.cells(relaxation.cells()), pricing.paths());
        return true;
    }

    /** One round. True once the region's bound can rise no more, or its value has passed this one. */
    boolean advance(long most, long budget) {
        boolean isOptimal = master.optimise(budget * MULTIPLICATIONS_PER_WORK);
        spend.accept(1 + (master.effort() - effortSpent) / MULTIPLICATIONS_PER_WORK);
        effortSpent = master.effort();
        boolean isFinished = ++rounds > mostRounds || (isOptimal && (isTight() || !improve(most)));
        if (isFinished) region = new Region(region.blocks(), region.prices(), region.value(), master.basis());
        return isFinished;
    }

    /** Once a region is finished: the master's solution. */
    Mix mix() {
        return new Mix(relaxation, master.mix(), master.value());
    }

    /** Costs are whole numbers, so a bound that would round up to the same one is no better. */
    private boolean isTight() {
        return master.value() <= Math.ceil(relaxation.unscaled(region.value())) + Master.NOISE
                && !master.violatesLinks();
    }

    /** Gives the master new paths, or else a larger box. False if there is no use in either. */
    private boolean improve(long most) {
        for (double weight : new double[] {smoothing, smoothing / 2, 0}) {
            double[] prices = new double[relaxation.links()];
            Arrays.setAll(prices, link -> weight * region.prices()[link] + (1 - weight) * master.prices()[link]);
            long value = pricing.evaluate(region.blocks(), prices, new BitSet());
            if (value > region.value()) region = new Region(region.blocks(), prices, value, null);
            if (region.value() > most) return false;
            if (!master.offer(pricing.paths())) continue;
            if (isRoot && rounds % ROOT_ROUNDS_PER_BOX == 0) growBox();
            return true;
        }
        return growBox();
    }

    private boolean growBox() {
        if (!master.violatesLinks() || boxGrowths == MOST_BOX_GROWTHS) return false;
        master.box(region.prices(), firstBox * Math.pow(BOX_GROWTH, ++boxGrowths));
        return true;
    }
}
