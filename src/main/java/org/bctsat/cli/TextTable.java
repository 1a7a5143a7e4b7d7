package org.bctsat.cli;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** Lines up rows of cells: text to the left, numbers to the right. */
final class TextTable {
    private record Cell(String content, boolean alignRight) {}

    private final List<List<Cell>> rows = new ArrayList<>();
    private final IntArrayList widths = new IntArrayList();
    private List<Cell> row = new ArrayList<>();

    TextTable text(String content) {
        return add(new Cell(Console.printable(content), false));
    }

    /** The heading of a column of numbers. */
    TextTable number(String heading) {
        return add(new Cell(heading, true));
    }

    TextTable number(long value) {
        return number(String.format(Locale.ROOT, "%,d", value));
    }

    TextTable blanks(int count) {
        for (int i = 0; i < count; i++) text("");
        return this;
    }

    void endRow() {
        rows.add(row);
        row = new ArrayList<>();
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        for (List<Cell> cells : rows) {
            StringJoiner line = new StringJoiner("  ");
            for (int column = 0; column < cells.size(); column++) {
                Cell cell = cells.get(column);
                String padding =
                        " ".repeat(widths.getInt(column) - cell.content().length());
                line.add(cell.alignRight() ? padding + cell.content() : cell.content() + padding);
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }

    private TextTable add(Cell cell) {
        if (widths.size() == row.size()) widths.add(0);
        widths.set(
                row.size(), Math.max(widths.getInt(row.size()), cell.content().length()));
        row.add(cell);
        return this;
    }
}
