package org.bctsat.internal.bench;

import java.util.Optional;
import java.util.stream.IntStream;
import org.bctsat.internal.support.io.Text;

/**
 * How a configuration did on some files.
 *
 * @param gain empty for the baseline itself
 */
public record Score(Configuration configuration, int solved, int runs, double par2, Optional<Gain> gain) {
    /** What time-outs make of a speed-up, in which they count as the limit. */
    public enum Bound {
        EXACT(""),
        /** Only the baseline left runs unsolved. */
        AT_LEAST("≥ "),
        AT_MOST("≤ "),
        /** Both did, so the truth may lie on either side. */
        ROUGHLY("~ ");

        private final String sign;

        Bound(String sign) {
            this.sign = sign;
        }

        @Override
        public String toString() {
            return Text.lowerCase(this).replace('_', '-');
        }
    }

    /**
     * The comparison with the baseline. Larger is better throughout.
     *
     * @param speedUp the geometric mean of the baseline's time over this one's
     * @param secondsSaved see {@link Times#savingOver}
     * @param fewerLiterals the geometric mean of the baseline's literals over this one's, where both are known
     */
    public record Gain(Estimate speedUp, Bound bound, Optional<Estimate> secondsSaved, Optional<Double> fewerLiterals) {
        static Gain of(Times times, Times baseline, Optional<Double> fewerLiterals) {
            double[] own = times.logarithms();
            double[] theirs = baseline.logarithms();
            // On the scale of logarithms, where the interval of a ratio cannot reach below zero.
            Estimate logarithm = Estimate.bootstrap(
                            own.length,
                            occurrences -> IntStream.range(0, own.length)
                                            .mapToDouble(file -> occurrences[file] * (theirs[file] - own[file]))
                                            .sum()
                                    / own.length)
                    .orElseThrow();
            boolean solvesAll = times.solved() == times.runs();
            Bound bound = baseline.solved() == baseline.runs()
                    ? (solvesAll ? Bound.EXACT : Bound.AT_MOST)
                    : (solvesAll ? Bound.AT_LEAST : Bound.ROUGHLY);
            Optional<Estimate> saved =
                    Estimate.bootstrap(times.files(), occurrences -> times.savingOver(baseline, occurrences));
            return new Gain(logarithm.map(Math::exp), bound, saved, fewerLiterals);
        }

        public String speedUpText() {
            return bound.sign + Text.rounded(speedUp.value()) + "×";
        }
    }
}
