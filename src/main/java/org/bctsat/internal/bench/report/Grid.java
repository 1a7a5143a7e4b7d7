package org.bctsat.internal.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A table for the terminal or the page. The first row has the headings. */
public record Grid(List<List<Cell>> rows) {
    /**
     * Only the page shows a style or a tooltip.
     *
     * @param style a class of the page's style sheet
     */
    public record Cell(String text, boolean isNumber, String style, String tooltip) {
        static Cell name(String text) {
            return new Cell(text, false, "", "");
        }

        static Cell number(String text) {
            return new Cell(text, true, "", "");
        }

        Cell styled(String other) {
            return new Cell(text, isNumber, other, tooltip);
        }
    }

    /** The columns of names come before those of numbers. */
    Grid(List<String> names, List<String> numbers) {
        this(new ArrayList<>());
        add(names.stream().map(Cell::name).toList(), numbers.stream().map(Cell::number));
    }

    void add(List<Cell> names, Stream<Cell> numbers) {
        rows.add(Stream.concat(names.stream(), numbers).toList());
    }

    /** Whether it has only its headings. */
    public boolean isEmpty() {
        return rows.size() == 1;
    }

    Element toHtml() {
        Element table = new Element("table");
        for (int i = 0; i < rows.size(); i++) {
            Element row = new Element("tr");
            for (Cell cell : rows.get(i))
                row.add(Element.of(i == 0 ? "th" : "td", cell.text())
                        .set("class", (cell.isNumber() ? "" : "name ") + cell.style())
                        .set("title", cell.tooltip()));
            table.add(row);
        }
        return new Element("div").set("class", "scrolls").add(table);
    }
}
