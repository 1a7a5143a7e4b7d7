package org.bctsat.internal.solve.optimise;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.bctsat.internal.solve.cdcl.Cdcl;
import org.bctsat.internal.solve.cdcl.Literals;
import org.bctsat.internal.solve.cdcl.SearchOutcome;
import org.bctsat.internal.solve.integer.CaseLiterals;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.model.Solution;
import org.bctsat.model.Variable;

/** Holds one solution, and moves to another by searching a subproblem in which most decision variables keep their values. */
final class Subproblems {
    /** Order literals made for earlier subproblems slow down each fixing, so only so many are kept. */
    private static final int MOST_TEMPORARY = 5000;

    /** Where it seeks an improvement, it mostly tries cheap values first, and one time in so many the present ones. */
    private static final int GUIDED_ONE_IN = 4;

    private final CostEngine costs;
    private final Cdcl cdcl;
    private final SplittableRandom random;

    /** Fixed in every subproblem, where it keeps the cost within the ceiling. */
    private int guard;

    private final CostLimit limit;

    private final List<CaseLiterals> variables;

    // The present solution: a case for each decision variable.
    private final long[] current;
    private long cost;

    Subproblems(CostEngine costs, List<Variable> decisions, SplittableRandom random) {
        this.costs = costs;
        this.random = random;
        cdcl = costs.cdcl;
        guard = costs.newGuard();
        limit = costs.newLimit(guard);
        variables = decisions.stream()
                .map(variable -> costs.engine.of(variable).cases())
                .toList();
        current = new long[variables.size()];
    }

    long cost() {
        return cost;
    }

    void adopt(Solution solution) {
        cost = costs.incumbent.costOf(solution);
        costs.follow(solution);
        Arrays.setAll(current, place -> variables.get(place).guided());
    }

    /** Moves to a solution of at most this cost, if it finds one. Unless that is an improvement, a free variable must change. */
    SearchOutcome search(BitSet free, long most) {
        boolean improving = most < cost;
        if (!enter(most) || !(improving || forceChange(free))) return SearchOutcome.REFUTED;
        int first = variables.isEmpty() ? 0 : random.nextInt(variables.size());
        for (int i = 0; i < variables.size(); i++) {
            int place = (first + i) % variables.size();
            // One whose value no longer fits is free as well.
            if (!free.get(place)) costs.fix(variables.get(place), current[place]);
        }
        cdcl.spend(variables.size() >> 1);
        cdcl.phases().followGuide(!improving || random.nextInt(GUIDED_ONE_IN) == 0);
        if (improving) costs.preferLowCosts();
        SearchOutcome outcome = cdcl.solve(Long.MAX_VALUE, cdcl.conflicts() + costs.tuning.get(Tunables.LNS_CONFLICTS));
        if (outcome == SearchOutcome.SOLVED) {
            cost = costs.accept();
            Arrays.setAll(current, place -> variables.get(place).current());
        } else if (outcome == SearchOutcome.REFUTED && improving && free.cardinality() == variables.size()) {
            costs.incumbent.raiseBound(most + 1);
        }
        return outcome;
    }

    private boolean enter(long most) {
        // A ceiling below the bound has made the guard false for good.
        if (cdcl.trail().isFact(guard ^ 1)) guard = costs.replaceGuard(guard);
        limit.replace(guard, most);
        costs.engine.theory().tidy(MOST_TEMPORARY);
        if (!costs.restart()) return false;
        boolean consistent = cdcl.tryFixing(guard);
        if (!consistent) costs.incumbent.raiseBound(most + 1);
        return consistent;
    }

    private boolean forceChange(BitSet free) {
        if (free.isEmpty()) return false;
        int place = free.nextSetBit(random.nextInt(free.length()));
        CaseLiterals cases = variables.get(place);
        if (!cases.canBe(current[place])) return true;
        int literal = cases.decisionFor(current[place]);
        return literal != Literals.NONE && cdcl.tryFixing(literal ^ 1);
    }
}
