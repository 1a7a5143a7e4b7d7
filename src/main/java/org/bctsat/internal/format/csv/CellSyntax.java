package org.bctsat.internal.format.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bctsat.internal.support.io.JsonStrings;
import org.bctsat.internal.support.io.Place;
import org.bctsat.model.Domain;

/** How a cell spells a value, a star, a range or a set, and how text is kept from being taken for one of these. */
final class CellSyntax {
    /**
     * What a cell says, before it is known whether its variable takes integers or text.
     *
     * @param words its single values
     * @param isText whether an apostrophe or quotes say that a word is text, even if it looks like a number
     */
    record Cell(boolean star, List<String> words, boolean isText, Domain ranges) {
        static final Cell STAR = new Cell(true, List.of(), false, Domain.of());
    }

    private static final String SIGNED = "[-+\u2212]?\\d++";
    private static final Pattern NUMBER = Pattern.compile(SIGNED + "(?:[.,]\\d++)?");
    /** Spreadsheets correct three dots to an ellipsis. */
    private static final Pattern RANGE =
            Pattern.compile("(" + SIGNED + ")\\s*+(?:\\.{2,3}|\u2026)\\s*+(" + SIGNED + ")");

    private static final Pattern MEMBER =
            Pattern.compile("\\s*+(?:(" + JsonStrings.PATTERN + ")\\s*+|([^,;|]*+))([,;|]|\\z)", Pattern.DOTALL);
    private static final Pattern SPACES = Pattern.compile("\\s+");
    /** With any of these in front, a spreadsheet would evaluate the cell. */
    private static final String FORMULA_STARTS = "=+-@\t\r\n";

    private static final char ESCAPE = '\'';
    private static final Domain NO_RANGES = Domain.of();

    private CellSyntax() {}

    /** The cell that a spreadsheet shows as text, and that reads back as just this value. */
    static String escape(String value) {
        boolean negative = value.startsWith("-") && NUMBER.matcher(value).matches();
        return (isSyntax(value) && !negative) || isEscaped(value) ? ESCAPE + value : value;
    }

    /** The same for the header, where a number would be taken for a missing header. */
    static String escapeName(String name) {
        return isNumeric(name) ? ESCAPE + name : escape(name);
    }

    static String unescape(String cell) {
        return isEscaped(cell) ? cell.substring(1) : cell;
    }

    static boolean isNumeric(String cell) {
        return NUMBER.matcher(cell).matches() || RANGE.matcher(cell).matches();
    }

    static boolean isName(String cell) {
        return !isNumeric(cell) && !cell.equals("*") && !cell.startsWith("{");
    }

    /** Throws {@link IllegalArgumentException} with the cause. */
    static Cell parse(String cell) {
        if (cell.equals("*")) return Cell.STAR;
        if (isEscaped(cell)) return new Cell(false, List.of(cell.substring(1)), true, NO_RANGES);
        List<String> words = new ArrayList<>();
        Domain.Builder ranges = Domain.builder();
        if (cell.startsWith("{")) readSet(cell, words, ranges);
        else readMember(cell, words, ranges);
        boolean hasQuotes = cell.startsWith("{") && cell.contains("\"");
        Domain built = ranges.build();
        return new Cell(false, List.copyOf(words), hasQuotes, built.isEmpty() ? NO_RANGES : built);
    }

    private static void readSet(String cell, List<String> words, Domain.Builder ranges) {
        if (!cell.endsWith("}")) throw new IllegalArgumentException("the set " + Place.quote(cell) + " lacks its }");
        String inside = cell.substring(1, cell.length() - 1).strip();
        if (inside.isEmpty()) return;
        Matcher member = MEMBER.matcher(inside);
        for (boolean more = true; more && member.find(); more = !member.group(3).isEmpty()) {
            if (member.group(1) != null) {
                words.add(JsonStrings.unquote(member.group(1)));
                continue;
            }
            String text = RowReader.tidy(member.group(2));
            if (text.isEmpty() || text.equals("*") || text.contains("{") || text.contains("}"))
                throw new IllegalArgumentException("the set " + Place.quote(cell) + " has a member that is no value");
            List<String> parts = List.of(SPACES.split(text));
            for (String part : parts.stream().allMatch(CellSyntax::isNumeric) ? parts : List.of(text))
                readMember(part, words, ranges);
        }
    }

    private static void readMember(String text, List<String> words, Domain.Builder ranges) {
        Matcher range = RANGE.matcher(text);
        if (range.matches()) ranges.add(bound(range.group(1)), bound(range.group(2)));
        else words.add(text);
    }

    private static int bound(String text) {
        try {
            return Integer.parseInt(text.replace('\u2212', '-'));
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("the bound " + Place.quote(text) + " is beyond the 32-bit integers", e);
        }
    }

    private static boolean isSyntax(String text) {
        return text.isEmpty()
                || text.equals("*")
                || text.startsWith("{")
                || FORMULA_STARTS.indexOf(text.charAt(0)) >= 0
                || RANGE.matcher(text).matches();
    }

    /** An apostrophe escapes only what needs it, so that one may begin a value such as 'tis. */
    private static boolean isEscaped(String cell) {
        int start = 0;
        while (start < cell.length() && cell.charAt(start) == ESCAPE) start++;
        return start > 0 && (isSyntax(cell.substring(start)) || isNumeric(cell.substring(start)));
    }
}
