package org.bctsat.internal.format.xlsx;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bctsat.internal.format.csv.CellPosition;
import org.bctsat.internal.format.csv.Row;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.io.XmlCursor;
import org.jspecify.annotations.Nullable;

/** The rows of a sheet as text. A merged cell gives its text to all the cells that it covers. */
final class SheetRows {
    /** What the buttons for sums and for subtotals write. */
    private static final Pattern SUMMARY = Pattern.compile(
            "=?(?:(?:SUM|AVERAGE|COUNTA?|MIN|MAX)\\(|(?:SUBTOTAL|_xlfn\\.AGGREGATE|AGGREGATE)\\((?:\\d++,\\s*+)++)("
                    + Area.PATTERN + ")\\)");

    private record MergedCell(Area area, String text) {}

    /** A rectangle of cells, such as B2:D5 or just B2. Rows are counted from 1, and columns from 0. */
    private record Area(int top, int left, int bottom, int right) {
        /** A sheet ends at XFD1048576. */
        private static final String ADDRESS = "\\$?([A-Z]{1,3})\\$?([1-9]\\d{0,6})";

        static final Pattern PATTERN = Pattern.compile(ADDRESS + "(?::" + ADDRESS + ")?");

        static Area parse(String text, Place place) {
            Matcher area = PATTERN.matcher(text);
            if (!area.matches()) throw place.error(Place.quote(text) + " is no address of a cell");
            int end = area.group(3) == null ? 1 : 3;
            return new Area(
                    Integer.parseInt(area.group(2)),
                    column(area.group(1)),
                    Integer.parseInt(area.group(end + 1)),
                    column(area.group(end)));
        }

        private static int column(String letters) {
            return letters.chars().reduce(0, (number, letter) -> 26 * number + letter - 'A' + 1) - 1;
        }
    }

    private final String name;
    private final CellReader cells;
    private final Set<Integer> totalRows = new HashSet<>();
    private final Queue<Area> below = new PriorityQueue<>(Comparator.comparingInt(Area::top));
    /** The merged cells that reach the current row, by their first column. */
    private final Map<Integer, MergedCell> current = new TreeMap<>();
    /** Counted from 1. */
    private int number;

    private boolean hidesCells;

    /** Reads what must be known before the rows are, but is stored after them or apart from them. */
    SheetRows(WorkbookParts parts, String sheet, String name, CellReader cells) throws IOException {
        this.name = name;
        this.cells = cells;
        parts.scan(sheet, xml -> {
            switch (xml.name()) {
                case "col", "row" -> hidesCells |= WorkbookParts.isSet(xml, "hidden");
                case "mergeCell" -> below.add(Area.parse(xml.requiredAttribute("ref"), xml.place()));
                default -> {}
            }
        });
        for (String table : parts.linked(sheet, "table")) {
            parts.scan(table, xml -> {
                if (xml.name().equals("table") && CellReader.count(xml, "totalsRowCount", 0) > 0)
                    totalRows.add(Area.parse(xml.requiredAttribute("ref"), xml.place())
                            .bottom());
            });
        }
    }

    boolean hidesCells() {
        return hidesCells;
    }

    /** Null at the end. */
    @Nullable
    Row next(XmlCursor xml) {
        while (xml.nextElement()) {
            if (!xml.name().equals("row")) continue;
            // Rows and cells without an address follow the one before.
            number = CellReader.count(xml, "r", number + 1);
            Row row = readRow(xml);
            if (row != null) return row;
        }
        return null;
    }

    private @Nullable Row readRow(XmlCursor xml) {
        List<String> texts = new ArrayList<>();
        Row.Role role = totalRows.contains(number) ? Row.Role.TOTAL : Row.Role.DATA;
        for (int column = 0; xml.nextChild(); column++) {
            if (!xml.name().equals("c")) {
                xml.readElement();
                continue;
            }
            String address = xml.attribute("r");
            if (address != null) column = Area.parse(address, xml.place()).left();
            CellReader.Cell cell = cells.read(xml, new CellPosition(name, number, number, column, ""));
            if (!cell.text().isEmpty()) set(column, cell.text(), texts);
            if (role == Row.Role.DATA && sumsUp(cell.formula(), column, xml.place())) role = Row.Role.SUM;
        }
        startMergedCells(texts);
        for (MergedCell merged : current.values()) {
            for (int column = merged.area.left(); column <= merged.area.right(); column++)
                set(column, merged.text, texts);
        }
        return Row.of(number, texts, role);
    }

    /** Whether the formula is about other rows of its own column. */
    private static boolean sumsUp(String formula, int column, Place place) {
        Matcher summary = SUMMARY.matcher(formula);
        if (!summary.matches()) return false;
        Area area = Area.parse(summary.group(1), place);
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
