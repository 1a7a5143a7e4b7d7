package org.bctsat.internal.solve.dnnf;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bctsat.internal.relation.diagram.Sequences;

/** Makes the nodes of a {@link Dnnf} from the bottom up, and equal nodes only once. */
public final class DnnfBuilder {
    /** The OR of nothing. */
    public static final int FALSE = 0;
    /** The AND of nothing. */
    public static final int TRUE = 1;

    private static final int OR = 0;
    private static final int AND = 1;
    private static final int LEAF = 2;

    /** Each is its kind, and then its children or the number of its leaf. */
    private final Sequences nodes = new Sequences();

    private final List<Dnnf.Leaf> leaves = new ArrayList<>();
    private final Map<Dnnf.Leaf, Integer> nodeOfLeaf = new HashMap<>();
    private final IntArrayList scratch = new IntArrayList();
    private long edges;

    public DnnfBuilder() {
        nodes.intern(IntArrayList.of(OR));
        nodes.intern(IntArrayList.of(AND));
    }

    /** One that has no assignment. */
    public static Dnnf empty() {
        return new DnnfBuilder().build(FALSE);
    }

    /** Those made so far, reachable or not. */
    public long edges() {
        return edges;
    }

    /** The most ways in which any node so far can be satisfied, with each leaf counted as one way. */
    public double mostPaths() {
        double[] paths = new double[nodes.count()];
        for (int node = 0; node < paths.length; node++) {
            int kind = nodes.get(node, 0);
            paths[node] = kind == OR ? 0 : 1;
            for (int i = 1; kind != LEAF && i < nodes.length(node); i++) {
                double child = paths[nodes.get(node, i)];
                paths[node] = kind == OR ? paths[node] + child : paths[node] * child;
            }
        }
        return Arrays.stream(paths).max().orElseThrow();
    }

    public int leaf(Dnnf.Leaf leaf) {
        if (leaf.values().isEmpty()) return FALSE;
        return nodeOfLeaf.computeIfAbsent(leaf, unseen -> {
            leaves.add(leaf);
            return nodes.intern(IntArrayList.of(LEAF, leaves.size() - 1));
        });
    }

    /** No two of the children may share a variable. */
    public int and(IntArrayList children) {
        return gate(AND, children, TRUE, FALSE);
    }

    public int and(int first, int second) {
        return and(IntArrayList.of(first, second));
    }

    /** The children must have the same variables, and no assignment in common. */
    public int or(IntArrayList children) {
        return gate(OR, children, FALSE, TRUE);
    }

    /** Copies all of it, and returns its root. */
    public int include(Dnnf part) {
        int[] copies = new int[part.nodes()];
        int node = 0;
        for (Dnnf.Leaf leaf : part.leaves()) copies[node++] = leaf(leaf);
        for (; node < copies.length; node++) {
            IntArrayList children =
                    IntArrayList.toList(IntStream.of(part.children(node)).map(child -> copies[child]));
            copies[node] = part.isAnd(node) ? and(children) : or(children);
        }
        return copies[part.root()];
    }

    /** What the root reaches. */
    public Dnnf build(int root) {
        BitSet reached = reachedFrom(root);
        int[] number = new int[root + 1];
        List<Dnnf.Leaf> kept = new ArrayList<>();
        for (int node = reached.nextSetBit(0); node >= 0; node = reached.nextSetBit(node + 1)) {
            if (nodes.get(node, 0) != LEAF) continue;
            number[node] = kept.size();
            kept.add(leaves.get(nodes.get(node, 1)));
        }
        boolean[] isAnd = new boolean[reached.cardinality()];
        int[][] children = new int[isAnd.length][0];
        int count = kept.size();
        for (int node = reached.nextSetBit(0); node >= 0; node = reached.nextSetBit(node + 1)) {
            int[] gate = nodes.toArray(node);
            if (gate[0] == LEAF) continue;
            isAnd[count] = gate[0] == AND;
            children[count] = Arrays.stream(gate, 1, gate.length)
                    .map(child -> number[child])
                    .toArray();
            number[node] = count++;
        }
        return new Dnnf(kept, isAnd, children);
    }

    private BitSet reachedFrom(int root) {
        BitSet reached = new BitSet();
        reached.set(root);
        for (int node = root; node >= 0; node = reached.previousSetBit(node - 1)) {
            if (nodes.get(node, 0) == LEAF) continue;
            for (int i = 1; i < nodes.length(node); i++) reached.set(nodes.get(node, i));
        }
        return reached;
    }

    private int gate(int kind, IntArrayList children, int neutral, int absorbing) {
        scratch.clear();
        scratch.add(kind);
        for (int i = 0; i < children.size(); i++) {
            int child = children.getInt(i);
            if (child == absorbing) return absorbing;
            if (child != neutral) scratch.add(child);
        }
        if (scratch.size() == 2) return scratch.getInt(1);
        int known = nodes.count();
        int node = nodes.intern(scratch);
        if (node == known) edges += scratch.size() - 1;
        return node;
    }
}
