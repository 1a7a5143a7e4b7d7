package org.bctsat.internal.format.xlsx;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bctsat.error.InputException;
import org.bctsat.internal.format.csv.Sheet;
import org.bctsat.internal.support.io.IoFailures;
import org.bctsat.internal.support.io.ReadingRules;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Origin;

/** Makes a table of each sheet that is visible and not blank. */
public final class Workbook {
    /** A sheet, as the workbook lists it. */
    private record Tab(String name, String link, boolean isVisible) {}

    private Workbook() {}

    /** Takes whether the rows are the allowed tuples rather than the forbidden ones. */
    public static List<Sheet> read(InputStream in, String file, boolean allows, ReadingRules rules) throws IOException {
        // A zip archive has its directory at the end, so only the compressed bytes are held whole.
        byte[] zip = in.readAllBytes();
        try (WorkbookParts parts = new WorkbookParts(zip, file, rules.limits())) {
            return tables(parts, file, allows, rules);
        } catch (IOException e) {
            Interrupts.check();
            throw new InputException(file, "is a damaged workbook: " + IoFailures.reason(e));
        }
    }

    private static List<Sheet> tables(WorkbookParts parts, String file, boolean allows, ReadingRules rules)
            throws IOException {
        String book = parts.linked("", "officeDocument").stream()
                .filter(part -> part.contains("workbook") && part.endsWith(".xml"))
                .findFirst()
                .orElseThrow(() ->
                        new InputException(file, "is a zip archive, but no .xlsx workbook; save it as one, or as CSV"));
        CellReader cells = new CellReader(parts, book, rules.asWritten());
        List<WorkbookParts.Link> links = parts.links(book);
        List<Sheet> tables = new ArrayList<>();
        for (Tab tab : tabs(parts, book)) {
            Origin origin = new Origin("table", Optional.of(tab.name), file, 0);
            String name = Sheet.nameOf(origin);
            if (!tab.isVisible) {
                rules.warnings().accept(name + ": the sheet is hidden, and is skipped");
                continue;
            }
            String part = links.stream()
                    .filter(link -> link.id().equals(tab.link))
                    .findFirst()
                    .orElseThrow(() -> new IOException("the sheet " + tab.name + " is missing"))
                    .target();
            SheetRows rows = new SheetRows(parts, part, name, cells);
            if (rows.hidesCells()) rules.warnings().accept(name + ": has hidden rows or columns, which are read too");
            parts.read(part, xml -> Sheet.read(() -> rows.next(xml), true, origin, allows, rules))
                    .ifPresent(tables::add);
        }
        if (tables.isEmpty()) throw new InputException(file, "there is no header: every visible sheet is blank");
        return tables;
    }

    private static List<Tab> tabs(WorkbookParts parts, String book) throws IOException {
        List<Tab> tabs = new ArrayList<>();
        parts.scan(book, xml -> {
            if (!xml.name().equals("sheet")) return;
            String state = requireNonNullElse(xml.attribute("state"), "visible");
            tabs.add(new Tab(xml.requiredAttribute("name"), xml.requiredAttribute(":id"), state.equals("visible")));
        });
        return tabs;
    }
}
