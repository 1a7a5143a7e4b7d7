package org.bctsat.internal.format.xlsx;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a number format says about the meaning of a cell. How it rounds or decorates the number does not count.
 *
 * @param digits a code such as 007 is padded with zeros to this length
 */
record CellFormat(Kind kind, int digits) {
    enum Kind {
        NUMBER,
        PERCENT,
        /** With or without a time. */
        DATE,
        /** Of the day, or a duration. */
        TIME,
        /** Such as a weekday, which many dates share. */
        PART_OF_DATE
    }

    static final CellFormat GENERAL = new CellFormat(Kind.NUMBER, 0);

    /** Quoted and escaped text, padding, colours, conditions and currencies; but not the [h] of a duration. */
    private static final Pattern DECORATION =
            Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?!h+]|m+]|s+])[^\\[\\]]*]|general|am/pm|a/p|(?<=s]?)[.,]0+");

    private static final Pattern DIGIT = Pattern.compile("[#0?]");
    private static final Pattern ZEROS = Pattern.compile("[^#0?,.]*(0+)[^#0?,.]*");

    /** The formats that ECMA-376 only numbers, among them those of East Asian languages and of Thai. */
    static CellFormat builtIn(int id) {
        Kind kind = switch (id) {
            case 9, 10, 67, 68 -> Kind.PERCENT;
            case 18, 19, 20, 21, 32, 33, 45, 46, 47, 75, 76, 78, 79, 80 -> Kind.TIME;
            case 14, 15, 16, 17, 22, 71, 72, 73, 74, 77, 81 -> Kind.DATE;
            default -> (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? Kind.DATE : Kind.NUMBER;
        };
        return new CellFormat(kind, 0);
    }

    static CellFormat of(String code) {
        String bare = DECORATION.matcher(code.toLowerCase(Locale.ROOT)).replaceAll("");
        // Further sections are for negative numbers, zero and text.
        String positive = bare.split(";", -1)[0];
        Matcher zeros = ZEROS.matcher(positive);
        return new CellFormat(kindOf(positive), zeros.matches() ? zeros.group(1).length() : 0);
    }

    /** An m stands for minutes beside hours or seconds, and otherwise for the month. */
    private static Kind kindOf(String code) {
        if (DIGIT.matcher(code).find()) return code.contains("%") ? Kind.PERCENT : Kind.NUMBER;
        boolean day = code.contains("d") || code.contains("aaa");
        boolean month = code.contains("m");
        boolean year = code.contains("y");
        if (code.contains("[") || code.contains("h") || code.contains("s")) return day || year ? Kind.DATE : Kind.TIME;
        if (month && (day || year)) return Kind.DATE;
        return day || month || year ? Kind.PART_OF_DATE : Kind.NUMBER;
    }
}
