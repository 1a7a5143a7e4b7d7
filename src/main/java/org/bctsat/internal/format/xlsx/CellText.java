package org.bctsat.internal.format.xlsx;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.regex.Pattern;
import org.bctsat.internal.format.csv.CellPosition;
import org.bctsat.internal.format.csv.Dates;
import org.bctsat.internal.support.io.Place;

/**
 * The number that a cell stores, in one spelling for all languages. Its format never rounds it.
 *
 * @param countsFrom1904 whether dates do, as in workbooks from old Macs
 */
record CellText(boolean countsFrom1904, boolean asWritten) {
    /** Few enough digits to parse quickly, and more than any program writes. */
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(?=\\.?\\d)\\d{0,400}(?:\\.\\d{0,700})?(?:[eE][-+]?\\d+)?");

    private static final Pattern INTEGER = Pattern.compile("-?\\d+");

    /** The digits that a spreadsheet computes with, so that 0.1 * 30 is 3. */
    private static final MathContext PRECISION = new MathContext(15);

    private static final double LARGEST_ROUNDED = 1e15;

    /** In days: the year 10000, where the calendar of spreadsheets ends. */
    private static final double END_OF_CALENDAR = 2_958_466;

    /** The day number of 29 February 1900, which never was. */
    private static final int FALSE_LEAP_DAY = 60;

    /** In days. A longer time is a date whose format shows only the time. */
    private static final int LONGEST_DURATION = 10_000;

    private static final long MILLISECONDS_A_DAY = Duration.ofDays(1).toMillis();

    String of(String stored, CellFormat format, CellPosition position) {
        if (!NUMBER.matcher(stored).matches())
            throw position.error(Place.quote(stored) + " is stored as a number, but is none");
        double value = Double.parseDouble(stored);
        if (Double.isInfinite(value)) throw position.error("the number is too large");
        return switch (format.kind()) {
            case NUMBER -> padded(plain(number(stored, value)), format.digits());
            case PERCENT -> plain(number(stored, value).movePointRight(2)) + "%";
            case TIME -> Math.abs(value) < LONGEST_DURATION ? Dates.text(duration(value)) : date(value, position);
            case DATE -> date(value, position);
            case PART_OF_DATE -> {
                String date = date(value, position);
                if (asWritten) yield date;
                throw position.doubt("the cell shows only a part of the date " + date
                        + "; format it as a whole date, or type it as text");
            }
        };
    }

    private static BigDecimal number(String stored, double value) {
        if (INTEGER.matcher(stored).matches()) return new BigDecimal(stored);
        return Math.abs(value) < LARGEST_ROUNDED
                ? BigDecimal.valueOf(value).round(PRECISION)
                : BigDecimal.valueOf(value);
    }

    private static String plain(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }

    private static String padded(String number, int digits) {
        boolean isShort = number.length() < digits && number.chars().allMatch(Character::isDigit);
        return isShort ? "0".repeat(digits - number.length()) + number : number;
    }

    private String date(double days, CellPosition position) {
        if (days < 0 || days >= END_OF_CALENDAR || (!countsFrom1904 && Math.floor(days) == FALSE_LEAP_DAY))
            throw position.error("the cell is formatted as a date or time, but its number is none");
        if (days < 1 && !countsFrom1904) return Dates.text(duration(days));
        LocalDate dayZero =
                countsFrom1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, days < FALSE_LEAP_DAY ? 31 : 30);
        LocalDateTime moment = dayZero.atStartOfDay().plus(duration(days));
        return Dates.text(moment);
    }

    /** To the millisecond, the finest time that a spreadsheet takes or shows. */
    private static Duration duration(double days) {
        return Duration.ofMillis(Math.round(days * MILLISECONDS_A_DAY));
    }
}
