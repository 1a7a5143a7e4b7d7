package org.bctsat.internal.format.xlsx;

import static java.util.Objects.requireNonNullElse;
import static org.bctsat.internal.format.xlsx.WorkbookParts.isSet;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bctsat.internal.format.csv.CellPosition;
import org.bctsat.internal.format.csv.Dates;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.io.XmlCursor;
import org.jspecify.annotations.Nullable;

/** Reads cells, with the strings, formats and settings that the sheets of a workbook share. */
final class CellReader {
    /** The formula is empty for a typed value, and for one that was filled in from another cell. */
    record Cell(String text, String formula) {}

    /** How the file spells a character that XML cannot hold. */
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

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

    private final List<String> strings = new ArrayList<>();
    private final Map<Integer, CellFormat> formats = new HashMap<>();
    /** By the number of a cell's style. */
    private final List<Integer> formatIds = new ArrayList<>();

    private final boolean asWritten;

    /** Whether dates do, as in workbooks from old Macs. */
    private boolean countsFrom1904;
    /** Libraries that write workbooks cannot work out formulas, so they ask the spreadsheet program to. */
    private boolean awaitsCalculation;

    CellReader(WorkbookParts parts, String book, boolean asWritten) throws IOException {
        parts.scan(book, xml -> {
            countsFrom1904 |= xml.name().equals("workbookPr") && isSet(xml, "date1904");
            awaitsCalculation |= xml.name().equals("calcPr") && isSet(xml, "fullCalcOnLoad");
        });
        this.asWritten = asWritten;
        for (String part : parts.linked(book, "styles")) parts.scan(part, this::readStyles);
        for (String part : parts.linked(book, "sharedStrings")) {
            parts.scan(part, xml -> {
                if (xml.name().equals("si")) strings.add(richText(xml));
            });
        }
    }

    /** An attribute that counts something. */
    static int count(XmlCursor xml, String attribute, int otherwise) {
        String text = xml.attribute(attribute);
        if (text == null) return otherwise;
        if (!isCount(text)) throw xml.place().error(attribute + " must be a number, not " + Place.quote(text));
        return Integer.parseInt(text);
    }

    /** Reads from just inside the cell's element to its end. */
    Cell read(XmlCursor xml, CellPosition position) {
        String type = requireNonNullElse(xml.attribute("t"), "n");
        int style = count(xml, "s", 0);
        @Nullable String formula = null;
        String value = "";
        while (xml.nextChild()) {
            switch (xml.name()) {
                case "f" -> formula = xml.readElement();
                case "v" -> value = unescape(xml.readElement()).strip();
                case "is" -> value = richText(xml);
                default -> xml.readElement();
            }
        }
        boolean hasResult = type.equals("str") || type.equals("inlineStr") || !value.isEmpty();
        // XlsxWriter stores 0 in place of a result.
        if (formula != null && (!hasResult || (awaitsCalculation && value.equals("0"))))
            throw position.error(
                    "the formula has not been worked out; recalculate and save it in a spreadsheet program");
        return new Cell(value.isEmpty() ? "" : text(type, value, style, position), requireNonNullElse(formula, ""));
    }

    private String text(String type, String value, int style, CellPosition position) {
        return switch (type) {
            case "n" -> numberText(value, format(style), position);
            case "b" -> value.equals("1") || value.equals("true") ? "TRUE" : "FALSE";
            case "d" ->
                Dates.fromIso(value)
                        .orElseThrow(() -> position.error(Place.quote(value) + " is stored as a date, but is none"));
            case "s" -> {
                if (isCount(value) && Integer.parseInt(value) < strings.size())
                    yield strings.get(Integer.parseInt(value));
                throw position.error("its text is missing from the shared strings of the workbook, which is damaged");
            }
            case "e" -> {
                if (asWritten) yield value;
                throw position.doubt("the cell shows the error " + Place.quote(value) + "; correct it");
            }
            default -> value;
        };
    }

    private CellFormat format(int style) {
        if (style >= formatIds.size()) return CellFormat.GENERAL;
        return formats.computeIfAbsent(formatIds.get(style), CellFormat::builtIn);
    }

    /** Conditional formats and named styles have lists of their own, which do not count. */
    private void readStyles(XmlCursor xml) {
        switch (xml.name()) {
            case "dxfs", "cellStyleXfs", "extLst" -> xml.readElement();
            case "numFmt" -> formats.put(count(xml, "numFmtId", 0), CellFormat.of(xml.requiredAttribute("formatCode")));
            case "xf" -> formatIds.add(count(xml, "numFmtId", 0));
            default -> {}
        }
    }

    /** The text of all runs, without their fonts and without the phonetic guide of Japanese. */
    private static String richText(XmlCursor xml) {
        StringBuilder text = new StringBuilder();
        for (int depth = 1; depth > 0; ) {
            if (!xml.nextChild()) depth--;
            else if (xml.name().equals("r")) depth++;
            else if (xml.name().equals("t")) text.append(xml.readElement());
            else xml.readElement();
        }
        return unescape(text.toString());
    }

    private static String unescape(String text) {
        if (!text.contains("_x")) return text;
        return ESCAPE.matcher(text)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }

    private static boolean isCount(String text) {
        return !text.isEmpty() && text.length() < 10 && text.chars().allMatch(c -> c >= '0' && c <= '9');
    }

    /** The number that a cell stores, in one spelling for all languages. Its format never rounds it. */
    private String numberText(String stored, CellFormat format, CellPosition position) {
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
