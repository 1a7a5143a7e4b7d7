package org.bctsat.internal.format.xlsx;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bctsat.internal.format.csv.CellPosition;
import org.bctsat.internal.format.csv.Row;
import org.bctsat.internal.format.csv.RowSource;
import org.bctsat.internal.support.io.XmlCursor;
import org.jspecify.annotations.Nullable;

/** The rows of a sheet as text. A merged cell gives its text to all the cells that it covers. */
final class SheetRows implements RowSource {
    /** What the buttons for sums and for subtotals write. */
    private static final Pattern SUMMARY = Pattern.compile(
            "=?(?:(?:SUM|AVERAGE|COUNTA?|MIN|MAX)\\(|(?:SUBTOTAL|_xlfn\\.AGGREGATE|AGGREGATE)\\((?:\\d++,\\s*+)++)("
                    + Area.PATTERN + ")\\)");

    private record MergedCell(Area area, String text) {}

    private final XmlCursor xml;
    private final String name;
    private final CellReader cells;
    private final SheetLayout layout;
    private final Deque<Area> below;
    /** The merged cells that reach the current row, by their first column. */
    private final Map<Integer, MergedCell> current = new TreeMap<>();
    /** Counted from 1. */
    private int number;

    SheetRows(XmlCursor xml, String name, CellReader cells, SheetLayout layout) {
        this.xml = xml;
        this.name = name;
        this.cells = cells;
        this.layout = layout;
        below = new ArrayDeque<>(layout.merged());
    }

    @Override
    public @Nullable Row next() {
        while (xml.nextElement()) {
            if (!xml.name().equals("row")) continue;
            // Rows and cells without an address follow the one before.
            number = CellReader.count(xml, "r", number + 1);
            Row row = readRow();
            if (row != null) return row;
        }
        return null;
    }

    @Override
    public boolean suggestsDecimalPoint() {
        return true;
    }

    private @Nullable Row readRow() {
        List<String> texts = new ArrayList<>();
        Row.Role role = layout.isTotalRow(number) ? Row.Role.TOTAL : Row.Role.DATA;
        for (int column = 0; xml.nextChild(); column++) {
            if (!xml.name().equals("c")) {
                xml.readElement();
                continue;
            }
            String address = xml.attribute("r");
            if (address != null) column = Area.parse(address, xml.place()).left();
            CellReader.Cell cell = cells.read(xml, new CellPosition(name, number, number, column, ""));
            if (!cell.text().isEmpty()) set(column, cell.text(), texts);
            if (role == Row.Role.DATA && sumsUp(cell.formula(), column)) role = Row.Role.SUM;
        }
        startMergedCells(texts);
        for (MergedCell merged : current.values()) {
            for (int column = merged.area.left(); column <= merged.area.right(); column++)
                set(column, merged.text, texts);
        }
        return Row.of(number, texts, role);
    }

    /** Whether the formula is about other rows of its own column. */
    private boolean sumsUp(String formula, int column) {
        Matcher summary = SUMMARY.matcher(formula);
        if (!summary.matches()) return false;
        Area area = Area.parse(summary.group(1), xml.place());
        return area.left() == column && area.right() == column;
    }

    private void startMergedCells(List<String> texts) {
        current.values().removeIf(merged -> merged.area.bottom() < number);
        if (below.isEmpty() || below.element().top() > number) return;
        boolean alone = current.isEmpty()
                && texts.stream().filter(text -> !text.isEmpty()).count() == 1;
        while (!below.isEmpty() && below.element().top() <= number) {
            Area area = below.remove();
            // A wide cell with nothing beside it is a title, and must not pass for a row of equal names.
            boolean isTitle = alone && area.right() > area.left();
            if (!isTitle && area.top() == number && area.left() < texts.size())
                current.put(area.left(), new MergedCell(area, texts.get(area.left())));
        }
    }

    private static void set(int column, String text, List<String> texts) {
        while (texts.size() <= column) texts.add("");
        texts.set(column, text);
    }
}
