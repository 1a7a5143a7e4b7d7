package org.bctsat.internal.format.drawing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bctsat.internal.relation.tree.Node;
import org.bctsat.internal.relation.tree.NumberedTree;
import org.bctsat.internal.relation.tree.Tree;
import org.bctsat.internal.support.io.Text;
import org.bctsat.model.Variable;

/** A small tree as in Wang (2022), Figures 8.1 to 8.4, with a box of values for each variable and a line for each pair. A large one in summary. */
final class TreePanel {
    // About what stays legible on one screen. A larger tree is summarised.
    private static final int MOST_NODES = 22;
    private static final int MOST_VALUES = 12;
    private static final int MOST_PAIRS = 250;

    /** Enough to show the pattern of a long tree. */
    private static final int SHOWN_AT_EACH_END = 3;

    private static final String MIDDLE = "middle";

    private final Dot dot;
    private final NumberedTree tree;
    private final List<Variable> scope;
    private final Map<String, List<Integer>> members = new LinkedHashMap<>();
    private final String[] boxOf;

    private TreePanel(Dot dot, NumberedTree tree, List<Variable> scope) {
        this.dot = dot;
        this.tree = tree;
        this.scope = scope;
        boxOf = new String[tree.sizes().length];
    }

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
        TreePanel panel = new TreePanel(dot, numbered, scope);
        if (small) panel.addInFull();
        else panel.addSummary();
    }

    /** The root of the diagram while it is there, so that the tree reads in the diagram's direction. */
    private static Node leftEnd(Tree tree) {
        Node first = tree.originals().get(0);
        Node last = tree.hidden().isEmpty()
                ? first
                : tree.hidden().get(tree.hidden().size() - 1);
        return last.arcs().size() == 1 ? last : first;
    }

    private void addInFull() {
        for (int node = 0; node < tree.sizes().length; node++)
            dot.statement(dot.id("v" + node) + " [label=<" + box(node) + ">]");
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

    private String box(int node) {
        boolean original = node < tree.originals();

        StringBuilder box = new StringBuilder(
                "<table border=\"0\" cellborder=\"1\" cellspacing=\"0\" cellpadding=\"3\" color=\"" + Dot.LINE + "\">");
        box.append("<tr><td width=\"30\" bgcolor=\"" + (original ? Dot.ORIGINAL : Dot.HIDDEN) + "\"><b>" + name(node)
                + "</b></td></tr>");
        for (int index = 0; index < tree.sizes()[node]; index++) {
            String value = original
                    ? Dot.text(scope.get(node).text(scope.get(node).domain().valueAt(index)))
                    : Integer.toString(index);
            boolean excluded = original && Arrays.binarySearch(tree.excluded()[node], index) >= 0;
            box.append("<tr><td port=\"a" + index + "\">"
                    + (excluded ? "<font color=\"#94a3b8\"><s>" + value + "</s></font>" : value) + "</td></tr>");
        }
        return box.append("</table>").toString();
    }

    /** In a bounded number of boxes. The originals that hang on one node share a box, and the middle of a long tree becomes a single one. */
    private void addSummary() {
        assignBoxes();
        members.forEach((box, nodes) -> dot.statement(dot.id(box) + attributes(box, nodes)));
        Set<String> links = new LinkedHashSet<>();
        for (NumberedTree.Edge edge : tree.edges()) {
            String from = dot.id(boxOf[edge.from()]);
            String to = dot.id(boxOf[edge.to()]);
            if (!from.equals(to) && !links.contains(to + " -- " + from)) links.add(from + " -- " + to);
        }
        links.forEach(dot::statement);
    }

    private String name(int node) {
        int hidden = node - tree.originals();
        return Dot.text(hidden < 0 ? scope.get(node).name() : tree.hiddenNames().get(hidden));
    }

    private void assignBoxes() {
        int[] degrees = new int[boxOf.length];
        int[] neighbour = new int[boxOf.length];
        Set<Integer> leftToRight = new LinkedHashSet<>();
        for (NumberedTree.Edge edge : tree.edges()) {
            degrees[edge.from()]++;
            degrees[edge.to()]++;
            neighbour[edge.from()] = edge.to();
            neighbour[edge.to()] = edge.from();
            leftToRight.addAll(List.of(edge.from(), edge.to()));
        }
        leftToRight.add(0);
        IntPredicate hangs = node -> node < tree.originals()
                && degrees[node] == 1
                && (degrees[neighbour[node]] > 1 || neighbour[node] >= tree.originals());
        List<Integer> spine =
                leftToRight.stream().filter(node -> !hangs.test(node)).toList();
        boolean shorten = spine.size() > 2 * SHOWN_AT_EACH_END + 2;
        for (int i = 0; i < spine.size(); i++) {
            boolean inMiddle = shorten && i >= SHOWN_AT_EACH_END && i < spine.size() - SHOWN_AT_EACH_END;
            put(spine.get(i), inMiddle ? MIDDLE : "v" + spine.get(i));
        }
        for (int node = 0; node < tree.originals(); node++) {
            if (hangs.test(node)) put(node, "on_" + boxOf[neighbour[node]]);
        }
    }

    private void put(int node, String box) {
        boxOf[node] = box;
        members.computeIfAbsent(box, unseen -> new ArrayList<>()).add(node);
    }

    private String attributes(String box, List<Integer> nodes) {
        int first = nodes.get(0);
        int largest = nodes.stream().mapToInt(node -> tree.sizes()[node]).max().orElseThrow();
        boolean alike = nodes.stream().allMatch(node -> tree.sizes()[node] == largest);
        String label = nodes.size() == 1
                ? "<b>" + name(first) + "</b><br/>" + Text.count(largest, "value")
                : "<b>" + name(first) + " … " + name(nodes.get(nodes.size() - 1)) + "</b><br/>"
                        + Text.count(nodes.size(), "variable") + "<br/>" + (alike ? "of " : "of up to ")
                        + Text.count(largest, "value");
        String style = box.endsWith(MIDDLE) ? "filled,dashed" : "filled";
        return " [shape=box, style=\"" + style + "\", color=\"" + Dot.LINE + "\", fillcolor=\""
                + (first < tree.originals() ? Dot.ORIGINAL : Dot.HIDDEN) + "\", label=<" + label + ">]";
    }
}
