package org.bctsat.internal.bench;

import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bctsat.cnf.CnfSize;
import org.jspecify.annotations.Nullable;

/**
 * What one configuration made of one trial: a row of the CSV.
 *
 * @param build which bctsat ran; empty for a command
 * @param size of the CNF; null for a command, or if it could not be had
 */
public record Run(
        Trial trial,
        Configuration configuration,
        String build,
        Duration limit,
        Ending ending,
        @Nullable CnfSize size) {
    /**
     * How a process ended, and when.
     *
     * @param checked whether it printed a solution that satisfies the file
     * @param note why there is no answer or no check, or the cost of the checked solution; otherwise empty
     */
    public record Ending(Outcome outcome, Duration time, boolean checked, String note, CostTrace costs) {
        private static final Pattern CHECKED_COST = Pattern.compile("cost (-?\\d+)\\b.*");

        public Ending(Outcome outcome, Duration time, boolean checked, String note) {
            this(outcome, time, checked, note, CostTrace.NONE);
        }

        Ending with(CostTrace trace) {
            return new Ending(outcome, time, checked, note, trace);
        }

        /** Of the first objective. */
        OptionalLong checkedCost() {
            Matcher cost = CHECKED_COST.matcher(note);
            return checked && cost.matches() ? Text.wholeNumber(cost.group(1)) : OptionalLong.empty();
        }
    }

    /** A set of results has at most one run for each. */
    record Key(Trial trial, String configuration) {}

    public Outcome outcome() {
        return ending.outcome();
    }

    public double seconds() {
        return ending.time().toMillis() / 1e3;
    }

    /** The best cost that it reached within the limit. */
    public OptionalLong cost() {
        return trace().best();
    }

    /** A run that was stored without a trace still has the cost of its checked solution, at its end. */
    public List<CostTrace.Improvement> improvements() {
        return trace().improvements();
    }

    OptionalLong costAt(Duration time) {
        return trace().bestAt(time);
    }

    CostTrace costs() {
        return ending.costs();
    }

    private CostTrace trace() {
        if (!costs().isEmpty()
                || !outcome().hasSolution()
                || ending.checkedCost().isEmpty()) return costs();
        return new CostTrace(
                false, List.of(new CostTrace.Improvement(ending.checkedCost().getAsLong(), ending.time())));
    }

    Instance instance() {
        return trial.instance();
    }

    Key key() {
        return new Key(trial, configuration.name());
    }

    @Override
    public String toString() {
        return configuration.name() + " on " + trial + ": " + outcome() + " after " + Text.rounded(seconds()) + " s"
                + (costs().isEmpty() || ending.checked() ? "" : ", at cost " + cost().orElseThrow())
                + (ending.note().isEmpty() ? "" : " (" + ending.note() + ")");
    }
}
