package org.bctsat.internal.solve.optimise;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.bctsat.internal.solve.blocks.BlockFinder;
import org.bctsat.internal.solve.blocks.BlockStructure;
import org.bctsat.internal.solve.cdcl.Literals;
import org.bctsat.internal.solve.cdcl.SearchOutcome;
import org.bctsat.internal.solve.engine.VariableLiterals;
import org.bctsat.internal.solve.integer.CaseLiterals;
import org.bctsat.internal.solve.lagrangian.BranchAndPrice;
import org.bctsat.internal.solve.propagation.RelationForms;
import org.bctsat.internal.solve.query.Incumbent;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.model.Solution;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/** Branch and price on an engine's problem. The engine turns what the relaxation proposes into solutions. */
final class PricedSearch implements BranchAndPrice.Host {
    /** A bound is close if it leaves at most this share of the way from the trivial bound to the best cost. */
    private static final double CLOSE = 0.2;

    private final CostEngine costs;
    private final RelationForms forms;
    private final long seed;
    private @Nullable BlockFinder finder;
    private @Nullable BranchAndPrice search;
    private long steps;

    /** The cost of the last solution that it has found. */
    private long found = Long.MIN_VALUE;

    PricedSearch(CostEngine costs, RelationForms forms, long seed) {
        this.costs = costs;
        this.forms = forms;
        this.seed = seed;
    }

    boolean isDone() {
        return search == null ? finder == null && steps > 0 : search.isDone();
    }

    /** Terms of the cost that have no useful limit of their own get one from the first solution. */
    boolean needsSolution() {
        return costs.engine.flat().objectives().get(0).expanded().hasWideTerm();
    }

    /** Changes with each step towards the blocks, and then with the bound. */
    long progress() {
        return search == null ? steps : search.bound();
    }

    /**
     * Whether it deserves most of the time: it has the best bound, and either that is close, or it has yet to dive, or it has
     * found the best solution.
     */
    boolean leads() {
        Incumbent incumbent = costs.incumbent;
        if (search == null || search.isDone() || search.bound() < incumbent.bound() || search.bound() <= costs.offset)
            return false;
        double gap = (double) incumbent.cost() - (double) incumbent.bound();
        return search.isStarting()
                || found == incumbent.cost()
                || gap <= CLOSE * ((double) incumbent.cost() - (double) costs.offset);
    }

    /** One step. It must not be done. */
    void advance(long budget) {
        if (search != null) search.advance(budget);
        else if (finder == null) findBlocks();
        else if (!finder.advance()) begin(finder.finish());
        steps++;
        if (search != null) costs.incumbent.raiseBound(search.bound());
    }

    private void findBlocks() {
        if (costs.restart()) finder = BlockFinder.start(costs.engine, forms).orElse(null);
    }

    private void begin(Optional<BlockStructure> structure) {
        finder = null;
        if (structure.isEmpty()) return;
        search = BranchAndPrice.start(structure.get(), costs.incumbent, this, costs.tuning, seed)
                .orElse(null);
        if (search == null) costs.close();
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
    public Map<CaseLiterals, Long> bestCases() {
        Solution best = costs.incumbent.best().orElseThrow();
        Map<CaseLiterals, Long> cases = new HashMap<>();
        for (Variable variable : costs.engine.model().variables()) {
            VariableLiterals own = costs.engine.of(variable);
            cases.put(own.cases(), own.caseOf(best.value(variable)));
        }
        return cases;
    }

    @Override
    public void exclude(CaseLiterals variable, long first, long last) {
        costs.cdcl.backtrack(0);
        variable.exclude(Literals.TRUE, first, last);
    }

    @Override
    public long work() {
        return costs.cdcl.work();
    }

    @Override
    public void spend(long work) {
        costs.cdcl.spend(work);
    }
}
