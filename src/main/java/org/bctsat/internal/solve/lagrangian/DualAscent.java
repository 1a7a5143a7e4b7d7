package org.bctsat.internal.solve.lagrangian;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bctsat.internal.solve.cdcl.Branching;
import org.bctsat.internal.solve.engine.Engine;
import org.bctsat.internal.solve.propagation.RelationForms;

/**
 * Seeks the shares and prices that give the highest bound, by the volume algorithm (Barahona and Anbil 2000): steps along a
 * running average of subgradients. They are rounded to a fine grid before each evaluation, so that a bound is exact.
 */
public final class DualAscent {
    /** Costs are multiplied by at most this, so that shares can be fractions of 1. */
    private static final long FINEST_SCALE = 1 << 16;

    /** No sum of costs and shares may come near what stands for infinity. */
    private static final double LARGEST_TOTAL = 0x1p58;

    /** The weight of the latest subgradient in the average. */
    private static final double FRESHNESS = 0.1;

    // The step grows after a gain, and shrinks after so many steps without one, until it is too small to matter.
    private static final double GROWTH = 1.1;
    private static final double SHRINKAGE = 0.66;
    private static final int PATIENCE = 20;
    private static final double SMALLEST_STEP = 1e-4;

    final Relaxation parts;
    final long scale;

    // As of the last evaluation.
    /** By table and value. */
    final long[][] shares;

    /** By cell, what is left to its variable. */
    final long[] reduced;

    private final Engine engine;

    /** By row, what makes its coefficients comparable with the others'. */
    private final double[] norms;

    /** By row, a bound on its price that keeps the total within its limit; and the same for all shares. */
    private final double[] mostPrices;

    private final double mostShare;

    // The multipliers: a price for each row, and then the shares.
    private final double[] best;
    private final double[] trial;
    private final double[] subgradient;
    private final double[] direction;
    private final boolean[] chosen;

    private long bestValue = Long.MIN_VALUE;
    private double step = 0.1;
    private int stalls;

    /** The engine must have propagated its facts. The bound holds for the solutions that it still has. */
    public DualAscent(Engine engine, RelationForms forms) {
        this.engine = engine;
        parts = new Relaxation(engine, forms);
        double span = 1 + (double) engine.flat().objectives().get(0).expanded().high() - (double) parts.offset;
        scale = (long) Math.max(1, Math.min(FINEST_SCALE, LARGEST_TOTAL / span / 0x1p22));
        if (span > LARGEST_TOTAL / 4) step = 0;
        shares = parts.tables.stream()
                .map(table -> new long[table.paths().values()])
                .toArray(long[][]::new);
        reduced = new long[parts.costs.size()];
        chosen = new boolean[reduced.length];
        int count = parts.rows.size()
                + Stream.of(shares).mapToInt(own -> own.length).sum();
        mostShare = LARGEST_TOTAL / 4 / (count + 1);
        norms = parts.rows.stream()
                .mapToDouble(row -> Math.max(
                        1,
                        LongStream.of(row.coefficients()).map(Math::abs).max().orElse(1)))
                .toArray();
        mostPrices = new double[norms.length];
        Arrays.setAll(
                mostPrices,
                i -> mostShare
                        / (norms[i] * parts.rows.get(i).cells().length
                                + Math.abs((double) parts.rows.get(i).limit())));
        best = new double[count];
        trial = new double[count];
        subgradient = new double[count];
        direction = new double[count];
        engine.cdcl().spend(10 * parts.size);
    }

    /** Whether further steps would be of no use. */
    public boolean hasConverged() {
        return step < SMALLEST_STEP;
    }

    /** No solution that the engine had costs less. */
    public long bound() {
        return bestValue == Long.MIN_VALUE ? Long.MIN_VALUE : parts.offset - Math.floorDiv(-bestValue, scale);
    }

    /** One step, whose length aims at the cost of the best solution. */
    public void climb(long cost) {
        boolean first = bestValue == Long.MIN_VALUE;
        double length = 0;
        for (int i = 0; i < best.length; i++) length += isBlocked(i) ? 0 : direction[i] * direction[i];
        double gap = ((double) cost - (double) parts.offset) * (double) scale - (double) bestValue;
        if (!first && (length == 0 || gap <= 0)) {
            step = 0;
            return;
        }
        for (int i = 0; i < best.length && !first; i++) trial[i] = best[i] + step * gap / length * direction[i];
        long value = evaluate(trial);
        double agreement = 0;
        for (int i = 0; i < best.length; i++) {
            agreement += subgradient[i] * direction[i];
            direction[i] += (first ? 1 : FRESHNESS) * (subgradient[i] - direction[i]);
        }
        if (value > bestValue) {
            bestValue = value;
            System.arraycopy(trial, 0, best, 0, best.length);
            if (agreement >= 0) step = Math.min(2, step * GROWTH);
            stalls = 0;
        } else if (++stalls == PATIENCE) {
            step *= SHRINKAGE;
            stalls = 0;
        }
    }

