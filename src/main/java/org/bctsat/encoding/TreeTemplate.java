package org.bctsat.encoding;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bctsat.cnf.CnfSize;
import org.bctsat.matrix.Matrix;
import org.bctsat.runtime.Interrupts;
import org.bctsat.tree.Arc;
import org.bctsat.tree.Node;
import org.bctsat.tree.Tree;

/** A finished tree as clauses: its hidden variables, its excluded values, then its arcs. */
final class TreeTemplate implements ClauseTemplate {
    /** An arc between nodes that are numbered as in {@link Tree#nodes()}. */
    private record Edge(int from, int to, Matrix pairs) {}

    private final VariableEncoding codes;
    private final ArcClauses arcClauses;
    private final int[] sizes;
    private final int[][] excluded;
    private final List<Edge> edges = new ArrayList<>();
    private final CnfSize size;

    /** The encoding of the hidden variables must name values the way that of the originals does. */
    TreeTemplate(Tree tree, VariableEncoding hiddenVariables, ArcClauses arcClauses, List<Arc> arcs) {
        this.codes = hiddenVariables;
        this.arcClauses = arcClauses;
        List<Node> nodes = tree.nodes();
        sizes = nodes.stream().mapToInt(Node::size).toArray();
        excluded = tree.originals().stream().map(Node::excluded).toArray(int[][]::new);
        Map<Node, Integer> numbers = new HashMap<>();
        CnfSize total = CnfSize.ZERO;
        for (Node node : nodes) {
            numbers.put(node, numbers.size());
            CnfSize denial = new CnfSize(0, 1, codes.codeLength(node.size()));
            total = total.plus(node.isHidden() ? codes.size(node.size()) : denial.times(node.excluded().length));
        }
        for (Arc arc : arcs) {
            Interrupts.check();
            edges.add(new Edge(
                    requireNonNull(numbers.get(arc.from())), requireNonNull(numbers.get(arc.to())), arc.matrix()));
            total = total.plus(arcClauses.size(arc.matrix(), codes));
        }
        size = total;
    }

    @Override
    public CnfSize size() {
        return size;
    }

    @Override
    public void write(int[][] scope, ClauseWriter out) {
        int[][] booleans = Arrays.copyOf(scope, sizes.length);
        for (int node = scope.length; node < sizes.length; node++) booleans[node] = codes.declare(sizes[node], out);
        for (int node = 0; node < scope.length; node++) {
            int[] clause = out.buffer(codes.codeLength(sizes[node]));
            for (int value : excluded[node]) out.send(codes.deny(scope[node], value, clause, 0));
        }
        for (Edge edge : edges) arcClauses.write(edge.pairs(), booleans[edge.from()], booleans[edge.to()], codes, out);
    }
}
