package org.bctsat.internal.format.csv;

import java.util.regex.Pattern;

/**
 * A value as one column spells it.
 *
 * @param position of its first cell; for a plain integer, of the header
 * @param key the same for all spellings of the value
 * @param isAmbiguous whether the text alone would allow another key
 */
record SpelledValue(String text, CellPosition position, Readings.Kind kind, String key, boolean isAmbiguous) {
    /** Such as 007 or 15%, which would not be recognised as 7 or 0.15. */
    private static final Pattern CODE = Pattern.compile("[-+]?0\\d.*|.*%");

    private static final Pattern UNGROUPED = Pattern.compile("-?\\d+(?:[.,]\\d+)?");

    static SpelledValue literal(String text, CellPosition position) {
        return new SpelledValue(
                text, position, Numbers.isPlainInteger(text) ? Readings.Kind.NUMBER : Readings.Kind.TEXT, text, false);
    }

    boolean isNumber() {
        return kind == Readings.Kind.NUMBER;
    }

    boolean isInteger() {
        return isNumber() && Numbers.isPlainInteger(key) && !CODE.matcher(text).matches();
    }

    /** What a symbolic variable calls it: its text, unless that is a number which could be misread. */
    String symbol() {
        boolean isClear = CODE.matcher(text).matches()
                || (!isAmbiguous && UNGROUPED.matcher(text).matches());
        return isNumber() && !isClear ? key : text;
    }
}
