package org.bctsat.internal.bench;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.bctsat.internal.support.io.Text;

/** A statistic of the files that were run, and where it probably lies for all files of their kind. */
public record Estimate(double value, Optional<Interval> interval) {
    /** A 95% confidence interval. */
    public record Interval(double low, double high) {
        @Override
        public String toString() {
            return Text.rounded(low) + " to " + Text.rounded(high);
        }
    }

    /** With fewer, the resamples are too alike to say anything. */
    private static final int FEWEST_FILES = 3;

    private static final int RESAMPLES = 10_000;

    /** Each end of a 95% interval leaves out a fortieth. */
    private static final int TAIL_DIVISOR = 40;

    /** Fixed, so that the same runs always give the same report. */
    private static final long SEED = 2014;

    /** The function must be increasing. */
    Estimate map(DoubleUnaryOperator function) {
        return new Estimate(
                function.applyAsDouble(value),
                interval.map(old -> new Interval(function.applyAsDouble(old.low), function.applyAsDouble(old.high))));
    }

    /**
     * The basic bootstrap interval (Mairy 2014, §3.2). It draws files rather than runs: a file brings all its runs under
     * both configurations, which keeps them paired, and keeps many seeds on one file from passing for many files.
     *
     * @param statistic of a sample in which each file occurs so many times; NaN where it is undefined
     * @return empty if it is undefined on the files themselves
     */
    static Optional<Estimate> bootstrap(int files, ToDoubleFunction<int[]> statistic) {
        int[] eachOnce = new int[files];
        Arrays.fill(eachOnce, 1);
        double value = statistic.applyAsDouble(eachOnce);
        if (Double.isNaN(value)) return Optional.empty();
        return Optional.of(
                new Estimate(value, files < FEWEST_FILES ? Optional.empty() : interval(value, files, statistic)));
    }

    private static Optional<Estimate.Interval> interval(double value, int files, ToDoubleFunction<int[]> statistic) {
        Random random = new Random(SEED);
        double[] replicates = new double[RESAMPLES];
        int[] occurrences = new int[files];
        int defined = 0;
        for (int resample = 0; resample < RESAMPLES; resample++) {
            Arrays.fill(occurrences, 0);
            for (int draw = 0; draw < files; draw++) occurrences[random.nextInt(files)]++;
            double replicate = statistic.applyAsDouble(occurrences);
            if (!Double.isNaN(replicate)) replicates[defined++] = replicate;
        }
        // Undefined resamples could lie anywhere, so enough of them to fill a tail leave an end unknown.
        if (RESAMPLES - defined >= RESAMPLES / TAIL_DIVISOR) return Optional.empty();
        Arrays.sort(replicates, 0, defined);
        int tail = defined / TAIL_DIVISOR;
        return Optional.of(
                new Estimate.Interval(2 * value - replicates[defined - tail - 1], 2 * value - replicates[tail - 1]));
    }
}