    /**
     * Before any decision: has the engine prune by the best shares, under the ceiling that holds at the time. Returns a way to
     * branch towards the cheapest completions.
     */
    public Optional<Branching> prune(Supplier<Ceiling> ceiling) {
        // Costs so large that they leave no room for fractions could overflow when many parts' excesses are added up.
        if (scale == 1 || bestValue == Long.MIN_VALUE || evaluate(best) >= CheapestPaths.INFINITE)
            return Optional.empty();
        return Optional.of(CompletionCosts.post(engine.theory(), this, ceiling)::cheapestValue);
    }

    /** What the parts' excesses over their minima may add up to. */
    long roomUnder(Ceiling ceiling) {
        return (ceiling.cost() - parts.offset) * scale - bestValue;
    }

    /** The price of an inequality cannot fall below 0. */
    private boolean isBlocked(int i) {
        return i < norms.length
                && best[i] <= 0
                && direction[i] < 0
                && !parts.rows.get(i).exact();
    }

    /** Returns the bound, times the scale and without the offset, and fills in the subgradient. */
    private long evaluate(double[] multipliers) {
        engine.cdcl().spend(1 + parts.size / 2);
        for (int cell = 0; cell < reduced.length; cell++) reduced[cell] = parts.costs.getLong(cell) * scale;
        long value = chargeRows(multipliers);
        Arrays.fill(subgradient, 0);
        for (int table = 0, first = norms.length; table < shares.length; first += shares[table++].length) {
            long cheapest = solveTable(table, multipliers, first);
            if (cheapest == CheapestPaths.INFINITE) {
                step = 0;
                return cheapest;
            }
            value += cheapest;
        }
        Arrays.fill(chosen, false);
        for (Relaxation.Choice choice : parts.choices) {
            int cheapest = choice.first();
            for (int cell = cheapest + 1; cell < choice.first() + choice.cases().length; cell++)
                cheapest = reduced[cell] < reduced[cheapest] ? cell : cheapest;
            chosen[cheapest] = true;
            value += reduced[cheapest];
        }
        noteDisagreements();
        return value;
    }

    private long chargeRows(double[] multipliers) {
        long value = 0;
        for (int i = 0; i < norms.length; i++) {
            Relaxation.Row row = parts.rows.get(i);
            if (!row.exact()) multipliers[i] = Math.max(0, multipliers[i]);
            long price = (long) Math.max(-mostPrices[i], Math.min(mostPrices[i], multipliers[i] / norms[i]));
            if (price == 0) continue;
            value -= price * row.limit();
            for (int k = 0; k < row.cells().length; k++) reduced[row.cells()[k]] += price * row.coefficients()[k];
        }
        return value;
    }

    private long solveTable(int table, double[] multipliers, int first) {
        Relaxation.Table own = parts.tables.get(table);
        long[] costs = shares[table];
        for (int value = 0; value < costs.length; value++) {
            int[] cells = own.cells()[value];
            costs[value] = cells.length == 0
                    ? CheapestPaths.INFINITE
                    : (long) Math.max(-mostShare, Math.min(mostShare, multipliers[first + value]));
            for (int cell : cells) reduced[cell] -= costs[value];
        }
        long cheapest = own.paths().cheapest(costs);
        if (cheapest < CheapestPaths.INFINITE) own.paths().trace(costs, value -> subgradient[first + value]++);
        return cheapest;
    }

    private void noteDisagreements() {
        for (int i = 0; i < norms.length; i++) {
            Relaxation.Row row = parts.rows.get(i);
            long excess = -row.limit();
            for (int k = 0; k < row.cells().length; k++) excess += chosen[row.cells()[k]] ? row.coefficients()[k] : 0;
            subgradient[i] = (double) excess / norms[i];
        }
        int at = norms.length;
        for (Relaxation.Table table : parts.tables) {
            for (int[] cells : table.cells()) {
                for (int cell : cells) subgradient[at] -= chosen[cell] ? 1 : 0;
                at++;
            }
        }
    }
}
