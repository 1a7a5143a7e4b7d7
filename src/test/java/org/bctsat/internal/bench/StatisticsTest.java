package org.bctsat.internal.bench;

import static org.bctsat.internal.bench.Times.UNSOLVED;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StatisticsTest {
    private static final double LIMIT = 10;
    private static final double ROUNDING = 1e-9;

    @Test
    void par2CountsTwiceTheLimitForAnUnsolvedRun() {
        assertEquals((1 + 4 + 20) / 3.0, times(1, 4, UNSOLVED).par2(), ROUNDING);
    }

    @Test
    void theSavingIsTheMeanGapBetweenTheRunsOfEqualRankThatBothSolve() {
        for (long seed = 0; seed < 500; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int files = random.nextInt(1, 8);
            int runs = random.nextInt(1, 4);
            double[][] mine = randomSeconds(random, files, runs);
            double[][] theirs = randomSeconds(random, files, runs);
            int[] occurrences = random.ints(files, 0, 4).toArray();
            double[] fast = solvedInOrder(mine, occurrences);
            double[] slow = solvedInOrder(theirs, occurrences);
            double expected = IntStream.range(0, Math.min(fast.length, slow.length))
                    .mapToDouble(rank -> slow[rank] - fast[rank])
                    .average()
                    .orElse(Double.NaN);
            assertEquals(
                    expected,
                    new Times(mine, LIMIT).savingOver(new Times(theirs, LIMIT), occurrences),
                    ROUNDING,
                    "seed " + seed);
        }
    }

    @Test
    void timeOutsMakeASpeedUpABound() {
        assertEquals("2.00×", gain(times(1, 2), times(4, 2)).speedUpText());
        assertEquals("≥ 5.00×", gain(times(1, 2), times(5, UNSOLVED)).speedUpText());
        assertEquals("≤ 0.20×", gain(times(5, UNSOLVED), times(1, 2)).speedUpText());
        assertEquals("~ 2.00×", gain(times(1, UNSOLVED), times(4, UNSOLVED)).speedUpText());
    }

    @Test
    void thereIsNoIntervalWhereResamplesSayNothing() {
        assertEquals(Optional.empty(), gain(times(1, 2), times(3, 4)).speedUp().interval());
        Score.Gain oneSolved = gain(times(1, 2, 3), times(5, UNSOLVED, UNSOLVED));
        assertEquals(Optional.of(new Estimate(4, Optional.empty())), oneSolved.secondsSaved());
        assertEquals(Optional.empty(), gain(times(1), times(UNSOLVED)).secondsSaved());
    }

    @Test
    void theIntervalOfAMeanIsWhatTheNormalApproximationGives() {
        double[] sample = new SplittableRandom(1).doubles(400).toArray();
        double mean = DoubleStream.of(sample).average().orElseThrow();
        double variance =
                DoubleStream.of(sample).map(x -> (x - mean) * (x - mean)).sum() / sample.length;
        double margin = 1.96 * Math.sqrt(variance / sample.length);
        Estimate.Interval interval = intervalOfMean(sample);
        assertEquals(mean - margin, interval.low(), margin / 20);
        assertEquals(mean + margin, interval.high(), margin / 20);
    }

    /** The percentile interval of this sample would be 0 to 3. */
    @Test
    void theIntervalIsTheBasicOneWhichMirrorsTheResamples() {
        assertEquals(new Estimate.Interval(-1, 2), intervalOfMean(0, 0, 0, 0, 0, 0, 0, 0, 0, 10));
    }

    /** Times are uniform from 1 to 13, or 2 s more, so a quarter of the one and more of the other time out. */
    @Test
    void theIntervalOfTheSavingUsuallyCoversTheTruthDespiteTimeOuts() {
        int covered = 0;
        for (long seed = 0; seed < 60; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Times fast = times(censored(random.doubles(40, 1, 13)));
            Times slow = times(censored(random.doubles(40, 3, 15)));
            Estimate.Interval interval = Estimate.bootstrap(40, occurrences -> fast.savingOver(slow, occurrences))
                    .flatMap(Estimate::interval)
                    .orElseThrow();
            if (interval.low() <= 2 && 2 <= interval.high()) covered++;
        }
        assertTrue(covered >= 50, covered + " of 60");
    }

    private static Estimate.Interval intervalOfMean(double... sample) {
        ToDoubleFunction<int[]> mean = occurrences -> IntStream.range(0, sample.length)
                        .mapToDouble(i -> occurrences[i] * sample[i])
                        .sum()
                / sample.length;
        return Estimate.bootstrap(sample.length, mean)
                .flatMap(Estimate::interval)
                .orElseThrow();
    }

    private static Score.Gain gain(Times times, Times baseline) {
        return Score.Gain.of(times, baseline, Optional.empty());
    }

    private static Times times(double... seconds) {
        return new Times(
                DoubleStream.of(seconds).mapToObj(time -> new double[] {time}).toArray(double[][]::new), LIMIT);
    }

    private static double[] censored(DoubleStream seconds) {
        return seconds.map(time -> time > LIMIT ? UNSOLVED : time).toArray();
    }

    private static double[][] randomSeconds(SplittableRandom random, int files, int runs) {
        double[][] seconds = new double[files][];
        Arrays.setAll(seconds, file -> censored(random.doubles(runs, 0.1, 1.5 * LIMIT)));
        return seconds;
    }

    private static double[] solvedInOrder(double[][] seconds, int[] occurrences) {
        return IntStream.range(0, seconds.length)
                .flatMap(file -> IntStream.generate(() -> file).limit(occurrences[file]))
                .mapToObj(file -> seconds[file])
                .flatMapToDouble(DoubleStream::of)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
    }
}
