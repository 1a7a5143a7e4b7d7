package org.bctsat.internal.solve.dnnf;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import org.bctsat.model.Domain;
import org.bctsat.model.Variable;

/**
 * A set of assignments as a smooth decision-DNNF. A leaf lets one variable take any of some values. The children of an
 * AND share no variable. Those of an OR have the same variables, and no assignment in common.
 *
 * <p>The leaves are the first nodes, children come before their parents, and the root is the last. Each node is
 * reachable and has an assignment, unless the root is an OR of nothing. It never changes.
 */
public final class Dnnf {
    /** The variable takes any of these values. */
    public record Leaf(Variable variable, Domain values) {}

    private final List<Leaf> leaves;
    private final boolean[] isAnd;
    private final int[][] children;

    Dnnf(List<Leaf> leaves, boolean[] isAnd, int[][] children) {
        this.leaves = leaves;
        this.isAnd = isAnd;
        this.children = children;
    }

    public int nodes() {
        return isAnd.length;
    }

    /** Whether it has no assignment. */
    public boolean isEmpty() {
        return nodes() == 1 && leaves.isEmpty() && !isAnd[0];
    }

    int root() {
        return nodes() - 1;
    }

    List<Leaf> leaves() {
        return leaves;
    }

    boolean isAnd(int node) {
        return isAnd[node];
    }

    int[] children(int node) {
        return children[node];
    }

    /** For each leaf, those of its values that are allowed. A variable that the map lacks may take any. */
    Domain[] leafValues(Map<Variable, Domain> allowed) {
        Domain[] values = new Domain[leaves.size()];
        for (int leaf = 0; leaf < values.length; leaf++) {
            Domain own = leaves.get(leaf).values();
            Domain chosen = allowed.get(leaves.get(leaf).variable());
            values[leaf] = chosen == null ? own : own.intersection(chosen);
        }
        return values;
    }

    /** Visits the leaves of one assignment. The function takes an OR, and picks one of its children. */
    void descend(IntUnaryOperator pick, IntConsumer visit) {
        for (IntArrayList open = IntArrayList.of(root()); !open.isEmpty(); ) {
            int node = open.popInt();
            if (node < leaves.size()) visit.accept(node);
            else if (!isAnd[node]) open.add(pick.applyAsInt(node));
            else open.addElements(open.size(), children[node]);
        }
    }
}
