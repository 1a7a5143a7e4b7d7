package org.bctsat.internal.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** One configuration's times on some files. Every file weighs the same, and its runs share that weight. */
final class Times {
    static final double UNSOLVED = Double.POSITIVE_INFINITY;

    private record Solve(double seconds, int file) {}

    private final double[][] seconds;
    private final double limit;
    private final List<Solve> fastestFirst = new ArrayList<>();

    /** Takes the seconds, or {@link #UNSOLVED}, of each run on each file. */
    Times(double[][] seconds, double limit) {
        this.seconds = seconds;
        this.limit = limit;
        for (int file = 0; file < seconds.length; file++) {
            for (double time : seconds[file]) {
                if (time != UNSOLVED) fastestFirst.add(new Solve(time, file));
            }
        }
        fastestFirst.sort(Comparator.comparingDouble(Solve::seconds));
    }

    int files() {
        return seconds.length;
    }

    int runs() {
        return Arrays.stream(seconds).mapToInt(file -> file.length).sum();
    }

    int solved() {
        return fastestFirst.size();
    }

    double[] solvedInOrder() {
        return fastestFirst.stream().mapToDouble(Solve::seconds).toArray();
    }

    /** The mean time, with twice the limit for a run without an answer. */
    double par2() {
        return Arrays.stream(meanByFile(time -> time == UNSOLVED ? 2 * limit : time))
                .average()
                .orElseThrow();
    }

    /** For each file the mean logarithm of its times, with the limit for a run without an answer. */
    double[] logarithms() {
        return meanByFile(time -> Math.log(Math.min(time, limit)));
    }

    /**
     * θ₄ of Mairy (2014, §3.3): the mean horizontal distance between two distributions of solving times, up to the share
     * of the runs that both solve. No time is made up for a time-out. Without time-outs, it is the mean difference.
     *
     * @return NaN if one of the two solves nothing in the sample
     */
    double savingOver(Times baseline, int[] occurrences) {
        Walk mine = new Walk(occurrences);
        Walk theirs = baseline.new Walk(occurrences);
        double area = 0;
        double height = 0;
        while (mine.reachWeight() && theirs.reachWeight()) {
            double step = Math.min(mine.weightLeft, theirs.weightLeft);
            area += step * (theirs.time - mine.time);
            height += step;
            mine.weightLeft -= step;
            theirs.weightLeft -= step;
        }
        return area / height;
    }

    private double[] meanByFile(DoubleUnaryOperator measure) {
        return Arrays.stream(seconds)
                .mapToDouble(file -> Arrays.stream(file).map(measure).average().orElseThrow())
                .toArray();
    }

    /** Climbs the distribution of a sample, one solved run at a time. */
    private final class Walk {
        private final int[] occurrences;
        private int next;
        double time;
        double weightLeft;

        Walk(int[] occurrences) {
            this.occurrences = occurrences;
        }

        /** False at the top. */
        boolean reachWeight() {
            while (weightLeft == 0 && next < fastestFirst.size()) {
                Solve solve = fastestFirst.get(next++);
                time = solve.seconds();
                weightLeft = (double) occurrences[solve.file()] / seconds[solve.file()].length;
            }
            return weightLeft > 0;
        }
    }
}
