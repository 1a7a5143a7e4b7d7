package org.bctsat.internal.bench;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.bctsat.cnf.CnfSize;
import org.bctsat.internal.format.answer.Claim.StatedCost;
import org.bctsat.internal.support.io.Text;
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
        public Ending(Outcome outcome, Duration time, boolean checked, String note) {
            this(outcome, time, checked, note, CostTrace.NONE);
        }

        Ending with(CostTrace trace) {
            return new Ending(outcome, time, checked, note, trace);
        }

        /** Of the first objective. */
        Optional<BigDecimal> checkedCost() {
            if (!checked || !note.startsWith("cost ")) return Optional.empty();
            return StatedCost.parse(0, note.substring("cost ".length())).first();
        }
    }

    /** A set of results has at most one run for each. */
    record Key(Trial trial, Configuration configuration) {}

    public Outcome outcome() {
        return ending.outcome();
    }

    public double seconds() {
        return ending.time().toMillis() / 1e3;
    }

    CostTrace costs() {
        return ending.costs();
    }

    Instance instance() {
        return trial.instance();
    }

    Key key() {
        return new Key(trial, configuration);
    }

    @Override
    public String toString() {
        return configuration.name() + " on " + trial + ": " + outcome() + " after " + Text.rounded(seconds()) + " s"
                + (costs().isEmpty() || ending.checked() ? "" : ", at cost " + cost().orElseThrow())
                + (ending.note().isEmpty() ? "" : " (" + ending.note() + ")");
    }

    /** The best cost that it reached within the limit. */
    public Optional<BigDecimal> cost() {
        return trace().best();
    }

    /** A run that was stored without a trace still has the cost of its checked solution, at its end. */
    public CostTrace trace() {
        BigDecimal checked = ending.checkedCost().orElse(null);
        if (!costs().isEmpty() || !outcome().hasSolution() || checked == null) return costs();
        return new CostTrace(false, List.of(new CostTrace.Improvement(checked, ending.time())));
    }
}
