package org.bctsat.internal.solve.optimise;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.bctsat.internal.solve.cdcl.Cdcl;
import org.bctsat.internal.solve.cdcl.SearchOutcome;
import org.bctsat.internal.solve.engine.Engine;
import org.bctsat.internal.solve.propagation.RelationForms;
import org.bctsat.internal.solve.query.Incumbent;
import org.bctsat.internal.solve.query.Job;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.model.Assumption;
import org.bctsat.model.Solution;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Large neighbourhood search (Shaw 1998): fixes most of a solution, and searches briefly for a better rest. Between
 * improvements it moves sideways to other solutions of the same cost. Once it is stuck it anneals: it also takes worse
 * solutions, by a margin that falls to nothing.
 */
public final class NeighbourhoodSearch implements Job<Incumbent> {
    /** A bold step asks for up to so many typical gains. */
    private static final double BOLDNESS = 4;

    /** Spells of annealing last so many steps, times 1, 2, 1, 4, 1, 2, 1, 8 and so on. */
    private static final int SHORTEST_SPELL = 50;

    /** After so many gains in a row from one neighbourhood, each step asks for twice the last gain. */
    private static final int STREAK = 4;

    /** The weight of the latest gain in the typical one. */
    private static final double FRESHNESS = 0.1;

    private final CostEngine costs;
    private final Incumbent incumbent;
    private final SplittableRandom random;
    private final Rotation rotation;
    private @Nullable Walk walk;

    public NeighbourhoodSearch(
            Engine engine, RelationForms forms, List<Assumption> assumptions, Incumbent incumbent, long seed) {
        this.incumbent = incumbent;
        costs = new CostEngine(engine, assumptions, incumbent);
        random = new SplittableRandom(seed);
        List<Strategy> strategies = new ArrayList<>(List.of(this::step));
        if (costs.tuning.get(Tunables.ANNEAL)) strategies.add(new PricedSearch(costs, forms, false, seed));
        rotation = new Rotation(costs, strategies);
    }

    @Override
    public Optional<Incumbent> advance(long budget) {
        Cdcl cdcl = costs.cdcl;
        for (long end = cdcl.work() + budget; !incumbent.isClosed() && cdcl.work() < end; ) {
            cdcl.spend(1);
            rotation.advance(end - cdcl.work());
        }
        return incumbent.isClosed() ? Optional.of(incumbent) : Optional.empty();
    }

    private void step(long budget) {
        if (walk != null) walk.advance();
        else if (incumbent.cost() != Incumbent.NONE)
            walk = new Walk(incumbent.best().orElseThrow());
        else if (costs.search(budget)) costs.accept();
    }

    /** The search once there is a solution. */
    private final class Walk {
        private final Subproblems present;
        private final NeighbourhoodChoice choice;
        private final long firstCost;

        /** The best cost of all solvers when it last looked. */
        private long known;

        /** A geometric mean, since the first improvements are far larger than the rest. */
        private double typicalGain;

        // The neighbourhood that has just paid, how often in a row, and how much the last time.
        private BitSet paying = new BitSet();
        private int streak;
        private long lastGain;

        private int stuckFor;
        private int spells;
        private long spellLength;
        private long spellLeft;

        Walk(Solution first) {
            List<Variable> decisions = DecisionVariables.of(costs, first);
            present = new Subproblems(costs, decisions, random);
            present.adopt(first);
            known = firstCost = present.cost();
            choice = new NeighbourhoodChoice(
                    kinds(decisions), decisions.size(), costs.tuning.get(Tunables.LNS_EXPLORATION), random);
        }

        /** Variables with only order literals, such as start times, move together, so each kind may also free them all. */
        private List<Neighbourhoods.Kind> kinds(List<Variable> decisions) {
            if (decisions.isEmpty()) return List.of((size, chosen) -> {});
            List<Neighbourhoods.Kind> kinds =
                    new ArrayList<>(new Neighbourhoods(costs.engine.model(), decisions, random).kinds(costs.tuning));
            BitSet bounded = new BitSet();
            for (int place = 0; place < decisions.size(); place++)
                bounded.set(place, costs.engine.of(decisions.get(place)).cases().knownEqual() == null);
            if (bounded.isEmpty() || bounded.cardinality() == decisions.size()) return kinds;
            for (Neighbourhoods.Kind kind : List.copyOf(kinds)) {
                kinds.add((size, chosen) -> {
                    kind.choose(size, chosen);
                    chosen.or(bounded);
                });
            }
            return kinds;
        }

        void advance() {
            if (incumbent.cost() < known) catchUp();
            if (streak > 0) improveAgain();
            else if (spellLeft > 0) anneal();
            else if (isStuck()) beginSpell();
            else descend();
        }

        private boolean isStuck() {
            return costs.tuning.get(Tunables.LNS_ANNEALING) && stuckFor > costs.tuning.get(Tunables.LNS_PATIENCE);
        }

        private void catchUp() {
            if (incumbent.cost() < present.cost())
                present.adopt(incumbent.best().orElseThrow());
            known = present.cost();
            stuckFor = spells = 0;
        }

        private void descend() {
            long before = present.cost();
            if (random.nextDouble() < costs.tuning.get(Tunables.LNS_SIDEWAYS)) move(0);
            else improve();
            stuckFor++;
            if (present.cost() >= before) return;
            double gain = (double) before - (double) present.cost();
            typicalGain = typicalGain == 0 ? gain : typicalGain * Math.pow(gain / typicalGain, FRESHNESS);
            stuckFor = 0;
        }

        /** From the best solution, or from the present one if that is nearly as good. */
        private void beginSpell() {
            spellLeft = spellLength = (long) SHORTEST_SPELL * Integer.lowestOneBit(++spells);
            stuckFor = 0;
            if ((double) present.cost() - (double) known > typicalGain)
                present.adopt(incumbent.best().orElseThrow());
        }

        private void anneal() {
            double temperature = costs.tuning.get(Tunables.LNS_HEAT)
                    * Math.max(1, typicalGain)
                    * (double) spellLeft--
                    / (double) spellLength;
            if (random.nextBoolean()) improve();
            else move((long) (temperature * random.nextExponential()));
        }

        /** To any other solution that costs at most so much more, and no more than the first. */
        private void move(long margin) {
            present.search(choice.pick().choose(), present.cost() + Math.min(margin, firstCost - present.cost()));
        }

        private void improve() {
            NeighbourhoodChoice.Arm arm = choice.pick();
            long work = costs.cdcl.work();
            paying = arm.choose();
            double stride = random.nextDouble() < costs.tuning.get(Tunables.LNS_BOLD) ? BOLDNESS * typicalGain : 0;
            choice.note(arm, gain(random.nextDouble() * Math.min(stride, gap())), costs.cdcl.work() - work);
        }

        private void improveAgain() {
            gain(streak < STREAK ? 0 : Math.min(2 * (double) lastGain, gap() / 2));
        }

        /** Asks the neighbourhood for an improvement by more than so much. */
        private SearchOutcome gain(double stride) {
            long before = present.cost();
            SearchOutcome outcome = present.search(paying, before - 1 - (long) stride);
            lastGain = before - present.cost();
            streak = lastGain > 0 ? streak + 1 : 0;
            return outcome;
        }

        /** The most that a step can ask for. */
        private double gap() {
            return Math.max(0, (double) present.cost() - 1 - (double) Math.max(costs.offset, incumbent.bound()));
        }
    }
}
