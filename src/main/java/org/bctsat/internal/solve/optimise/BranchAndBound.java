package org.bctsat.internal.solve.optimise;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.bctsat.internal.solve.cdcl.Literals;
import org.bctsat.internal.solve.engine.Engine;
import org.bctsat.internal.solve.propagation.RelationForms;
import org.bctsat.internal.solve.query.Incumbent;
import org.bctsat.internal.solve.query.Job;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.model.Assumption;
import org.bctsat.model.Solution;

/**
 * Searches near the best solution for a better one. It takes turns with cores, probes and branch and price, and
 * gives each of those less time while it gets nowhere.
 */
public final class BranchAndBound implements Job<Incumbent> {
    /** Until there is a solution, cores and probes run only once in so many rounds of plain search. */
    private static final int ROUNDS_WITHOUT_SOLUTION = 4;

    /** Following another solver's solution restarts the search too, and gets at most one part in so many of the work. */
    private static final int FOLLOWING_ONE_IN = 10;

    /** A method that runs for a spell of work, and then rests for some rounds unless its measure of progress has changed. */
    private static final class Strategy {
        final LongConsumer work;
        final LongSupplier progress;
        final Runnable pause;
        int rest;
        int resting;

        Strategy(LongConsumer work, LongSupplier progress, Runnable pause) {
            this.work = work;
            this.progress = progress;
            this.pause = pause;
        }
    }

    private final CostEngine costs;
    private final Incumbent incumbent;
    private final CostLimit limit;
    private final CoreSearch cores;
    private final List<CostProbe> probes;
    private final List<Strategy> strategies = new ArrayList<>();
    private final PricedSearch prices;
    private final Strategy pricing;
    private long known = Incumbent.NONE;
    private int turn;
    private int spellsInARow;
    private long endOfSpell;
    private long progressBefore;
    private long nextCatchUp;

    public BranchAndBound(
            Engine engine, RelationForms forms, List<Assumption> assumptions, Incumbent incumbent, long seed) {
        this.incumbent = incumbent;
        costs = new CostEngine(engine, assumptions, incumbent);
        limit = costs.newLimit(Literals.TRUE);
        cores = new CoreSearch(costs);
        prices = new PricedSearch(costs, forms, seed);
        if (costs.restart()) incumbent.raiseBound(limit.least());
        strategies.add(new Strategy(this::search, costs.cdcl::work, () -> {}));
        if (costs.tuning.get(Tunables.CORES))
            strategies.add(new Strategy(budget -> cores.advance(budget, known), cores::bound, () -> {}));
        probes = costs.tuning.get(Tunables.PROBES)
                ? List.of(new CostProbe(costs, true), new CostProbe(costs, false))
                : List.of();
        for (CostProbe probe : probes)
            strategies.add(new Strategy(budget -> probe(probe, budget), probe::answers, probe::giveUp));
        pricing = new Strategy(this::price, prices::progress, () -> {});
        if (costs.tuning.get(Tunables.PRICES)) strategies.add(pricing);
        beginSpell();
    }

    @Override
    public Optional<Incumbent> advance(long budget) {
        for (long end = costs.cdcl.work() + budget; !incumbent.isClosed() && costs.cdcl.work() < end; ) {
            catchUp();
            if (costs.cdcl.work() >= endOfSpell) changeOver();
            if (!incumbent.isClosed()) strategies.get(turn).work.accept(end - costs.cdcl.work());
        }
        return incumbent.isClosed() ? Optional.of(incumbent) : Optional.empty();
    }

    private void search(long budget) {
        costs.cdcl.assume(IntArrays.EMPTY_ARRAY, 0);
        switch (costs.engine.search(budget, Long.MAX_VALUE)) {
            case SOLVED -> improveOn(costs.accept());
            case REFUTED -> costs.close();
            case PAUSED -> {}
        }
    }

    private void probe(CostProbe probe, long budget) {
        if (known == Incumbent.NONE) endOfSpell = 0;
        else probe.advance(budget);
    }

    private void price(long budget) {
        if (prices.isDone() || (known == Incumbent.NONE && prices.needsSolution())) endOfSpell = 0;
        else prices.advance(budget);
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
        if (known == Incumbent.NONE) strategies.forEach(strategy -> strategy.resting = 0);
        known = cost;
        limit.tighten(cost - 1);
        if (costs.cdcl.settle()) incumbent.raiseBound(limit.least());
        else costs.close();
    }

    private void changeOver() {
        Strategy last = strategies.get(turn);
        boolean leads = last == pricing && prices.leads();
        if (leads && ++spellsInARow < costs.tuning.get(Tunables.PRICES_LEAD)) {
            beginSpell();
            return;
        }
        spellsInARow = 0;
        last.pause.run();
        boolean gained = last.progress.getAsLong() != progressBefore;
        // Until there is a solution, finding one comes first. Of the others, only prices can do that.
        boolean waits = known == Incumbent.NONE && turn > 0 && last != pricing;
        if (!waits)
            last.rest = gained || leads ? 0 : Math.min(costs.tuning.get(Tunables.LONGEST_REST), 2 * last.rest + 1);
        last.resting = waits ? ROUNDS_WITHOUT_SOLUTION : last.rest;
        do turn = (turn + 1) % strategies.size();
        while (strategies.get(turn).resting-- > 0);
        beginSpell();
    }

    private void beginSpell() {
        progressBefore = strategies.get(turn).progress.getAsLong();
        endOfSpell = costs.cdcl.work()
                + Math.max(
                        costs.tuning.get(Tunables.SPELL),
                        (long) costs.tuning.get(Tunables.SPELL_PER_BOOLEAN)
                                * costs.cdcl.trail().variables());
    }
}
