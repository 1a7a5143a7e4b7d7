package org.bctsat.internal.bench.report;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGIDGenerator;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.colors.ColorBlindFriendlySeriesColors;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.knowm.xchart.style.markers.XChartSeriesMarkers;
import org.w3c.dom.Document;
import org.w3c.dom.Node;
import org.w3c.dom.ls.DOMImplementationLS;
import org.w3c.dom.ls.LSSerializer;

/** A plot that XChart draws and Batik writes as SVG. */
final class Chart {
    /** A browser shows the tooltip when the pointer is on the point. */
    record Point(double x, double y, String tooltip) {}

    private static final String SVG = "http://www.w3.org/2000/svg";
    private static final Color[] COLOURS = new ColorBlindFriendlySeriesColors().getSeriesColors();
    /** Series differ in shape too, so that they can be told apart without colour. */
    private static final Marker[] SHAPES = new XChartSeriesMarkers().getSeriesMarkers();

    private static final Pattern LONG_LABEL = Pattern.compile("^(.{35}).{2,}");

    private final String description;
    private final XYChart chart;
    /** The points where XChart has drawn them, in pixels. */
    private final List<Point> drawn = new ArrayList<>();

    Chart(String description, String across, String up, int width, int height) {
        this.description = description;
        chart = new XYChart(width, height);
        chart.setXAxisTitle(shortened(across));
        chart.setYAxisTitle(shortened(up));
        style().setChartBackgroundColor(Color.WHITE).setLegendBorderColor(Color.WHITE);
        style().setPlotGridLinesStroke(SeriesLines.SOLID).setPlotGridLinesColor(new Color(0xeeeeee));
        style().setLocale(Locale.ROOT).setDecimalPattern("#,##0.###");
    }

    XYStyler style() {
        return chart.getStyler();
    }

    /** A line through the points, in the colour of a series. */
    void line(int series, List<Point> points) {
        if (!points.isEmpty())
            add(points).setLineColor(COLOURS[series % COLOURS.length]).setLineStyle(SeriesLines.SOLID);
    }

    /** A dashed line that is no data, such as the time limit. */
    void guide(double fromX, double fromY, double toX, double toY) {
        add(List.of(new Point(fromX, fromY, ""), new Point(toX, toY, "")))
                .setLineColor(Color.GRAY)
                .setLineStyle(SeriesLines.DASH_DASH)
                .setLineWidth(1);
    }

    /** The markers of a series, and its entry in the legend. */
    void points(int series, String name, List<Point> points) {
        if (points.isEmpty()) return;
        Iterator<Point> left = points.iterator();
        Marker noting = new Marker() {
            @Override
            public void paint(Graphics2D graphics, double x, double y, int size) {
                SHAPES[series % SHAPES.length].paint(graphics, x, y, size);
                // The call after the last point is for the legend.
                if (left.hasNext()) drawn.add(new Point(x, y, left.next().tooltip()));
            }
        };
        add(points)
                .setMarker(noting)
                .setMarkerColor(COLOURS[series % COLOURS.length])
                .setLineStyle(SeriesLines.NONE)
                .setLabel(shortened(name))
                .setShowInLegend(true);
    }

    /** Once only. */
    String toSvg() {
        Document document = newDocument();
        SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
        context.setComment(null);
        context.setPrecision(2);
        // The plots of a page share one space of names, and differ in what they clip.
        String unique = Integer.toHexString(description.hashCode());
        context.setIDGenerator(new SVGIDGenerator() {
            @Override
            public String generateID(String prefix) {
                return super.generateID(prefix + unique);
            }
        });
        SVGGraphics2D graphics = new SVGGraphics2D(context, false);
        graphics.setSVGCanvasSize(new Dimension(chart.getWidth(), chart.getHeight()));
        chart.paint(graphics, chart.getWidth(), chart.getHeight());
        org.w3c.dom.Element svg = graphics.getRoot();
        svg.setAttribute("viewBox", "0 0 " + chart.getWidth() + " " + chart.getHeight());
        svg.setAttribute("role", "img");
        svg.setAttribute("aria-label", description);
        for (Point point : drawn) {
            org.w3c.dom.Element target = document.createElementNS(SVG, "circle");
            target.setAttribute("cx", context.doubleString(point.x()));
            target.setAttribute("cy", context.doubleString(point.y()));
            target.setAttribute("r", "5");
            target.setAttribute("opacity", "0");
            target.appendChild(document.createElementNS(SVG, "title")).setTextContent(point.tooltip());
            svg.appendChild(target);
        }
        return write(svg);
    }

    private static String shortened(String label) {
        return LONG_LABEL.matcher(label).replaceFirst("$1…");
    }

    private XYSeries add(List<Point> points) {
        XYSeries series = chart.addSeries(
                Integer.toString(chart.getSeriesMap().size()),
                points.stream().mapToDouble(Point::x).toArray(),
                points.stream().mapToDouble(Point::y).toArray());
        series.setMarker(SeriesMarkers.NONE).setShowInLegend(false);
        return series;
    }

    private static Document newDocument() {
        try {
            return DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument();
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException("every JVM has a DOM", e);
        }
    }

    private static String write(Node svg) {
        LSSerializer serializer =
                ((DOMImplementationLS) svg.getOwnerDocument().getImplementation()).createLSSerializer();
        serializer.getDomConfig().setParameter("xml-declaration", false);
        return serializer.writeToString(svg);
    }
}
