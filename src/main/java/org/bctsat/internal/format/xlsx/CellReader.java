package org.bctsat.internal.format.xlsx;

import static java.util.Objects.requireNonNullElse;
import static org.bctsat.internal.format.xlsx.WorkbookParts.isSet;

import java.io.IOException;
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

    private final List<String> strings = new ArrayList<>();
    private final Map<Integer, CellFormat> formats = new HashMap<>();
    /** By the number of a cell's style. */
    private final List<Integer> formatIds = new ArrayList<>();

    private final CellText numbers;
    private boolean countsFrom1904;
    /** Libraries that write workbooks cannot work out formulas, so they ask the spreadsheet program to. */
    private boolean awaitsCalculation;

    CellReader(WorkbookParts parts, String book, boolean asWritten) throws IOException {
        parts.scan(book, xml -> {
            countsFrom1904 |= xml.name().equals("workbookPr") && isSet(xml, "date1904");
            awaitsCalculation |= xml.name().equals("calcPr") && isSet(xml, "fullCalcOnLoad");
        });
        numbers = new CellText(countsFrom1904, asWritten);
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
            case "n" -> numbers.of(value, format(style), position);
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
                if (numbers.asWritten()) yield value;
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
}
