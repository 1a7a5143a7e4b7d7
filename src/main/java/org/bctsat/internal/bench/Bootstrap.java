package org.bctsat.internal.bench;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;

/**
 * The basic bootstrap interval (Mairy 2014, §3.2). It draws files rather than runs: a file brings all its runs under
 * both configurations, which keeps them paired, and keeps many seeds on one file from passing for many files.
 */
final class Bootstrap {
    /** A statistic of a sample in which each file occurs so many times. NaN where it is undefined. */
    interface Statistic {
        double of(int[] occurrences);
    }

    /** With fewer, the resamples are too alike to say anything. */
    private static final int FEWEST_FILES = 3;

    private static final int RESAMPLES = 10_000;
    /** Each end of a 95% interval leaves out a fortieth. */
    private static final int TAIL_DIVISOR = 40;
    /** Fixed, so that the same runs always give the same report. */
    private static final long SEED = 2014;

    private Bootstrap() {}

    /** Empty if the statistic is undefined on the files themselves. */
    static Optional<Estimate> estimate(int files, Statistic statistic) {
        int[] eachOnce = new int[files];
        Arrays.fill(eachOnce, 1);
        double value = statistic.of(eachOnce);
        if (Double.isNaN(value)) return Optional.empty();
        return Optional.of(
                new Estimate(value, files < FEWEST_FILES ? Optional.empty() : interval(value, files, statistic)));
    }

    private static Optional<Estimate.Interval> interval(double value, int files, Statistic statistic) {
        Random random = new Random(SEED);
        double[] replicates = new double[RESAMPLES];
        int[] occurrences = new int[files];
        int defined = 0;
        for (int resample = 0; resample < RESAMPLES; resample++) {
            Arrays.fill(occurrences, 0);
            for (int draw = 0; draw < files; draw++) occurrences[random.nextInt(files)]++;
            double replicate = statistic.of(occurrences);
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
