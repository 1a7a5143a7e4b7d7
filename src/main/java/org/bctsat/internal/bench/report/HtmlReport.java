package org.bctsat.internal.bench.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.IOUtils;
import org.bctsat.internal.bench.CostScores;
import org.bctsat.internal.bench.Results;
import org.bctsat.internal.bench.report.ReportTables.Grid;
import org.bctsat.internal.support.io.Text;

/** The results as one page, which has no script and loads nothing. */
public final class HtmlReport {
    private final Results results;
    private final Plots plots;
    private final ReportTables tables;
    private final Element main = new Element("main");

    private HtmlReport(Results results) {
        this.results = results;
        plots = new Plots(results);
        tables = new ReportTables(results);
    }

    public static String of(Results results) throws IOException {
        HtmlReport report = new HtmlReport(results);
        report.addHeadline();
        report.addScores();
        report.addCosts();
        report.addFiles();
        String page = IOUtils.toString(requireNonNull(HtmlReport.class.getResource("page.html")), UTF_8);
        return page.replace("<main></main>", report.main.toString());
    }

    /** The plot of cost over time as a file of its own; empty if no run has a cost. */
    public static Optional<String> costPlot(Results results) {
        CostScores costs = new CostScores(results);
        if (costs.instances().isEmpty()) return Optional.empty();
        return Optional.of(new Plots(results).meanGap(costs).toSvg() + "\n");
    }

    /** Drawing measures text, which a minimal installation of Java cannot. */
    public static boolean canDrawPlots() {
        System.setProperty("java.awt.headless", "true");
        try {
            return GraphicsEnvironment.getLocalGraphicsEnvironment().getAllFonts().length > 0;
        } catch (RuntimeException | LinkageError | InternalError noFonts) {
            return false;
        }
    }

    private static Element html(Grid grid) {
        List<List<ReportTables.Cell>> rows = grid.rows();
        Element table = new Element("table");
        for (int i = 0; i < rows.size(); i++) {
            Element row = new Element("tr");
            for (ReportTables.Cell cell : rows.get(i))
                row.add(Element.of(i == 0 ? "th" : "td", cell.text())
                        .set("class", (cell.isNumber() ? "" : "name ") + cell.style())
                        .set("title", cell.tooltip()));
            table.add(row);
        }
        return new Element("div").set("class", "scrolls").add(table);
    }

    private void addHeadline() {
        String scope = Text.count(results.names().size(), "configuration") + " on "
                + Text.count(results.overall().files(), "file") + ": "
                + Text.count(results.runs().size(), "run") + " of at most " + Text.seconds(results.limit()) + " s.";
        main.add(Element.of("p", scope + (results.disagreements().isEmpty() ? " No answers disagree." : "")));
        addNotice("alarm", "The answers disagree", results.disagreements());
        addNotice("caution", "Some runs failed", results.errors());
        addNotice("caution", "Take note", results.remarks());
    }

    private void addScores() {
        boolean compares = results.names().size() > 1;
        main.add(html(tables.scores(List.of(results.overall()))));
        if (compares)
            addCaption("Gains are over " + results.names().get(0)
                    + ". A colour marks a difference that is significant at 95%.");
        addSection(
                "Runs solved in a given time",
                List.of(plots.cactus()),
                "Lower and further right is better. The dashed line is the time limit.");
        if (results.families().size() > 1)
            main.add(Element.of("h2", "By family"), html(tables.scores(results.families())));
    }

    private void addCosts() {
        CostScores costs = new CostScores(results);
        if (costs.instances().isEmpty()) return;
        addSection("Cost over time", List.of(plots.meanGap(costs)), """
                The gap is the distance to the best known cost, as a share of the larger of the two, and 100% without \
                a solution. Lower and further left is better.""");
        main.add(html(tables.points()));
        addCaption("Settling a file earns a point. So does the best cost, or half a point if a rival has proved it.");
        addSection("Cost by file", plots.gapsByFile(costs), "The gap over seconds.");
        main.add(html(tables.costs()));
        addCaption("The best known cost is bold, and a proved one has a tick.");
    }

    private void addFiles() {
        addSection(
                "Time by file",
                plots.timeScatters(),
                "Below the diagonal is faster than the baseline. A run without an answer counts as the time limit.");
        main.add(html(tables.times()));
        addCaption("Seconds from the start of the process to its end, as the geometric mean of a file's runs.");
        Grid sizes = tables.sizes();
        if (!sizes.isEmpty()) {
            addSection("CNF size by file", plots.sizeScatters(), "Below the diagonal is smaller than the baseline.");
            main.add(html(sizes));
        }
        main.add(Element.of("h2", "What was measured"), html(tables.configurations()));
    }

    private void addNotice(String style, String heading, List<?> items) {
        if (items.isEmpty()) return;
        Element list = new Element("ul");
        items.forEach(item -> list.add(Element.of("li", item.toString())));
        main.add(new Element("div").set("class", "notice " + style).add(Element.of("strong", heading), list));
    }

    private void addSection(String heading, List<Chart> charts, String ofCharts) {
        main.add(Element.of("h2", heading));
        charts.forEach(main::add);
        if (!charts.isEmpty()) addCaption(ofCharts);
    }

    private void addCaption(String caption) {
        main.add(Element.of("p", caption).set("class", "faint"));
    }

    /** An element of HTML. Text gets in only by being escaped, so a name can never become markup. */
    private static final class Element {
        private final String tag;
        private final StringBuilder attributes = new StringBuilder();
        private final StringBuilder content = new StringBuilder();

        Element(String tag) {
            this.tag = tag;
        }

        static Element of(String tag, String text) {
            Element element = new Element(tag);
            element.content.append(escape(text));
            return element;
        }

        /** An empty value sets nothing. */
        Element set(String name, String value) {
            if (!value.isEmpty()) attributes.append(" %s=\"%s\"".formatted(name, escape(value)));
            return this;
        }

        /** Takes the children as they are now. */
        Element add(Element... children) {
            for (Element child : children) content.append(child);
            return this;
        }

        Element add(Chart chart) {
            content.append(chart.toSvg());
            return this;
        }

        @Override
        public String toString() {
            return "<" + tag + attributes + ">" + content + "</" + tag + ">";
        }

        private static String escape(String text) {
            return text.replace("&", "&amp;")
                    .replace("<", "&lt;")
                    .replace(">", "&gt;")
                    .replace("\"", "&quot;");
        }
    }
}
