package org.bctsat.internal.bench;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** A statistic of the files that were run, and where it probably lies for all files of their kind. */
public record Estimate(double value, Optional<Interval> interval) {
    /** A 95% confidence interval. */
    public record Interval(double low, double high) {
        @Override
        public String toString() {
            return Text.rounded(low) + " to " + Text.rounded(high);
        }
    }

    /** The function must be increasing. */
    Estimate map(DoubleUnaryOperator function) {
        return new Estimate(
                function.applyAsDouble(value),
                interval.map(old -> new Interval(function.applyAsDouble(old.low), function.applyAsDouble(old.high))));
    }
}
