package org.bctsat.internal.format.csv;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bctsat.error.InputException;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.io.ReadingRules;

/** Works out from the start of a file which character is between the cells, and which row names the columns. */
final class TableLayout {
    /** The most common number of filled cells among some rows, and how many rows have it. Titles do not count. */
    private record Shape(long width, int rows) {}

    /** On a tie the earlier wins, being less likely to occur within a cell. */
    private static final String CANDIDATES = "\t;,|";

    private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=([\\t;,|: ])\"?(?=[\\r\\n])");

    private TableLayout() {}

    /** Takes the first rows of a file, at least one, and returns an index among them. */
    static int headerIndex(List<Row> rows, String file, ReadingRules rules) {
        long width = shape(rows).width();
        int index = 0;
        while (index + 1 < rows.size() && isTitle(rows, index, width)) index++;
        Row header = rows.get(index);
        Place place = new Place(file, header.line());
        if (index > 0) {
            rules.warnings()
                    .accept(place + ": row " + header.number() + " is read as the header, and what stands above it as a"
                            + " title");
        }
        if (!rules.asWritten() && index + 1 < rows.size() && mayBeHeader(rows, index + 1)) {
            Row next = rows.get(index + 1);
            throw new Place(file, next.line())
                    .error("row " + next.number() + ", " + Place.quote(String.join(",", next.cells()))
                            + ", may hold names or units and not values; keep one row of names"
                            + ReadingRules.OR_AS_WRITTEN);
        }
        return index;
    }

    /** Excel takes a first line such as {@code sep=;} as an instruction. */
    static Optional<Character> declaredSeparator(String sample) {
        Matcher declaration = DECLARATION.matcher(sample);
        return declaration.lookingAt() ? Optional.of(declaration.group(1).charAt(0)) : Optional.empty();
    }

    /** The separator that cuts the most rows into equally many cells. */
    static char guessSeparator(String sample) throws IOException {
        char best = ',';
        long bestScore = 0;
        for (int i = 0; i < CANDIDATES.length(); i++) {
            char candidate = CANDIDATES.charAt(i);
            long score = sample.indexOf(candidate) < 0
                    ? 0
                    : shape(rows(sample, candidate)).rows();
            if (score > bestScore) {
                best = candidate;
                bestScore = score;
            }
        }
        return best;
    }

    /** A header that merely lacks a name must not pass for a title: the first values would become the names. */
    private static boolean isTitle(List<Row> rows, int index, long width) {
        Row row = rows.get(index);
        if (width > 1 && (row.filled() == 1 || row.cell(0).startsWith("# "))) return true;
        if (!hasGapBelow(rows, index))
            return row.filled() < width && rows.get(index + 1).filled() < width;
        return row.filled() == width ? headsNumbers(rows, index + 1) : isAllNames(rows.get(index + 1));
    }

    private static boolean mayBeHeader(List<Row> rows, int index) {
        Row row = rows.get(index);
        for (Row below : rows.subList(index + 1, rows.size())) {
            for (int column = 0; column < row.cells().size(); column++) {
                if (below.cell(column).equals(row.cell(column))) return false;
            }
        }
        boolean setApart = hasGapBelow(rows, index - 1) && index + 1 < rows.size() && !hasGapBelow(rows, index);
        return headsNumbers(rows, index) || (setApart && isAllNames(row));
    }

    private static boolean hasGapBelow(List<Row> rows, int index) {
        return rows.get(index + 1).number() > rows.get(index).number() + 1;
    }

    /** Whether the row has only names, one of them above a column of nothing but numbers. */
    private static boolean headsNumbers(List<Row> rows, int index) {
        List<Row> below = rows.subList(index + 1, rows.size());
        return isAllNames(rows.get(index))
                && below.size() > 1
                && IntStream.range(0, rows.get(index).cells().size())
                        .anyMatch(column -> below.stream().allMatch(row -> CellSyntax.isNumeric(row.cell(column))));
    }

    private static boolean isAllNames(Row row) {
        return row.cells().stream().allMatch(CellSyntax::isName);
    }

    private static List<Row> rows(String sample, char separator) throws IOException {
        List<Row> rows = new ArrayList<>();
        RowReader reader = new RowReader("", new StringReader(sample), separator);
        try {
            for (Row row = reader.next(); row != null; row = reader.next()) rows.add(row);
        } catch (InputException e) {
            // Quotes fail under the wrong separator, or where the sample is cut off. The rows so far still count.
            return rows;
        }
        return rows;
    }

    /** A table of one column may have a separator in a few of its cells. */
    private static Shape shape(List<Row> rows) {
        List<Row> table = rows.stream().dropWhile(row -> row.filled() == 1).toList();
        List<Row> split = table.stream().filter(row -> row.filled() > 1).toList();
        Shape usual = new Shape(1, 0);
        boolean mostly = split.size() > 1 && 2 * split.size() > table.size();
        if (!mostly && table.size() < rows.size()) return usual;
        Map<Long, Integer> rowsByWidth = new HashMap<>();
        for (Row row : split) {
            int count = rowsByWidth.merge(row.filled(), 1, Integer::sum);
            if (count > usual.rows || (count == usual.rows && row.filled() > usual.width))
                usual = new Shape(row.filled(), count);
        }
        return usual;
    }
}
