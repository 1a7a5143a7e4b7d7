package org.bctsat.internal.bench;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bctsat.internal.support.io.Text;

/** The ever better costs that a run reported, in order. It is empty if the run reported none. */
public record CostTrace(boolean maximises, List<Improvement> improvements) {
    /** A cost, and how long after the start of the process it was printed. */
    public record Improvement(BigDecimal cost, Duration time) {
        public Improvement {
            // So that 9.5 and 9.50 are equal.
            cost = new BigDecimal(cost.stripTrailingZeros().toPlainString());
        }
    }

    static final CostTrace NONE = new CostTrace(false, List.of());
    /** Of costs this close in time only the last is kept, so that an hour's trace fits a spreadsheet's cell. */
    private static final double TIME_RESOLUTION = 1.02;

    public CostTrace {
        improvements = List.copyOf(improvements);
    }

    /** Drops the costs that are no better than an earlier one. */
    static CostTrace of(boolean maximises, List<Improvement> reported) {
        List<Improvement> kept = new ArrayList<>();
        double burstEnds = -1;
        for (Improvement next : reported) {
            if (!kept.isEmpty() && !isBetter(maximises, next.cost, kept.get(kept.size() - 1).cost)) continue;
            long millis = next.time().toMillis();
            if (millis <= burstEnds) kept.remove(kept.size() - 1);
            else burstEnds = millis * TIME_RESOLUTION;
            kept.add(next);
        }
        return kept.isEmpty() ? NONE : new CostTrace(maximises, kept);
    }

    /** Reads what {@link #toString} writes. Throws {@link IllegalArgumentException} for anything else. */
    static CostTrace parse(String text) {
        String[] words = text.split(" ", -1);
        List<Improvement> improvements = new ArrayList<>();
        for (int i = 1; i < words.length; i++) {
            if (!words[i].matches("-?\\d{1,60}(\\.\\d{1,40})?@\\d{1,15}(\\.\\d+)?"))
                throw new IllegalArgumentException("'" + words[i] + "' is not COST@SECONDS");
            String[] parts = words[i].split("@", -1);
            long millis = new BigDecimal(parts[1]).movePointRight(3).longValue();
            improvements.add(new Improvement(new BigDecimal(parts[0]), Duration.ofMillis(millis)));
        }
        return new CostTrace(words[0].equals("maximising:"), improvements);
    }

    static boolean isBetter(boolean maximises, BigDecimal cost, BigDecimal other) {
        return maximises ? cost.compareTo(other) > 0 : cost.compareTo(other) < 0;
    }

    boolean isEmpty() {
        return improvements.isEmpty();
    }

    Optional<BigDecimal> best() {
        return bestAt(ChronoUnit.FOREVER.getDuration());
    }

    /** The best cost that had been reported by then. */
    Optional<BigDecimal> bestAt(Duration time) {
        return improvements.stream()
                .filter(improvement -> improvement.time().compareTo(time) <= 0)
                .map(Improvement::cost)
                .reduce((earlier, later) -> later);
    }

    @Override
    public String toString() {
        return improvements.stream()
                .map(improvement -> improvement.cost.toPlainString() + "@" + Text.seconds(improvement.time()))
                .collect(joining(" ", maximises ? "maximising: " : "minimising: ", ""));
    }
}
