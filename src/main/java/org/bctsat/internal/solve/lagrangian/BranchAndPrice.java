package org.bctsat.internal.solve.lagrangian;

import java.util.BitSet;
import java.util.Optional;
import org.bctsat.internal.solve.blocks.BlockStructure;
import org.bctsat.internal.solve.query.Incumbent;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;
import org.jspecify.annotations.Nullable;

/**
 * Prices the whole problem, starting from the multipliers of the augmented Lagrangian. It dives once for a solution, and
 * then branches. Each better solution removes the edges whose reduced cost exceeds the gap.
 */
public final class BranchAndPrice implements PricedMethod {
    private final Relaxation relaxation;
    private final Incumbent incumbent;
    private final Host host;
    private final Tuning tuning;
    private final Pricing pricing;
    private final AugmentedLagrangian warmUp;
    private @Nullable ColumnGeneration generation;
    private @Nullable Search search;
    private boolean isRefuted;

    public BranchAndPrice(BlockStructure structure, Incumbent incumbent, Host host, Tuning tuning, long seed) {
        this.incumbent = incumbent;
        this.host = host;
        this.tuning = tuning;
        warmUp = new AugmentedLagrangian(structure, tuning.get(Tunables.PRICES_WARM_UP), incumbent, host, tuning, seed);
        relaxation = warmUp.relaxation;
        pricing = warmUp.pricing;
    }

    @Override
    public long bound() {
        if (isRefuted) return Long.MAX_VALUE;
        if (generation == null) return warmUp.bound();
        return search == null ? relaxation.bound(generation.region().value()) : search.bound();
    }

    @Override
    public boolean isStarting() {
        return search == null || search.isDiving;
    }

    @Override
    public boolean isDone() {
        return bound() >= incumbent.cost() || (search != null && search.tree.isDone());
    }

    @Override
    public void advance(long budget) {
        if (search != null) search.advance(budget);
        else if (generation != null) {
            if (generation.advance(most(), budget)) search = new Search(generation);
        } else if (warmUp.isMixing() && !warmUp.isDone()) warmUp.advance(budget);
        else generation = new ColumnGeneration(relaxation, pricing, narrow(warmUp.best()), tuning, host::spend);
    }

    private long most() {
        return relaxation.valueBelow(incumbent.cost());
    }

    private Region narrow(Region region) {
        Optional<Region> narrowed = pricing.narrow(region, new BitSet(), most());
        isRefuted = narrowed.isEmpty();
        return narrowed.orElse(region);
    }

    private void complete(Mix mix) {
        host.complete(mix.rounded(relaxation.inRows, relaxation.totals));
    }

    /** All that follows the pricing of the whole problem. */
    private final class Search {
        private final ColumnGeneration columns;
        private final PriceTree tree;
        private Region root;
        private long narrowedFor = Long.MAX_VALUE;
        private boolean isDiving = tuning.get(Tunables.PRICES_DIVE);
        private int fixedRows;

        Search(ColumnGeneration columns) {
            this.columns = columns;
            root = columns.region();
            tree = new PriceTree(relaxation, columns, () -> most(), mix -> complete(mix));
        }

        long bound() {
            return Math.max(relaxation.bound(root.value()), tree.bound());
        }

        void advance(long budget) {
            if (isDiving) isDiving = !columns.advance(most(), budget) || fixRow();
            else if (!tree.isBusy() && most() < narrowedFor) narrowRoot();
            else tree.advance(root, budget);
        }

        /** Fixes the row whose best path has the largest share, for the others to be priced anew. False at the end of the dive. */
        private boolean fixRow() {
            if (columns.region().value() > most()) return false;
            Mix mix = columns.mix();
            for (Mix.Part part : mix.parts) {
                if (!relaxation.isRow(part.block()) || !Mix.isFraction(part.share())) continue;
                BitSet banned = new BitSet();
                int[] variables = relaxation.blocks[part.block()].variables;
                for (int i = 0; i < variables.length; i++)
                    relaxation.banOthers(variables[i], part.cells()[i], part.cells()[i], banned);
                // Only rounding errors can make it fix more rows than there are.
                return fixedRows++ < relaxation.blocks.length && columns.begin(columns.region(), banned, most());
            }
            complete(mix);
            return false;
        }

        private void narrowRoot() {
            narrowedFor = most();
            root = narrow(root);
        }
    }
}
