package org.bctsat.internal.encode.encoding;

import java.util.Arrays;
import java.util.List;
import org.bctsat.cnf.CnfSize;
import org.bctsat.internal.encode.formula.LiteralNames;
import org.bctsat.internal.relation.tree.NumberedTree;
import org.bctsat.internal.relation.tree.NumberedTree.Edge;

/** A finished tree as clauses: its hidden variables, its excluded values, then its arcs. */
final class TreeTemplate implements ClauseTemplate {
    private final NumberedTree tree;
    private final VariableEncoding codes;
    private final ArcClauses arcClauses;
    private final CnfSize size;

    /** The encoding of the hidden variables must name values the way that of the originals does. */
    TreeTemplate(NumberedTree tree, VariableEncoding hiddenVariables, ArcClauses arcClauses) {
        this.tree = tree;
        this.codes = hiddenVariables;
        this.arcClauses = arcClauses;
        CnfSize total = CnfSize.ZERO;
        for (int node = 0; node < tree.sizes().length; node++) {
            int values = tree.sizes()[node];
            CnfSize denial = new CnfSize(0, 1, codes.codeLength(values));
            total = total.plus(
                    node < tree.originals() ? denial.times(tree.excluded()[node].length) : codes.size(values));
        }
        for (Edge edge : tree.edges()) total = total.plus(arcClauses.size(edge.pairs(), codes));
        size = total;
    }

    @Override
    public CnfSize size() {
        return size;
    }

    @Override
    public void write(int[][] scope, ClauseWriter out) {
        int[] sizes = tree.sizes();
        int[][] booleans = Arrays.copyOf(scope, sizes.length);
        for (int node = scope.length; node < sizes.length; node++) booleans[node] = codes.declare(sizes[node], out);
        for (int node = 0; node < scope.length; node++) {
            int[] clause = out.buffer(codes.codeLength(sizes[node]));
            for (int value : tree.excluded()[node]) out.send(codes.deny(scope[node], value, clause, 0));
        }
        for (Edge edge : tree.edges())
            arcClauses.write(edge.pairs(), booleans[edge.from()], booleans[edge.to()], codes, out);
        if (codes instanceof OneHot) out.explain(sink -> sink.tree(tree, booleans));
        else out.explain(sink -> sink.codedTree(tree, booleans, codes));
    }

    @Override
    public void describe(List<Naming> scope, String prefix, LiteralNames glossary) {
        for (int i = 0; i < tree.hiddenNames().size(); i++) {
            codes.describe(
                    new Naming(prefix + tree.hiddenNames().get(i), tree.sizes()[tree.originals() + i], value -> value),
                    glossary);
        }
    }
}
