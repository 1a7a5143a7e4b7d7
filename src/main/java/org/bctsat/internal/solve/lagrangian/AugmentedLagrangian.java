package org.bctsat.internal.solve.lagrangian;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.bctsat.internal.solve.blocks.BlockStructure;
import org.bctsat.internal.solve.query.Incumbent;
import org.bctsat.internal.support.tuning.Tunable;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;

/**
 * Finds prices and solutions without a linear programme, so it takes any number of links. Each cycle sweeps over the rows
 * again and again. First they mix their paths while the multipliers converge, which gives a bound. Then the links grow
 * stiffer and the rows take ever longer steps, until each has settled on one path (mean-field annealing).
 */
public final class AugmentedLagrangian implements PricedMethod {
    /** The step reaches 1 when this share of the settling is over. */
    private static final double WHOLE_STEPS_FROM = 0.8;

    /** The last sweeps double the stiffness each, until the links cost what they really do. */
    private static final int FINISHING_SWEEPS = 6;

    private static final int SWEEPS_PER_BOUND = 10;

    final Relaxation relaxation;
    final Pricing pricing;

    private final RowMoves moves;
    private final Incumbent incumbent;
    private final Host host;
    private final Tuning tuning;
    private final Random random;

    /** The most that one choice of a row, or one unit of a link, can cost. */
    private final double unit;

    private Region best;
    private int cycles;

    /** For how many sweeps the rows mix in this cycle, and then settle. */
    private int length;

    private int sweep;

    // The best paths of this cycle.
    private List<Mix.Part> paths = List.of();
    private double lowestViolation = Double.POSITIVE_INFINITY;
    private double lowestCost;

    /** @param length that of the first cycle */
    public AugmentedLagrangian(
            BlockStructure structure, int length, Incumbent incumbent, Host host, Tuning tuning, long seed) {
        this.length = length;
        this.incumbent = incumbent;
        this.host = host;
        this.tuning = tuning;
        relaxation = new Relaxation(structure);
        pricing = new Pricing(relaxation, host::spend);
        moves = new RowMoves(relaxation, tuning, host::spend);
        random = new Random(seed);
        unit = Math.max(
                1 + (double) relaxation.largestCost(relaxation.cellsOf(relaxation.inRows)),
                Stream.of(moves.links).mapToDouble(SoftLink::steepest).max().orElse(0));
        best = evaluate();
    }

    @Override
    public long bound() {
        return best.value() > relaxation.valueBelow(incumbent.cost()) ? Long.MAX_VALUE : relaxation.bound(best.value());
    }

    @Override
    public boolean isStarting() {
        return cycles == 0;
    }

    @Override
    public boolean isDone() {
        return bound() >= incumbent.cost() || moves.rows.isEmpty() || (moves.links.length == 0 && !isStarting());
    }

    /** One sweep. */
    @Override
    public void advance(long budget) {
        Collections.shuffle(moves.rows, random);
        if (isMixing()) mix((double) sweep / length);
        else settle(Math.min(1, (double) (sweep - length) / length));
        if (++sweep == 2 * length + FINISHING_SWEEPS) endCycle();
    }

    boolean isMixing() {
        return sweep < length;
    }

    /** The whole problem, with the prices that have given the highest bound. */
    Region best() {
        return best;
    }

    private void mix(double progress) {
        moves.stiffen(unit * ramp(Tunables.MIXING_FIRST, Tunables.MIXING_LAST, progress));
        moves.relax();
        if ((length - sweep) % SWEEPS_PER_BOUND != 1) return;
        Region present = evaluate();
        if (present.value() > best.value()) best = present;
    }

    private void settle(double progress) {
        double stiffness = unit * ramp(Tunables.SETTLING_FIRST, Tunables.SETTLING_LAST, progress);
        moves.stiffen(Math.scalb(stiffness, Math.max(0, sweep - 2 * length)));
        double step = StrictMath.pow(tuning.get(Tunables.ANNEAL_STEP), Math.max(0, 1 - progress / WHOLE_STEPS_FROM));
        moves.settle(step);
        if (step < 1) return;
        double violation = moves.violation();
        double cost = moves.cost();
        if (violation > lowestViolation || (violation == lowestViolation && cost >= lowestCost)) return;
        lowestViolation = violation;
        lowestCost = cost;
        paths = moves.paths();
    }

    /** It changes by the same factor in each sweep. StrictMath gives the same run on every machine. */
    private double ramp(Tunable<Double> first, Tunable<Double> last, double progress) {
        return tuning.get(first) * StrictMath.pow(tuning.get(last) / tuning.get(first), progress);
    }

    private Region evaluate() {
        double[] prices =
                Stream.of(moves.links).mapToDouble(link -> -link.multiplier).toArray();
        return new Region(relaxation.blocks, prices, pricing.evaluate(relaxation.blocks, prices, new BitSet()), null);
    }

    private void endCycle() {
        if (lowestCost < relaxation.unscaled(relaxation.valueBelow(incumbent.cost())) + Master.NOISE)
            host.complete(new Mix(relaxation, paths, lowestCost).rounded(relaxation.inRows));
        for (int link = 0; link < moves.links.length; link++) moves.links[link].multiplier = -best.prices()[link];
        lowestViolation = Double.POSITIVE_INFINITY;
        length = Math.min(2 * length, tuning.get(Tunables.ANNEAL_LONGEST_CYCLE));
        sweep = 0;
        cycles++;
    }
}
