package org.bctsat.internal.support.io;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Pattern;

/** How names and numbers are written, the same in all messages and reports. */
public final class Text {
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

    private Text() {}

    /** Exactly, to the millisecond. */
    public static String seconds(Duration duration) {
        return BigDecimal.valueOf(duration.toMillis(), 3).stripTrailingZeros().toPlainString();
    }

    /** With about three significant digits, which is more than a timing has. */
    public static String rounded(double value) {
        double size = Math.abs(value);
        String text = String.format(Locale.ROOT, size < 9.995 ? "%.2f" : size < 99.95 ? "%.1f" : "%,.0f", value);
        return text.equals("-0.00") ? "0.00" : text;
    }

    public static String count(long number, String noun) {
        return grouped(number) + " " + noun + (number == 1 ? "" : "s");
    }

    public static String grouped(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    public static String lowerCase(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** Text may quote the input, whose control characters must not reach a terminal or start a new line. */
    public static String printable(String text) {
        return CONTROL.matcher(text).replaceAll(" ");
    }
}
