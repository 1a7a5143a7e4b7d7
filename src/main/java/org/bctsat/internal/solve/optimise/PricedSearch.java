package org.bctsat.internal.solve.optimise;

import java.util.Map;
import java.util.Optional;
import org.bctsat.internal.solve.blocks.BlockFinder;
import org.bctsat.internal.solve.blocks.BlockStructure;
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

    /** A bound is worth going on with if it has come this share of the way from the trivial bound to the best one. */
    private static final double FAIR = 0.5;

    private final CostEngine costs;
    private final RelationForms forms;
    private final long seed;
    private final boolean isExact;
    private @Nullable BlockFinder finder;
    private @Nullable PricedMethod search;
    private long steps;
    private long raised;

    // The cost of its last solution that was the best, and the steps that it had taken by then.
    private long found = Long.MIN_VALUE;
    private long stepsToBest;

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

    /** Annealing leads at first and after each best solution; branch and price while its bound is good. */
    @Override
    public boolean leads() {
        Incumbent incumbent = costs.incumbent;
        if (search == null) return false;
        if (!isExact) return search.isStarting() || steps < costs.tuning.get(Tunables.ANNEAL_PATIENCE) * stepsToBest;
        double raise = (double) search.bound() - (double) costs.offset;
        if (raise <= FAIR * ((double) incumbent.bound() - (double) costs.offset)) return false;
        double gap = (double) incumbent.cost() - (double) search.bound();
        return search.isStarting() || found == incumbent.cost() || gap <= CLOSE * (gap + raise);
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
                        (long) tuning.get(Tunables.ANNEAL_LINKS)
                                * costs.engine.model().variables().size(),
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
        long before = costs.incumbent.cost();
        if (costs.cdcl.solve(Long.MAX_VALUE, conflicts) == SearchOutcome.SOLVED && costs.accept() < before) {
            found = costs.incumbent.cost();
            stepsToBest = steps;
        }
        costs.cdcl.phases().followGuide(true);
        costs.cdcl.backtrack(0);
    }

    @Override
    public void spend(long work) {
        costs.cdcl.spend(work);
    }
}
