package org.bctsat.internal.support.tuning;

import java.util.ArrayList;
import java.util.List;

/** The table of tuning: each entry's name, default, range and reason. {@code --tune NAME=VALUE} sets one. */
public final class Tunables {
    private static final List<Tunable<?>> ALL = new ArrayList<>();

    // The passes.

    public static final Tunable<Boolean> DENSE_JOIN =
            on("pass.dense-join", "Many large relations on few variables have few solutions together.");

    // Encoding.

    // The SAT core.

    // The engine and the search.

    // Optimising.

    // Counting.

    private Tunables() {}

    public static List<Tunable<?>> all() {
        return List.copyOf(ALL);
    }

    private static Tunable<Boolean> on(String name, String reason) {
        return listed(Tunable.onOrOff(name, true, reason));
    }

    static Tunable<Integer> count(String name, int usual, int least, int most, String reason) {
        return listed(Tunable.count(name, usual, least, most, reason));
    }

    static Tunable<Long> work(String name, long usual, long least, String reason) {
        return listed(Tunable.work(name, usual, least, reason));
    }

    static Tunable<Double> ratio(String name, double usual, double least, double most, String reason) {
        return listed(Tunable.ratio(name, usual, least, most, reason));
    }

    private static <T> Tunable<T> listed(Tunable<T> entry) {
        ALL.add(entry);
        return entry;
    }
}
