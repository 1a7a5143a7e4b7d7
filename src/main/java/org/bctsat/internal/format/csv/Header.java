package org.bctsat.internal.format.csv;

import java.util.List;
import java.util.stream.IntStream;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.io.ReadingRules;

/** Finds the row that names the columns, below any title. */
final class Header {
    private Header() {}

    /** Takes the first rows of a file, at least one, and returns an index among them. */
    static int find(List<Row> rows, String file, ReadingRules rules) {
        long width = Shape.of(rows).width();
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

    /** A header that merely lacks a name must not pass for a title: the first values would become the names. */
    private static boolean isTitle(List<Row> rows, int index, long width) {
        Row row = rows.get(index);
        if (width > 1 && (row.filled() == 1 || row.cell(0).startsWith("# "))) return true;
        if (!hasGapBelow(rows, index))
            return row.filled() < width && rows.get(index + 1).filled() < width;
        return row.filled() == width ? headsNumbers(rows, index + 1) : isAllNames(rows.get(index + 1));
    }

    private static boolean mayBeHeader(List<Row> rows, int index) {
        boolean setApart = hasGapBelow(rows, index - 1) && index + 1 < rows.size() && !hasGapBelow(rows, index);
        boolean unique = IntStream.range(0, rows.get(index).cells().size())
                .allMatch(column -> rows.stream()
                        .skip(index + 1L)
                        .noneMatch(
                                row -> row.cell(column).equals(rows.get(index).cell(column))));
        return unique && (headsNumbers(rows, index) || (setApart && isAllNames(rows.get(index))));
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
}
