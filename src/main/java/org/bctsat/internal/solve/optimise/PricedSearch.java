package org.bctsat.internal.solve.optimise;

import java.util.Map;
import java.util.Optional;
import org.bctsat.internal.solve.blocks.BlockFinder;
import org.bctsat.internal.solve.blocks.BlockStructure;
import org.bctsat.internal.solve.cdcl.Literals;
import org.bctsat.internal.solve.cdcl.SearchOutcome;
import org.bctsat.internal.solve.integer.CaseLiterals;
import org.bctsat.internal.solve.lagrangian.AugmentedLagrangian;
import org.bctsat.internal.solve.lagrangian.BranchAndPrice;
import org.bctsat.internal.solve.lagrangian.PricedMethod;
import org.bctsat.internal.solve.propagation.RelationForms;
import org.bctsat.internal.solve.query.Incumbent;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;
import org.jspecify.annotations.Nullable;

/** Prices on an engine's problem. The engine turns what the relaxation proposes into solutions. */
final class PricedSearch implements Strategy, PricedMethod.Host {
    /** A bound is close if it leaves at most this share of the way from the trivial bound to the best cost. */
    private static final double CLOSE = 0.2;

    private final CostEngine costs;
    private final RelationForms forms;
    private final long seed;
    private final boolean isExact;
    private @Nullable BlockFinder finder;
    private @Nullable PricedMethod search;
    private long steps;
    private long raised;

    /** The cost of the last solution that it has found. */
    private long found = Long.MIN_VALUE;

    /** @param isExact whether to branch and price, or else to anneal on smaller blocks */
    PricedSearch(CostEngine costs, RelationForms forms, boolean isExact, long seed) {
        this.isExact = isExact;
        this.costs = costs;
        this.forms = forms;
        this.seed = seed;
    }

    boolean isDone() {
        return search == null ? finder == null && steps > 0 : search.isDone();
    }

    /** Terms of the cost that have no useful limit of their own get one from the first solution. */
    @Override
    public boolean isIdle() {
        return isDone()
                || (costs.incumbent.cost() == Incumbent.NONE
                        && costs.engine.flat().objectives().get(0).expanded().hasWideTerm());
    }

    /** Changes with each step towards the blocks, and then with the bound that it has raised and the cost that it has found. */
    @Override
    public long progress() {
        return search == null ? steps : raised + found;
    }

    /** It has yet to show what it can do, or has found the best solution, or has a close bound. */
    @Override
    public boolean leads() {
        Incumbent incumbent = costs.incumbent;
        if (search == null || search.isDone()) return finder != null && incumbent.cost() == Incumbent.NONE;
        if (found == incumbent.cost()) return true;
        if (search.bound() <= costs.offset) return search.isStarting() && incumbent.cost() == Incumbent.NONE;
        double gap = (double) incumbent.cost() - (double) search.bound();
        return search.isStarting() || gap <= CLOSE * ((double) incumbent.cost() - (double) costs.offset);
    }

    @Override
    public void advance(long budget) {
        if (search != null) search.advance(budget);
        else if (finder == null) findBlocks();
        else if (!finder.advance()) begin(finder.finish());
        steps++;
        if (search == null || search.bound() <= costs.incumbent.bound()) return;
        raised = search.bound();
        costs.incumbent.raiseBound(raised);
    }

    private void findBlocks() {
        Tuning tuning = costs.tuning;
        BlockFinder.Limits limits = isExact
                ? new BlockFinder.Limits(
                        tuning.get(Tunables.BLOCKS_PROBLEM_SIZE),
                        tuning.get(Tunables.BLOCKS_LINKS),
                        tuning.get(Tunables.BLOCKS_EDGES),
                        tuning.get(Tunables.BLOCKS_EDGES_EACH))
                : new BlockFinder.Limits(
                        tuning.get(Tunables.ANNEAL_PROBLEM_SIZE),
                        tuning.get(Tunables.ANNEAL_LINKS),
                        tuning.get(Tunables.ANNEAL_EDGES),
                        tuning.get(Tunables.ANNEAL_EDGES_EACH));
        if (costs.restart())
            finder = BlockFinder.start(costs.engine, forms, limits).orElse(null);
    }

    private void begin(Optional<BlockStructure> structure) {
        finder = null;
        if (structure.isEmpty()) return;
        search = isExact
                ? new BranchAndPrice(structure.get(), costs.incumbent, this, costs.tuning, seed)
                : new AugmentedLagrangian(
                        structure.get(),
                        costs.tuning.get(Tunables.ANNEAL_FIRST_CYCLE),
                        costs.incumbent,
                        this,
                        costs.tuning,
                        seed);
    }

    @Override
    public void complete(Map<CaseLiterals, Long> cases) {
        if (!costs.restart()) return;
        new RowSorting(costs.engine).sort(cases);
        cases.forEach(costs::fix);
        costs.cdcl.phases().followGuide(false);
        costs.preferLowCosts();
        long conflicts = costs.cdcl.conflicts() + costs.tuning.get(Tunables.LNS_CONFLICTS);
        if (costs.cdcl.solve(Long.MAX_VALUE, conflicts) == SearchOutcome.SOLVED) found = costs.accept();
        costs.cdcl.phases().followGuide(true);
        costs.cdcl.backtrack(0);
    }

    @Override
    public void exclude(CaseLiterals variable, long first, long last) {
        costs.cdcl.backtrack(0);
        variable.exclude(Literals.TRUE, first, last);
    }

    @Override
    public void spend(long work) {
        costs.cdcl.spend(work);
    }
}
