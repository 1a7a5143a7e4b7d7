package org.bctsat.internal.solve.lagrangian;

import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import org.bctsat.internal.solve.blocks.BlockStructure;
import org.bctsat.internal.solve.blocks.RelaxedVariable;
import org.bctsat.internal.solve.integer.CaseLiterals;
import org.bctsat.internal.solve.query.Incumbent;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;
import org.jspecify.annotations.Nullable;

/**
 * Prices the whole problem, and dives for a solution. Then a search tree, which raises the bound, takes turns with dives
 * near the best solution. Each better solution removes the edges whose reduced cost exceeds the gap.
 */
public final class BranchAndPrice {
    /** The solver that has the real problem. */
    public interface Host {
        /** Looks briefly for a better solution with as many of these cases as fit, in their order. */
        void complete(Map<CaseLiterals, Long> cases);

        /** Those of the model's variables in the best solution. */
        Map<CaseLiterals, Long> bestCases();

        /** No solution that beats the best one has a case from the first to the last. */
        void exclude(CaseLiterals variable, long first, long last);

        void spend(long work);

        long work();
    }

    /** After a dive the tree gets half as much work, and more for each dive in a row that has failed, up to a limit. */
    private static final double LEAST_TREE_SHARE = 0.5;

    private static final double TREE_SHARE_PER_FAILURE = 0.05;
    private static final double MOST_TREE_SHARE = 4;

    private final Relaxation relaxation;
    private final Incumbent incumbent;
    private final Host host;
    private final Tuning tuning;
    private final long seed;
    private final Pricing pricing;
    private final ColumnGeneration generation;
    private @Nullable Search search;

    /** Empty if the relaxation has no solution that beats the best one. */
    public static Optional<BranchAndPrice> start(
            BlockStructure structure, Incumbent incumbent, Host host, Tuning tuning, long seed) {
        Relaxation relaxation = new Relaxation(structure);
        Pricing pricing = new Pricing(relaxation, host::spend);
        Region whole = new Region(relaxation.blocks, new double[relaxation.links()], 0, null);
        return pricing.narrow(whole, new BitSet(), relaxation.valueBelow(incumbent.cost()))
                .map(root -> new ColumnGeneration(relaxation, pricing, root, tuning, host::spend))
                .map(generation -> new BranchAndPrice(relaxation, pricing, generation, incumbent, host, tuning, seed));
    }

    private BranchAndPrice(
            Relaxation relaxation,
            Pricing pricing,
            ColumnGeneration generation,
            Incumbent incumbent,
            Host host,
            Tuning tuning,
            long seed) {
        this.relaxation = relaxation;
        this.pricing = pricing;
        this.generation = generation;
        this.incumbent = incumbent;
        this.host = host;
        this.tuning = tuning;
        this.seed = seed;
    }

    /** No solution that beats the best one costs less. */
    public long bound() {
        return search == null ? relaxation.bound(generation.region().value()) : search.bound();
    }

    /** Whether it has yet to finish its first dive. */
    public boolean isStarting() {
        return search == null || search.dives == 0;
    }

    public boolean isDone() {
        return bound() >= incumbent.cost() || (search != null && search.tree.isDone());
    }

    /** One step, which takes about this much work at most. It must not be done. */
    public void advance(long budget) {
        if (search != null) search.advance(budget);
        else if (generation.advance(most(), budget)) search = new Search();
    }

    private long most() {
        return relaxation.valueBelow(incumbent.cost());
    }

    private void complete(Mix mix) {
        host.complete(mix.rounded());
    }

    /** All that follows the pricing of the whole problem. */
    private final class Search {
        private final PriceTree tree = new PriceTree(relaxation, generation, () -> most(), mix -> complete(mix));
        private final RowNeighbourhoods neighbourhoods = new RowNeighbourhoods(relaxation, generation.mix(), seed);
        private Region root = generation.region();
        private long narrowedFor = Long.MAX_VALUE;
        private boolean isRefuted;

        private @Nullable Dive dive;
        private int dives;
        private int failures;

        /** The work that the tree may do before the next dive. */
        private long treeCredit;

        long bound() {
            return isRefuted ? Long.MAX_VALUE : Math.max(relaxation.bound(root.value()), tree.bound());
        }

        void advance(long budget) {
            if (dive != null) advanceDive(dive, budget);
            else if (!tree.isBusy() && most() < narrowedFor) narrowRoot();
            else if (tree.isBusy() || isTreesTurn()) advanceTree(budget);
            else beginDive();
        }

        private boolean isTreesTurn() {
            boolean mayDive = tuning.get(Tunables.PRICES_DIVES) && (dives == 0 || incumbent.cost() != Incumbent.NONE);
            return !mayDive || (tuning.get(Tunables.PRICES_TREE) && treeCredit > 0);
        }

        private void advanceTree(long budget) {
            long before = host.work();
            tree.advance(root, budget);
            treeCredit -= host.work() - before + 1;
        }

        private void narrowRoot() {
            narrowedFor = most();
            failures = 0;
            Optional<Region> narrowed = pricing.narrow(root, new BitSet(), narrowedFor);
            isRefuted = narrowed.isEmpty();
            root = narrowed.orElse(root);
            if (tuning.get(Tunables.PRICES_FIXING)) excludeLostCases();
        }

        private void excludeLostCases() {
            boolean[] present = root.cells(relaxation.cells());
            for (Block block : root.blocks()) {
                for (int variable : block.variables) {
                    RelaxedVariable meaning = relaxation.variables.get(variable);
                    CaseLiterals literals = meaning.literals();
                    long[] cases = meaning.cases();
                    int first = relaxation.firstCell[variable];
                    for (int from = 0, to;
                            literals != null && meaning.isListed() && from < cases.length;
                            from = to + 1) {
                        to = from;
                        while (to < cases.length && !present[first + to]) to++;
                        if (to > from) host.exclude(literals, cases[from], cases[to - 1]);
                    }
                }
            }
        }

        private void beginDive() {
            long before = host.work();
            BitSet banned = dives == 0 ? new BitSet() : neighbourhoods.choose(host.bestCases());
            pricing.keepPassable(root.blocks(), banned);
            if (generation.begin(root, banned, most())) dive = new Dive(relaxation, generation, mix -> complete(mix));
            else endDive(0);
            creditTree(host.work() - before);
        }

        private void advanceDive(Dive running, long budget) {
            long before = host.work();
            running.advance(most(), budget);
            creditTree(host.work() - before);
            if (running.isOver()) endDive(running.depth());
        }

        private void endDive(int depth) {
            if (dives++ > 0) neighbourhoods.note(depth);
            failures++;
            dive = null;
        }

        /** The first dive, which is far longer than the others, earns it nothing. */
        private void creditTree(long work) {
            double share = Math.min(MOST_TREE_SHARE, LEAST_TREE_SHARE + TREE_SHARE_PER_FAILURE * failures);
            if (dives > 0) treeCredit += (long) (share * (double) work) + 1;
        }
    }
}
