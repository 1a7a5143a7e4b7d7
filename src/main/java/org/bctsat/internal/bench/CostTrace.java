package org.bctsat.internal.bench;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** The ever better costs that a run reported, in order. It is empty if the run reported none. */
public record CostTrace(boolean maximises, List<Improvement> improvements) {
    /** A cost, and how long after the start of the process it was printed. */
    public record Improvement(long cost, Duration time) {}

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
            if (!kept.isEmpty()
                    && !isBetter(
                            maximises, next.cost(), kept.get(kept.size() - 1).cost())) continue;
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
            if (!words[i].matches("-?\\d{1,19}@\\d{1,15}(\\.\\d+)?"))
                throw new IllegalArgumentException("'" + words[i] + "' is not COST@SECONDS");
            String[] parts = words[i].split("@", -1);
            long millis = new BigDecimal(parts[1]).movePointRight(3).longValue();
            improvements.add(new Improvement(Long.parseLong(parts[0]), Duration.ofMillis(millis)));
        }
        return new CostTrace(words[0].equals("maximising:"), improvements);
    }

    static boolean isBetter(boolean maximises, long cost, long other) {
        return maximises ? cost > other : cost < other;
    }

    boolean isEmpty() {
        return improvements.isEmpty();
    }

    OptionalLong best() {
        return isEmpty()
                ? OptionalLong.empty()
                : OptionalLong.of(improvements.get(improvements.size() - 1).cost());
    }

    /** The best cost that had been reported by then. */
    OptionalLong bestAt(Duration time) {
        return improvements.stream()
                .filter(improvement -> improvement.time().compareTo(time) <= 0)
                .mapToLong(Improvement::cost)
                .reduce((earlier, later) -> later);
    }

    @Override
    public String toString() {
        return improvements.stream()
                .map(improvement -> improvement.cost() + "@" + Text.seconds(improvement.time()))
                .collect(joining(" ", maximises ? "maximising: " : "minimising: ", ""));
    }
}
