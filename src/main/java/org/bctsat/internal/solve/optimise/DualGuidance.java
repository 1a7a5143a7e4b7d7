package org.bctsat.internal.solve.optimise;

import java.util.function.Supplier;
import org.bctsat.internal.solve.cdcl.Branching;
import org.bctsat.internal.solve.lagrangian.Ceiling;
import org.bctsat.internal.solve.lagrangian.DualAscent;
import org.bctsat.internal.solve.propagation.RelationForms;
import org.jspecify.annotations.Nullable;

/** An engine's Lagrangian dual: climbs it a little at a time, and then prunes and branches by it. */
final class DualGuidance {
    private final CostEngine costs;
    private final RelationForms forms;
    private @Nullable DualAscent dual;
    private Branching cheapest = Branching.NONE;
    private long spent;

    DualGuidance(CostEngine costs, RelationForms forms) {
        this.costs = costs;
        this.forms = forms;
    }

    /** Its steps aim at the best cost, so there must be one. */
    void climb(long budget) {
        if (!costs.restart()) return;
        long start = costs.cdcl.work();
        if (dual == null) dual = new DualAscent(costs.engine, forms);
        while (!dual.hasConverged() && costs.cdcl.work() - start <= budget) dual.climb(costs.incumbent.cost());
        spent += costs.cdcl.work() - start;
        costs.incumbent.raiseBound(dual.bound());
    }

    boolean hasConverged() {
        return dual != null && dual.hasConverged();
    }

    long bound() {
        return dual == null ? Long.MIN_VALUE : dual.bound();
    }

    long workSpent() {
        return spent;
    }

    /** Once, straight after the last climb. */
    void prune(Supplier<Ceiling> ceiling) {
        if (dual != null) cheapest = dual.prune(ceiling).orElse(Branching.NONE);
    }

    /** Towards the cheapest completions. Until it prunes, this decides nothing. */
    Branching cheapest() {
        return cheapest;
    }
}
