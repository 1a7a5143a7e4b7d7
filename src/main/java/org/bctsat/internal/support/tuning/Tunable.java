package org.bctsat.internal.support.tuning;

import java.util.function.Function;

/**
 * An entry of the {@linkplain Tunables table}.
 *
 * @param range the values that it takes, for messages
 * @param parser throws an {@link IllegalArgumentException} for any other
 */
public record Tunable<T>(String name, Class<T> type, T usual, String range, Function<String, T> parser, String reason) {
    static Tunable<Boolean> onOrOff(String name, boolean usual, String reason) {
        return new Tunable<>(name, Boolean.class, usual, "on or off", Tunable::parseSwitch, reason);
    }

    static Tunable<Integer> count(String name, int usual, int least, int most, String reason) {
        Function<String, Integer> parser = text -> within(Integer.valueOf(text), least, most);
        return new Tunable<>(name, Integer.class, usual, "an integer from " + least + " to " + most, parser, reason);
    }

    /** Leaves room for sums and small multiples. */
    static Tunable<Long> work(String name, long usual, long least, String reason) {
        Function<String, Long> parser = text -> within(Long.valueOf(text), least, 1L << 50);
        return new Tunable<>(name, Long.class, usual, "an integer from " + least + " to 2^50", parser, reason);
    }

    static Tunable<Double> ratio(String name, double usual, double least, double most, String reason) {
        Function<String, Double> parser = text -> within(Double.valueOf(text), least, most);
        return new Tunable<>(name, Double.class, usual, "a number from " + least + " to " + most, parser, reason);
    }

    private static boolean parseSwitch(String text) {
        return switch (text) {
            case "on", "true", "1" -> true;
            case "off", "false", "0" -> false;
            default -> throw new IllegalArgumentException();
        };
    }

    private static <T extends Comparable<T>> T within(T value, T least, T most) {
        if (value.compareTo(least) < 0 || value.compareTo(most) > 0) throw new IllegalArgumentException();
        return value;
    }
}
