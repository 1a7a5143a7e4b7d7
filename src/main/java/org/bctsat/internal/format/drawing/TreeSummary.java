package org.bctsat.internal.format.drawing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.bctsat.internal.relation.tree.NumberedTree;
import org.bctsat.internal.support.io.Text;
import org.bctsat.model.Variable;

/**
 * A large tree in a bounded number of boxes. The originals that hang on one node share a box, and the middle of a long
 * tree becomes a single one.
 */
final class TreeSummary {
    /** Enough to show the pattern of a long tree. */
    private static final int SHOWN_AT_EACH_END = 3;

    private static final String MIDDLE = "middle";

    private final NumberedTree tree;
    private final List<Variable> scope;
    private final Map<String, List<Integer>> members = new LinkedHashMap<>();
    private final String[] boxOf;

    private TreeSummary(NumberedTree tree, List<Variable> scope) {
        this.tree = tree;
        this.scope = scope;
        boxOf = new String[tree.sizes().length];
    }

    static void add(Dot dot, NumberedTree tree, List<Variable> scope) {
        TreeSummary summary = new TreeSummary(tree, scope);
        summary.assignBoxes();
        summary.members.forEach((box, nodes) -> dot.statement(dot.id(box) + summary.attributes(box, nodes)));
        Set<String> links = new LinkedHashSet<>();
        for (NumberedTree.Edge edge : tree.edges()) {
            String from = summary.boxOf[edge.from()];
            String to = summary.boxOf[edge.to()];
            if (!from.equals(to) && !links.contains(dot.id(to) + " -- " + dot.id(from)))
                links.add(dot.id(from) + " -- " + dot.id(to));
        }
        links.forEach(dot::statement);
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

    private String name(int node) {
        return Dot.text(
                node < tree.originals()
                        ? scope.get(node).name()
                        : tree.hiddenNames().get(node - tree.originals()));
    }
}
