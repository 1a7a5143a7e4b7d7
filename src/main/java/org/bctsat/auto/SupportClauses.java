package org.bctsat.auto;

import java.util.Arrays;
import org.bctsat.encoding.ClauseWriter;
import org.bctsat.matrix.Matrix;
import org.bctsat.tree.NumberedTree;
import org.bctsat.tree.NumberedTree.Edge;

/**
 * The support or minimal support encoding of a tree (Wang 2022, §10.3.3 and §10.4.3), with no Boolean for a hidden value
 * that is just another name for a value of its parent.
 */
final class SupportClauses {
    private final NumberedTree tree;
    private final Draft draft;
    private final ClauseWriter out;
    private final int[][] literals;

    private SupportClauses(NumberedTree tree, int[][] values, Draft draft) {
        this.tree = tree;
        this.draft = draft;
        out = new ClauseWriter(draft);
        literals = Arrays.copyOf(values, tree.sizes().length);
        for (int node = 0; node < tree.originals(); node++) {
            for (int value : tree.excluded()[node])
                draft.or(-values[node][value]).end();
        }
    }

    /** Propagation complete. Takes a literal for each value of each original. */
    static void writeBothWays(NumberedTree tree, int[][] values, Draft draft) {
        new SupportClauses(tree, values, draft).bothWays();
    }

    /** Weakly consistent. */
    static void writeFromRoot(NumberedTree tree, int[][] values, Draft draft) {
        new SupportClauses(tree, values, draft).fromRoot();
    }

    private void bothWays() {
        for (Edge edge : tree.edges()) {
            Matrix back = edge.pairs().transpose();
            if (edge.to() >= tree.originals()) literals[edge.to()] = declare(edge.pairs(), back, literals[edge.from()]);
            out.addSupports(edge.pairs(), literals[edge.from()], literals[edge.to()]);
            out.addSupports(back, literals[edge.to()], literals[edge.from()]);
        }
    }

    private void fromRoot() {
        for (Edge edge : tree.edges()) {
            if (edge.to() >= tree.originals()) literals[edge.to()] = draft.newVariables(tree.sizes()[edge.to()]);
            out.addSupports(edge.pairs(), literals[edge.from()], literals[edge.to()]);
        }
    }

    /** The literals of a hidden variable, exactly one of them true. */
    private int[] declare(Matrix down, Matrix up, int[] parent) {
        if (up.rows() == 1) return new int[] {Draft.TRUE};
        int[] values = new int[up.rows()];
        int[] supports = new int[up.columns()];
        for (int value = 0; value < values.length; value++) {
            if (up.copyRow(value, supports) == 1 && down.rowSize(supports[0]) == 1) values[value] = parent[supports[0]];
        }
        if (values.length == 2) {
            if (values[1] != 0) return Draft.twoValues(-values[1]);
            return Draft.twoValues(values[0] != 0 ? values[0] : draft.newVariable());
        }
        for (int value = 0; value < values.length; value++) {
            if (values[value] == 0) values[value] = draft.newVariable();
        }
        draft.addExactlyOne(values);
        draft.relyOnExactlyOne(values);
        return values;
    }
}
