package org.bctsat.internal.relation.tree;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.bctsat.internal.relation.diagram.Labels;
import org.bctsat.internal.relation.diagram.Pairs;
import org.bctsat.internal.relation.diagram.Paths;
import org.bctsat.internal.relation.matrix.Matrix;
import org.bctsat.internal.support.runtime.Interrupts;

/**
 * A tree for a table that is no path. Again and again, the two groups of columns that have the fewest distinct rows
 * together become one, much as in Molnár, §6.3.2. Each group is a hidden variable over its distinct rows, so the table
 * itself is just the pairs that its two halves allow.
 */
public final class BranchingTree {
    /** Choosing the groups takes time quadratic in the columns. */
    public static final int MOST_COLUMNS = 32;
    /** Enough rows to tell a small projection from a large one. */
    private static final int SAMPLE = 2048;

    private final Tree tree = new Tree(new ArrayList<>(), new ArrayList<>());
    /** At random, since every n-th of sorted rows would show patterns. */
    private final int[] sampled;

    private final Map<List<Node>, Integer> jointSizes = new HashMap<>();

    /** The distinct rows of some columns are numbered in the order of their first occurrence. */
    private record Group(Node node, int[] valueOfRow) {
        /** For each value, what its rows hold in a column that the group determines. */
        int[] image(int[] column) {
            int[] image = new int[node.size()];
            for (int row = 0; row < column.length; row++) image[valueOfRow[row]] = column[row];
            return image;
        }
    }

    private BranchingTree(int rows) {
        sampled = (rows <= SAMPLE ? IntStream.range(0, rows) : new SplittableRandom(0).ints(SAMPLE, 0, rows)).toArray();
    }

    /** The table needs two columns or more. */
    public static Tree of(Paths table) {
        BranchingTree builder = new BranchingTree(table.rows());
        List<Group> groups = new ArrayList<>();
        for (int[] cells : table.cells())
            groups.add(builder.column(cells, table.labels().get(groups.size())));
        while (groups.size() > 1) builder.joinClosest(groups);
        return builder.tree;
    }

    /** Its values are the sets that occur in the column. */
    private Group column(int[] cells, Labels labels) {
        Group sets = add(cells.length, row -> cells[row]);
        Node original = Node.original(labels.values());
        tree.originals().add(original);
        Arc.connect(sets.node, original, labels.matrix(sets.image(cells)));
        return sets;
    }

    private void joinClosest(List<Group> groups) {
        List<Group> halves = groups.subList(0, 2);
        for (int second = 2; second < groups.size(); second++) {
            for (int first = 0; first < second; first++) {
                List<Group> pair = List.of(groups.get(first), groups.get(second));
                if (jointSize(pair) < jointSize(halves)) halves = pair;
            }
        }
        Group whole = add(halves.get(0).valueOfRow.length, keyOfRow(halves));
        for (Group half : List.copyOf(halves)) {
            Arc.connect(whole.node, half.node, Matrix.ofFunction(whole.image(half.valueOfRow), half.node.size()));
            groups.remove(half);
        }
        groups.add(whole);
    }

    private int jointSize(List<Group> pair) {
        return jointSizes.computeIfAbsent(
                List.of(pair.get(0).node, pair.get(1).node),
                unseen -> LongOpenHashSet.toSet(IntStream.of(sampled).mapToLong(keyOfRow(pair)))
                        .size());
    }

    private static IntToLongFunction keyOfRow(List<Group> pair) {
        return row -> Pairs.of(pair.get(0).valueOfRow[row], pair.get(1).valueOfRow[row]);
    }

    private Group add(int rows, IntToLongFunction key) {
        Interrupts.check();
        Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
        int[] valueOfRow = new int[rows];
        Arrays.setAll(
                valueOfRow, row -> numbers.computeIfAbsent(key.applyAsLong(row), (long unseen) -> numbers.size()));
        Node node = Node.hidden("g" + (tree.hidden().size() + 1), numbers.size());
        tree.hidden().add(node);
        return new Group(node, valueOfRow);
    }
}
