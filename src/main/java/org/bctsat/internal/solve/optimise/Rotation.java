package org.bctsat.internal.solve.optimise;

import java.util.List;
import org.bctsat.internal.support.tuning.Tunables;

/** Gives each strategy a spell of work in turn. One that gains nothing sits out ever more rounds, but the first never does. */
final class Rotation {
    private final CostEngine costs;
    private final List<Strategy> strategies;

    // By strategy: how many rounds it sat out last, and how many it has left to sit out.
    private final int[] rests;
    private final int[] resting;

    private int turn;
    private int spellsInARow;
    private long endOfSpell;
    private long progressBefore;

    Rotation(CostEngine costs, List<Strategy> strategies) {
        this.costs = costs;
        this.strategies = strategies;
        rests = new int[strategies.size()];
        resting = new int[rests.length];
        beginSpell();
    }

    /** One step of the strategy whose turn it is. */
    void advance(long budget) {
        while (costs.cdcl.work() >= endOfSpell || strategies.get(turn).isIdle()) changeOver();
        strategies.get(turn).advance(budget);
    }

    private void changeOver() {
        Strategy last = strategies.get(turn);
        boolean leads = !last.isIdle() && last.leads();
        if (!leads || ++spellsInARow >= costs.tuning.get(Tunables.PRICES_LEAD)) {
            spellsInARow = 0;
            last.pause();
            boolean stays = turn == 0 || leads || last.isIdle() || last.progress() != progressBefore;
            resting[turn] =
                    rests[turn] = stays ? 0 : Math.min(costs.tuning.get(Tunables.LONGEST_REST), 2 * rests[turn] + 1);
            do turn = (turn + 1) % strategies.size();
            while (resting[turn]-- > 0);
        }
        beginSpell();
    }

    private void beginSpell() {
        progressBefore = strategies.get(turn).progress();
        endOfSpell = costs.cdcl.work()
                + Math.max(
                        costs.tuning.get(Tunables.SPELL),
                        (long) costs.tuning.get(Tunables.SPELL_PER_BOOLEAN)
                                * costs.cdcl.trail().variables());
    }
}
