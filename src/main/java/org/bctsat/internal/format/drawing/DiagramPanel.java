package org.bctsat.internal.format.drawing;

import java.util.List;
import java.util.stream.IntStream;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.relation.diagram.Labels;
import org.bctsat.internal.relation.diagram.Layer;
import org.bctsat.internal.support.io.Text;
import org.bctsat.model.Domain;
import org.bctsat.model.Variable;

/** A small diagram with all its nodes and edges; a large one as a bar chart of its width. */
final class DiagramPanel {
    // About what stays legible on one screen. A larger diagram becomes a chart of its widths.
    private static final int MOST_LAYERS = 10;
    private static final int MOST_NODES_A_LEVEL = 8;
    private static final int MOST_EDGES = 70;
    private static final int LONGEST_LABEL = 24;
    private static final int MOST_BARS = 60;
    private static final int CHART_WIDTH = 720;
    private static final int CHART_HEIGHT = 70;

    private DiagramPanel() {}

    static void add(Dot dot, String title, Diagram diagram, List<Variable> scope) {
        String sizes = Text.count(diagram.nodes(), "node") + ", " + Text.count(diagram.transitions(), "edge");
        int widest = IntStream.rangeClosed(0, scope.size())
                .map(diagram::nodesAt)
                .max()
                .orElseThrow();
        long edges = diagram.layers().stream().mapToLong(Layer::edges).sum();
        if (diagram.isEmpty()) {
            dot.addBanner(title, sizes, "no tuple is allowed");
        } else if (scope.size() <= MOST_LAYERS && widest <= MOST_NODES_A_LEVEL && edges <= MOST_EDGES) {
            dot.beginPanel(title, sizes);
            addInFull(dot, diagram, scope);
        } else {
            dot.addBanner(title, sizes, chart(diagram, scope, widest));
        }
    }

    private static void addInFull(Dot dot, Diagram diagram, List<Variable> scope) {
        dot.statement("node [shape=circle, width=0.3, fixedsize=true, style=filled, fillcolor=\"" + Dot.HIDDEN + "\"]");
        for (int depth = 0; depth <= scope.size(); depth++) {
            for (int node = 0; node < diagram.nodesAt(depth); node++)
                dot.statement(id(dot, depth, node) + " [label=" + node + "]");
        }
        // A label is a node on its edge, since Graphviz lets the labels of straight edges run into each other.
        dot.statement("node [shape=box, width=0, height=0, margin=0.04, fixedsize=false, color=none, fillcolor=\""
                + Dot.ORIGINAL + "\"]");
        for (int depth = 0; depth < scope.size(); depth++) {
            Layer layer = diagram.layers().get(depth);
            for (int node = 0; node < layer.nodes(); node++) {
                for (int edge = layer.firstEdge(node); edge < layer.firstEdge(node + 1); edge++) {
                    String label = dot.id("e" + depth + "_" + edge);
                    dot.statement(label + " [label=<" + label(layer, edge, scope.get(depth)) + ">]");
                    dot.statement(id(dot, depth, node) + " -- " + label + ":w");
                    dot.statement(label + ":e -- " + id(dot, depth + 1, layer.target(edge))
                            + " [dir=forward, arrowsize=0.6]");
                }
            }
        }
    }

    private static String label(Layer layer, int edge, Variable variable) {
        Labels labels = layer.labels();
        int label = layer.label(edge);
        Domain values = Domain.of(IntStream.range(0, labels.size(label))
                .map(i -> variable.domain().valueAt(labels.member(label, i)))
                .toArray());
        String text = variable.text(values);
        boolean listed = values.size() == 1 || text.length() <= LONGEST_LABEL;
        return Dot.text(variable.name()) + (listed ? "=" + Dot.text(text) : ": " + Text.count(values.size(), "value"));
    }

    /** Each bar is the widest of a run of levels. */
    private static String chart(Diagram diagram, List<Variable> scope, int widest) {
        int levels = scope.size() + 1;
        int bars = Math.min(levels, MOST_BARS);
        int barWidth = Math.min(40, CHART_WIDTH / bars);
        StringBuilder cells = new StringBuilder();
        for (int bar = 0; bar < bars; bar++) {
            int width = IntStream.range((int) ((long) bar * levels / bars), (int) ((bar + 1L) * levels / bars))
                    .map(diagram::nodesAt)
                    .max()
                    .orElseThrow();
            long height = Math.max(1, (long) CHART_HEIGHT * width / widest);
            cells.append(
                    "<td valign=\"bottom\"><table border=\"0\" cellspacing=\"0\" cellpadding=\"0\" fixedsize=\"true\" width=\""
                            + barWidth + "\" height=\"" + height
                            + "\" valign=\"bottom\" bgcolor=\"#f59e0b\"><tr><td></td></tr></table></td>");
        }
        String caption = "nodes on each of " + Text.grouped(levels) + " levels, from "
                + Dot.text(scope.get(0).name()) + " to the terminal; the widest has " + Text.grouped(widest);
        return "<table border=\"0\" cellspacing=\"1\" cellpadding=\"0\"><tr>" + cells + "</tr><tr><td colspan=\"" + bars
                + "\" align=\"left\"><font point-size=\"11\">" + caption + "</font></td></tr></table>";
    }

    private static String id(Dot dot, int depth, int node) {
        return dot.id("n" + depth + "_" + node);
    }
}
