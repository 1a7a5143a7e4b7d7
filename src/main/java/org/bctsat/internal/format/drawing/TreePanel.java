package org.bctsat.internal.format.drawing;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bctsat.internal.relation.tree.Node;
import org.bctsat.internal.relation.tree.NumberedTree;
import org.bctsat.internal.relation.tree.Tree;
import org.bctsat.internal.support.io.Text;
import org.bctsat.model.Variable;

/** A small tree as in Wang (2022), Figures 8.1 to 8.4: a box of values for each variable, and a line for each pair. */
final class TreePanel {
    // About what stays legible on one screen. A larger tree is summarised.
    private static final int MOST_NODES = 22;
    private static final int MOST_VALUES = 12;
    private static final int MOST_PAIRS = 250;

    private TreePanel() {}

    static void add(Dot dot, String title, Tree tree, List<Variable> scope) {
        dot.beginPanel(
                title,
                "size " + Text.grouped(tree.evaluatedSize()) + ", "
                        + Text.count(tree.hidden().size(), "hidden variable") + " with "
                        + Text.count(tree.hiddenValues(), "value"));
        NumberedTree numbered = NumberedTree.of(tree, tree.arcsFrom(leftEnd(tree)));
        boolean small = numbered.sizes().length <= MOST_NODES
                && IntStream.of(numbered.sizes()).allMatch(size -> size <= MOST_VALUES)
                && numbered.edges().stream()
                                .mapToLong(edge -> edge.pairs().ones())
                                .sum()
                        <= MOST_PAIRS;
        if (small) addInFull(dot, numbered, scope);
        else TreeSummary.add(dot, numbered, scope);
    }

    /** The root of the diagram while it is there, so that the tree reads in the diagram's direction. */
    private static Node leftEnd(Tree tree) {
        Node first = tree.originals().get(0);
        Node last = tree.hidden().isEmpty()
                ? first
                : tree.hidden().get(tree.hidden().size() - 1);
        return last.arcs().size() == 1 ? last : first;
    }

    private static void addInFull(Dot dot, NumberedTree tree, List<Variable> scope) {
        for (int node = 0; node < tree.sizes().length; node++)
            dot.statement(dot.id("v" + node) + " [label=<" + box(tree, node, scope) + ">]");
        for (NumberedTree.Edge edge : tree.edges()) {
            String from = dot.id("v" + edge.from());
            String to = dot.id("v" + edge.to());
            int[] rows = edge.pairs().rowsOfOnes();
            int[] columns = edge.pairs().columnsOfOnes();
            if (rows.length == 0) dot.statement(from + " -- " + to + " [style=dotted]");
            for (int i = 0; i < rows.length; i++)
                dot.statement(from + ":a" + rows[i] + ":e -- " + to + ":a" + columns[i] + ":w");
        }
    }

    private static String box(NumberedTree tree, int node, List<Variable> scope) {
        boolean original = node < tree.originals();
        String name = original ? scope.get(node).name() : tree.hiddenNames().get(node - tree.originals());
        StringBuilder box = new StringBuilder(
                "<table border=\"0\" cellborder=\"1\" cellspacing=\"0\" cellpadding=\"3\" color=\"" + Dot.LINE + "\">");
        box.append("<tr><td width=\"30\" bgcolor=\"" + (original ? Dot.ORIGINAL : Dot.HIDDEN) + "\"><b>"
                + Dot.text(name) + "</b></td></tr>");
        for (int index = 0; index < tree.sizes()[node]; index++) {
            String value = original ? valueText(scope.get(node), index) : Integer.toString(index);
            boolean excluded = original && Arrays.binarySearch(tree.excluded()[node], index) >= 0;
            box.append("<tr><td port=\"a" + index + "\">"
                    + (excluded ? "<font color=\"#94a3b8\"><s>" + value + "</s></font>" : value) + "</td></tr>");
        }
        return box.append("</table>").toString();
    }

    private static String valueText(Variable variable, int index) {
        return Dot.text(variable.text(variable.domain().valueAt(index)));
    }
}
