package org.bctsat.internal.format.csv;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A record that is not blank. Its cells have no spaces around them, and the last is not empty.
 *
 * @param number as a spreadsheet counts, which is less than the line after a cell with a line break
 */
public record Row(int number, int line, List<String> cells, Role role) {
    /** What a workbook says about a row. */
    public enum Role {
        DATA,
        /** A formula in it sums up its own column. */
        SUM,
        /** The total row of a table. */
        TOTAL
    }

    /** A row of a workbook, from the text of its cells. Null if it is blank. */
    public static @Nullable Row of(int number, List<String> texts, Role role) {
        List<String> cells = texts.stream().map(RowReader::tidy).toList();
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) width--;
        return width == 0 ? null : new Row(number, number, cells.subList(0, width), role);
    }

    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    long filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
}
