package org.bctsat.internal.format.csv;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways in which people and spreadsheets write a number. */
final class Numbers {
    private static final Pattern AMERICAN = pattern("\\.", ",");
    private static final Pattern EUROPEAN = pattern(",", "\\.");
    private static final int DIGITS_OF_AN_INT = 10;

    private Numbers() {}

    /** The number in plain digits, without zeros at either end. Takes {@linkplain Spelling#normal normal} text. */
    static Optional<String> key(String text, Convention convention) {
        Matcher number = (convention == Convention.AMERICAN ? AMERICAN : EUROPEAN).matcher(text);
        if (!number.matches()) return Optional.empty();
        String whole = number.group("whole").replaceAll("\\D", "");
        String fraction = number.group("fraction") == null ? "" : number.group("fraction");
        String exponent = number.group("exponent") == null ? "" : number.group("exponent");
        if (!exponent.isEmpty() && !whole.equals(number.group("whole"))) return Optional.empty();
        // Without a mark or a sign, 1E5 is a part number.
        if ((whole + fraction).isEmpty() || (fraction.isEmpty() && exponent.matches("e\\d+"))) return Optional.empty();
        BigDecimal value = new BigDecimal(number.group("sign") + whole + "." + fraction + exponent);
        return Optional.of(value.movePointLeft(text.endsWith("%") ? 2 : 0)
                .stripTrailingZeros()
                .toPlainString());
    }

    /** Whether the text is a 32-bit integer just as Java prints it. */
    static boolean isPlainInteger(String text) {
        int start = text.startsWith("-") ? 1 : 0;
        int digits = text.length() - start;
        if (digits == 0 || digits > DIGITS_OF_AN_INT || (text.charAt(start) == '0' && text.length() > 1)) return false;
        for (int i = start; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') return false;
        }
        return digits < DIGITS_OF_AN_INT || Long.parseLong(text) == (int) Long.parseLong(text);
    }

    /** Thousands may also be parted by spaces or apostrophes, or grouped as in India. */
    private static Pattern pattern(String decimalMark, String thousandsMark) {
        return Pattern.compile("(?<sign>[-+]?)(?<whole>\\d{0,40}|[1-9]\\d{0,2}(?:[ '" + thousandsMark + "]\\d{3}){1,9}"
                + "|[1-9]\\d?(?:,\\d\\d){1,9},\\d{3})(?:" + decimalMark + "(?<fraction>\\d{1,40}))?"
                + "(?<exponent>e[-+]?\\d{1,2})?(?: ?%)?");
    }
}
