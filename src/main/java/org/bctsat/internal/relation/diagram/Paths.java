package org.bctsat.internal.relation.diagram;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bctsat.internal.relation.matrix.Groups;
import org.bctsat.internal.support.runtime.Interrupts;

/**
 * A diagram's paths as the rows of a table.
 *
 * @param labels of each column
 * @param cells column by column, a label for each row
 */
public record Paths(List<Labels> labels, int[][] cells) {
    /** With single values in all cells, or failing that with the edges' sets. Empty if there are more rows than this. */
    public static Optional<Paths> of(Diagram diagram, long mostRows) {
        for (boolean singleValues : new boolean[] {true, false}) {
            long[][] below = countsBelow(diagram, singleValues, mostRows + 1);
            if (!diagram.isEmpty() && below[0][0] <= mostRows) return Optional.of(list(diagram, singleValues, below));
        }
        return Optional.empty();
    }

    public int rows() {
        return cells[0].length;
    }

    /** For each value, the rows whose cell in this column has it. */
    public int[][] rowsByValue(int column) {
        return Groups.places(
                rows(),
                row -> labels.get(column).members(cells[column][row]),
                labels.get(column).values());
    }

    /** By depth and node, how many rows go on from there, up to a cap. */
    private static long[][] countsBelow(Diagram diagram, boolean singleValues, long cap) {
        int levels = diagram.layers().size();
        long[][] below = new long[levels + 1][];
        below[levels] = new long[] {1};
        for (int depth = levels - 1; depth >= 0; depth--) {
            Layer layer = diagram.layers().get(depth);
            below[depth] = new long[layer.nodes()];
            for (int node = 0; node < layer.nodes(); node++) {
                for (int edge = layer.firstEdge(node); edge < layer.firstEdge(node + 1); edge++) {
                    int copies = singleValues ? layer.labels().size(layer.label(edge)) : 1;
                    below[depth][node] =
                            Math.min(cap, below[depth][node] + copies * below[depth + 1][layer.target(edge)]);
                }
            }
        }
        return below;
    }

    /** The rows that share a prefix are consecutive, so each column is filled in runs. */
    private static Paths list(Diagram diagram, boolean singleValues, long[][] below) {
        int[][] cells = new int[diagram.layers().size()][(int) below[0][0]];
        IntArrayList prefixEnds = IntArrayList.of(0);
        for (int depth = 0; depth < cells.length; depth++) {
            Interrupts.check();
            Layer layer = diagram.layers().get(depth);
            IntArrayList next = new IntArrayList();
            for (int prefix = 0, row = 0; prefix < prefixEnds.size(); prefix++) {
                int node = prefixEnds.getInt(prefix);
                for (int edge = layer.firstEdge(node); edge < layer.firstEdge(node + 1); edge++) {
                    int label = layer.label(edge);
                    int run = (int) below[depth + 1][layer.target(edge)];
                    for (int i = 0; i < (singleValues ? layer.labels().size(label) : 1); i++, row += run) {
                        Arrays.fill(
                                cells[depth],
                                row,
                                row + run,
                                singleValues ? layer.labels().member(label, i) : label);
                        next.add(layer.target(edge));
                    }
                }
            }
            prefixEnds = next;
        }
        return new Paths(diagram.layers().stream().map(Layer::labels).toList(), cells);
    }
}
