package org.bctsat.internal.format.csv;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.bctsat.error.InputException;
import org.bctsat.internal.support.io.Place;

/** Any text is a valid value, so a slip of the pen would make a new one and lose rows. These checks refuse the likely slips. */
final class Slips {
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#[A-Z][A-Z/0_]++[!?]|#N/A|#NV|#{4,}|Err:\\d{3}");
    private static final Pattern MISSING =
            Pattern.compile("(?i)n[/.]?a\\.?|nan|null|[-+]?inf(?:inity)?|\\p{Pd}+|\\?+|\\.+|#.*");
    /** Such as 1-3, 1;2, >5 or $7. */
    private static final Pattern DIGITS_AND_SIGNS = Pattern.compile("[^\\p{L}\\d]*+\\d\\P{L}*+");
    /** Such as 7kg or about 6, but not A4. */
    private static final Pattern NUMBER_AND_WORDS = Pattern.compile("(?<![\\p{L}\\d])\\d");

    private Slips() {}

    /** Takes the values of each column of one variable, and whether a cell says that they are text. */
    static void refuse(List<List<SpelledValue>> allowing, List<List<SpelledValue>> forbidding, boolean isText) {
        List<SpelledValue> allowed = allowing.stream().flatMap(List::stream).toList();
        List<SpelledValue> forbidden = forbidding.stream().flatMap(List::stream).toList();
        List<SpelledValue> all =
                Stream.concat(allowed.stream(), forbidden.stream()).toList();
        allowing.forEach(Slips::refuseTwoSpellings);
        forbidding.forEach(Slips::refuseTwoSpellings);
        if (all.stream().allMatch(SpelledValue::isInteger)) return;
        if (!isText) refuseStrayText(all);
        for (List<SpelledValue> column : allowing) {
            for (List<SpelledValue> other : allowing) refuseMismatch(column, other);
        }
        Set<String> keys = keys(allowed);
        for (SpelledValue value : forbidden) {
            if (!keys.isEmpty() && !keys.contains(value.key())) {
                throw unknown(
                        value,
                        "is in no table of allowed rows",
                        allowed.stream().map(SpelledValue::text).toList());
            }
        }
    }

    static InputException unknown(SpelledValue value, String cause, Collection<String> known) {
        String hint = Spelling.nearest(value.text(), known)
                .map(nearest -> ", and the nearest is " + Place.quote(nearest))
                .orElse("");
        return value.position().doubt(Place.quote(value.text()) + " " + cause + hint + "; correct it");
    }

    /** Aa and AA may be two values. 7 and 7.0 cannot. */
    private static void refuseTwoSpellings(List<SpelledValue> column) {
        Map<String, SpelledValue> byKey = new HashMap<>();
        for (SpelledValue value : column) {
            SpelledValue twin = byKey.putIfAbsent(value.key(), value);
            if (twin != null && !(value.isInteger() && twin.isInteger() && !value.isAmbiguous() && !twin.isAmbiguous()))
                throw twins(value, twin);
        }
    }

    private static void refuseStrayText(List<SpelledValue> values) {
        Optional<SpelledValue> number =
                values.stream().filter(SpelledValue::isNumber).findFirst();
        boolean mostlyNumbers =
                2 * values.stream().filter(SpelledValue::isNumber).count() >= values.size();
        for (SpelledValue value : values) {
            String text = value.text();
            if (SPREADSHEET_ERROR.matcher(text).matches())
                throw value.position().doubt(Place.quote(text) + " is a spreadsheet's error; correct it");
            if (value.isNumber() || number.isEmpty()) continue;
            if (MISSING.matcher(text).matches()
                    || DIGITS_AND_SIGNS.matcher(text).matches()
                    || (mostlyNumbers && NUMBER_AND_WORDS.matcher(text).find())) {
                throw value.position()
                        .doubt(Place.quote(text) + " stands among numbers such as "
                                + Place.quote(number.get().text())
                                + "; write a number, a range such as 1..5, a set such as {1,5} or *");
            }
        }
    }

    /** Two columns that fail to join because only one has numbers, or only one has accents. */
    private static void refuseMismatch(List<SpelledValue> column, List<SpelledValue> other) {
        if (column.isEmpty() || other.isEmpty()) return;
        if (column.stream().noneMatch(SpelledValue::isNumber) && other.stream().allMatch(SpelledValue::isNumber)) {
            throw column.get(0)
                    .position()
                    .doubt(Place.quote(column.get(0).text()) + " is no number, but "
                            + other.get(0).position().file() + " has only numbers, such as "
                            + Place.quote(other.get(0).text()) + "; write them alike");
        }
        Set<String> own = keys(column);
        Set<String> others = keys(other);
        Map<String, SpelledValue> unmatched = new HashMap<>();
        for (SpelledValue value : other) {
            if (!own.contains(value.key())) unmatched.put(StringUtils.stripAccents(value.key()), value);
        }
        for (SpelledValue value : column) {
            SpelledValue twin =
                    others.contains(value.key()) ? null : unmatched.get(StringUtils.stripAccents(value.key()));
            if (twin != null) throw twins(value, twin);
        }
    }

    private static InputException twins(SpelledValue value, SpelledValue twin) {
        return value.position()
                .doubt(Place.quote(value.text()) + " may or may not be " + Place.quote(twin.text()) + " ("
                        + twin.position() + "); spell them alike");
    }

    private static Set<String> keys(List<SpelledValue> values) {
        return values.stream().map(SpelledValue::key).collect(Collectors.toSet());
    }
}
