package org.bctsat.internal.format.xlsx;

import static org.bctsat.internal.format.xlsx.WorkbookParts.isSet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.bctsat.internal.support.io.XmlCursor;

/** What must be known before a sheet's rows are read, but is stored after them or apart from them. */
final class SheetLayout {
    private final List<Area> merged = new ArrayList<>();
    private final Set<Integer> totalRows = new HashSet<>();
    private boolean hidesCells;

    SheetLayout(WorkbookParts parts, String sheet) throws IOException {
        parts.scan(sheet, xml -> {
            switch (xml.name()) {
                case "col", "row" -> hidesCells |= isSet(xml, "hidden");
                case "mergeCell" -> merged.add(area(xml));
                default -> {}
            }
        });
        merged.sort(Comparator.comparingInt(Area::top));
        for (String table : parts.linked(sheet, "table")) {
            parts.scan(table, xml -> {
                if (xml.name().equals("table") && CellReader.count(xml, "totalsRowCount", 0) > 0)
                    totalRows.add(area(xml).bottom());
            });
        }
    }

    /** From top to bottom. */
    List<Area> merged() {
        return merged;
    }

    boolean isTotalRow(int number) {
        return totalRows.contains(number);
    }

    boolean hidesCells() {
        return hidesCells;
    }

    private static Area area(XmlCursor xml) {
        return Area.parse(xml.requiredAttribute("ref"), xml.place());
    }
}
