package org.bctsat.internal.solve.lagrangian;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.bctsat.internal.support.runtime.Interrupts;

/** Finds the cheapest paths of blocks under given prices, in exact arithmetic. All that is proved is proved here. */
final class Pricing {
    static final int EDGES_PER_WORK = 12;

    private final Relaxation relaxation;
    private final LongConsumer spend;
    private final long[] reducedCosts;
    private final long[] below;

    /** By block, as of the last evaluation. */
    private final int[][] paths;

    Pricing(Relaxation relaxation, LongConsumer spend) {
        this.relaxation = relaxation;
        this.spend = spend;
        reducedCosts = new long[relaxation.cells()];
        below = new long[relaxation.mostNodes()];
        paths = new int[relaxation.blocks.length][];
    }

    /** The value that these prices prove for the solutions without the banned cells. */
    long evaluate(Block[] blocks, double[] prices, BitSet banned) {
        long value = relaxation.charge(prices, reducedCosts);
        banned.stream().forEach(cell -> reducedCosts[cell] = Block.INFINITE);
        spend.accept(1 + reducedCosts.length / 4);
        for (int block = 0; block < blocks.length; block++) {
            long cheapest = cheapest(blocks[block]);
            if (Block.isInfinite(cheapest)) return Block.INFINITE;
            paths[block] = blocks[block].cheapestPath(reducedCosts, below);
            value += cheapest;
        }
        return value;
    }

    /** The cheapest path of each block, if the last evaluation has found them. */
    MasterColumn[] paths() {
        MasterColumn[] columns = new MasterColumn[paths.length];
        Arrays.setAll(columns, block -> relaxation.column(block, paths[block]));
        return columns;
    }

    /**
     * The region without the banned cells, and without the edges whose reduced cost alone would take a solution above this
     * value. Empty if that leaves no solution.
     */
    Optional<Region> narrow(Region region, BitSet banned, long most) {
        long value = region.value() > most ? region.value() : evaluate(region.blocks(), region.prices(), banned);
        if (value > most) return Optional.empty();
        Block[] blocks = region.blocks().clone();
        for (int block = 0; block < blocks.length; block++) {
            // The two ends of a range also stand for the values between them, which may be cheap enough.
            if (!relaxation.variables.get(blocks[block].variables[0]).isListed()) continue;
            spend.accept(3L * blocks[block].edges() / EDGES_PER_WORK);
            blocks[block] = blocks[block].within(cheapest(blocks[block]) + most - value, reducedCosts, below);
        }
        return Optional.of(new Region(blocks, region.prices(), Math.max(value, region.value()), region.basis()));
    }

    private long cheapest(Block block) {
        Interrupts.check();
        spend.accept(8L + block.variables.length + block.edges() / EDGES_PER_WORK);
        return block.cheapest(reducedCosts, below);
    }
}
