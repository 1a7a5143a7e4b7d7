package org.bctsat.internal.proof.derive;

import static org.bctsat.internal.proof.derive.Extensions.FALSE;
import static org.bctsat.internal.proof.derive.Extensions.TRUE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.bctsat.internal.encode.encoding.VariableEncoding;
import org.bctsat.internal.relation.matrix.Matrix;
import org.bctsat.internal.relation.tree.NumberedTree;
import org.bctsat.internal.relation.tree.NumberedTree.Edge;

/**
 * A hidden value is true if it goes with the tuple below it, and with a true value of its parent. Where only one may
 * be true, it is the first of those.
 */
final class TreeExtension {
    private final NumberedTree tree;
    private final boolean onePath;
    private final Extensions extensions;
    /** Those that lead away from node 0, each after the one that leads to it. */
    private final List<Edge> downwards = new ArrayList<>();

    TreeExtension(NumberedTree tree, boolean onePath, Extensions extensions) {
        this.tree = tree;
        this.onePath = onePath;
        this.extensions = extensions;
        BitSet reached = new BitSet();
        reached.set(0);
        for (Edge edge : tree.edges()) {
            if (!reached.get(edge.to())) downwards.add(edge);
            reached.set(edge.to());
        }
    }

    /** Takes a literal for each value of each node. */
    void defineValues(int[][] literals) {
        int[][] fits = fitsBelow(literals);
        extensions.derive(fits[0]);
        // An original's other values are false, so this one has to carry the root.
        for (int node = 0; node < tree.originals(); node++) {
            for (int value = 0; value < fits[node].length; value++)
                extensions.derive(-literals[node][value], fits[node][value]);
        }
        for (Edge edge : downwards) {
            int[] above = literals[edge.from()];
            int[] own = literals[edge.to()];
            if (edge.to() < tree.originals()) continue;
            Matrix back = edge.pairs().transpose();
            int earlier = FALSE;
            for (int value = 0; value < own.length; value++) {
                int fit = fits[edge.to()][value];
                if (onePath && value > 0) earlier = extensions.or(earlier, own[value - 1]);
                if (extensions.isUndefined(own[value]))
                    extensions.define(own[value], extensions.and(fit, -earlier), row(back, value, above));
                else extensions.derive(-own[value], fit);
            }
            if (!onePath) continue;
            for (int value = 0; value < above.length; value++)
                extensions.derive(Extensions.with(-above[value], row(edge.pairs(), value, own)));
            extensions.derive(own);
        }
    }

    /** Takes the Booleans of each node's code. */
    void defineCodes(int[][] booleans, VariableEncoding codes) {
        int[][] literals = new int[booleans.length][];
        for (int node = 0; node < literals.length; node++) {
            literals[node] = new int[tree.sizes()[node]];
            for (int value = 0; value < literals[node].length; value++)
                literals[node][value] = node < tree.originals()
                        ? extensions.and(codes.code(booleans[node], literals[node].length, value))
                        : extensions.newHidden();
            if (node < tree.originals()) extensions.derive(literals[node]);
        }
        defineValues(literals);
        for (int node = tree.originals(); node < literals.length; node++)
            defineBits(booleans[node], literals[node], codes);
    }

    private void defineBits(int[] bits, int[] values, VariableEncoding codes) {
        for (int bit = 0; bit < bits.length; bit++) {
            IntArrayList setting = new IntArrayList();
            IntArrayList clearing = new IntArrayList();
            for (int value = 0; value < values.length; value++)
                (codes.code(bits, values.length, value)[bit] > 0 ? setting : clearing).add(values[value]);
            extensions.define(bits[bit], TRUE, setting.toIntArray());
            for (int value : clearing.toIntArray()) extensions.derive(-value, -bits[bit]);
        }
    }

    /** By node and value, whether the value goes with the tuple in the part of the tree below the node. */
    private int[][] fitsBelow(int[][] literals) {
        IntArrayList[][] parts = new IntArrayList[literals.length][];
        for (int node = 0; node < parts.length; node++) {
            int[] own = literals[node];
            boolean original = node < tree.originals();
            parts[node] = IntStream.of(own)
                    .mapToObj(literal -> IntArrayList.of(original ? literal : TRUE))
                    .toArray(IntArrayList[]::new);
            if (original) for (int value : tree.excluded()[node]) parts[node][value].add(FALSE);
        }
        int[][] fits = new int[literals.length][];
        for (int i = downwards.size() - 1; i >= 0; i--) {
            Edge edge = downwards.get(i);
            fits[edge.to()] = conjunctions(parts[edge.to()]);
            for (int value = 0; value < edge.pairs().rows(); value++)
                parts[edge.from()][value].add(extensions.or(row(edge.pairs(), value, fits[edge.to()])));
        }
        fits[0] = conjunctions(parts[0]);
        return fits;
    }

    private int[] conjunctions(IntArrayList[] parts) {
        return Arrays.stream(parts)
                .mapToInt(each -> extensions.and(each.toIntArray()))
                .toArray();
    }

    /** The literals of the columns that a row has. */
    private static int[] row(Matrix pairs, int row, int[] columns) {
        int[] literals = new int[pairs.rowSize(row)];
        pairs.copyRow(row, columns, literals, 0);
        return literals;
    }
}
