package org.bctsat.internal.solve.optimise;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bctsat.internal.solve.cdcl.Literals;
import org.bctsat.internal.solve.engine.Engine;
import org.bctsat.internal.solve.propagation.RelationForms;
import org.bctsat.internal.solve.query.Incumbent;
import org.bctsat.internal.solve.query.Job;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.model.Assumption;
import org.bctsat.model.Solution;

/** Searches near the best solution for a better one. It takes turns with cores, probes and branch and price. */
public final class BranchAndBound implements Job<Incumbent> {
    /** Following another solver's solution restarts the search too, and gets at most one part in so many of the work. */
    private static final int FOLLOWING_ONE_IN = 10;

    private final CostEngine costs;
    private final Incumbent incumbent;
    private final CostLimit limit;
    private final Rotation rotation;
    private long known = Incumbent.NONE;
    private long nextCatchUp;

    public BranchAndBound(
            Engine engine, RelationForms forms, List<Assumption> assumptions, Incumbent incumbent, long seed) {
        this.incumbent = incumbent;
        costs = new CostEngine(engine, assumptions, incumbent);
        limit = costs.newLimit(Literals.TRUE);
        List<Strategy> strategies = new ArrayList<>(List.of(this::search));
        if (costs.tuning.get(Tunables.CORES)) strategies.add(new CoreSearch(costs, () -> known));
        if (costs.restart()) incumbent.raiseBound(limit.least());
        if (costs.tuning.get(Tunables.PROBES))
            strategies.addAll(List.of(new CostProbe(costs, true), new CostProbe(costs, false)));
        if (costs.tuning.get(Tunables.PRICES)) strategies.add(new PricedSearch(costs, forms, true, seed));
        rotation = new Rotation(costs, strategies);
    }

    @Override
    public Optional<Incumbent> advance(long budget) {
        for (long end = costs.cdcl.work() + budget; !incumbent.isClosed() && costs.cdcl.work() < end; ) {
            catchUp();
            if (!incumbent.isClosed()) rotation.advance(end - costs.cdcl.work());
        }
        return incumbent.isClosed() ? Optional.of(incumbent) : Optional.empty();
    }

    private void search(long budget) {
        if (costs.search(budget)) improveOn(costs.accept());
    }

    private void catchUp() {
        long start = costs.cdcl.work();
        if (incumbent.cost() >= known || start < nextCatchUp) return;
        Solution best = incumbent.best().orElseThrow();
        costs.follow(best);
        improveOn(incumbent.costOf(best));
        nextCatchUp = start + FOLLOWING_ONE_IN * (costs.cdcl.work() - start);
    }

    private void improveOn(long cost) {
        known = cost;
        limit.tighten(cost - 1);
        if (costs.cdcl.settle()) incumbent.raiseBound(limit.least());
        else costs.close();
    }
}
