package org.bctsat.internal.relation.diagram;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Domain;
import org.bctsat.model.Table;

/**
 * Forbidden rows of single values, each once, over distinct variables. Over large domains their diagram is enormous,
 * since each of its nodes lists all the values that are left.
 *
 * @param positions for each column, a place in the constraint's scope that has its variable
 * @param cells column by column, the index of a value for each row
 */
public record ForbiddenTuples(int[] positions, List<Domain> domains, int[][] cells) {
    /** Up to this many rows times values, a diagram is cheap however sparse the rows are. */
    private static final long CHEAP_DIAGRAM = 100_000;

    /** Rows that forbid a smaller share of the tuples have too little in common for a diagram to be smaller. */
    private static final int SPARSE_ONE_IN = 8;

    /** Empty for any other relation. */
    public static Optional<ForbiddenTuples> of(Signature signature) {
        if (!(signature.relation() instanceof Table table) || table.allows()) return Optional.empty();
        LabelledRows rows = LabelledRows.of(table, signature);
        Sequences distinct = new Sequences();
        IntArrayList kept = new IntArrayList();
        IntArrayList tuple = new IntArrayList();
        for (int row = 0; row < rows.count(); row++) {
            tuple.clear();
            for (int column = 0; column < rows.cells().length; column++) {
                if (rows.labels()[column].size(rows.cells()[column][row]) > 1) return Optional.empty();
                tuple.add(rows.cells()[column][row]);
            }
            if (distinct.intern(tuple) == kept.size()) kept.add(row);
        }
        List<Domain> domains = signature.domainsAt(rows.positions());
        return Optional.of(new ForbiddenTuples(rows.positions(), domains, rows.cells()).select(kept.toIntArray()));
    }

    /** The tuples that a deterministic diagram leaves out, if there are at most so many. It must not be empty. */
    public static Optional<ForbiddenTuples> of(Diagram diagram, long mostRows) {
        if (count(diagram) > mostRows) return Optional.empty();
        Diagram others = SubsetConstruction.complement(diagram, Long.MAX_VALUE).orElseThrow();
        int columns = diagram.layers().size();
        int[][] cells = Paths.of(others, mostRows).map(Paths::cells).orElse(new int[columns][0]);
        List<Domain> domains =
                diagram.layers().stream().map(layer -> layer.labels().domain()).toList();
        return Optional.of(new ForbiddenTuples(IntStream.range(0, columns).toArray(), domains, cells));
    }

    /** Only sums and products, so a small count is exact however many tuples there are. */
    private static double count(Diagram diagram) {
        double[] below = {0};
        double tuples = 1;
        for (int depth = diagram.layers().size() - 1; depth >= 0; depth--) {
            Layer layer = diagram.layers().get(depth);
            double[] counts = new double[layer.nodes()];
            for (int node = 0; node < counts.length; node++) {
                int missing = layer.labels().values();
                for (int edge = layer.firstEdge(node); edge < layer.firstEdge(node + 1); edge++) {
                    missing -= layer.labels().size(layer.label(edge));
                    counts[node] += layer.labels().size(layer.label(edge)) * below[layer.target(edge)];
                }
                if (missing > 0) counts[node] += missing * tuples;
            }
            below = counts;
            tuples *= layer.labels().values();
        }
        return below[0];
    }

    public int rows() {
        return cells[0].length;
    }

    /** Whether building their diagram is best avoided. */
    public boolean areSparse() {
        double tuples = 1;
        long widest = 0;
        for (Domain domain : domains) {
            tuples *= (double) domain.size();
            widest = Math.max(widest, domain.size());
        }
        return rows() * widest > CHEAP_DIAGRAM && rows() < tuples / SPARSE_ONE_IN;
    }

    /** The rows that differ from some other row in one column alone, or all but those. */
    public ForbiddenTuples withNeighbour(boolean wanted) {
        BitSet crowded = new BitSet();
        IntArrayList rest = new IntArrayList();
        for (int ignored = 0; ignored < cells.length; ignored++) {
            Interrupts.check();
            Sequences seen = new Sequences();
            IntArrayList firstRows = new IntArrayList();
            for (int row = 0; row < rows(); row++) {
                rest.clear();
                for (int column = 0; column < cells.length; column++)
                    rest.add(column == ignored ? 0 : cells[column][row]);
                int group = seen.intern(rest);
                if (group == firstRows.size()) {
                    firstRows.add(row);
                } else {
                    crowded.set(row);
                    crowded.set(firstRows.getInt(group));
                }
            }
        }
        if (!wanted) crowded.flip(0, rows());
        return select(crowded.stream().toArray());
    }

    /** Of the tuples that these rows leave. */
    public Diagram diagram() {
        Labels[] labels = domains.stream().map(Labels::new).toArray(Labels[]::new);
        return SubsetConstruction.complement(Trie.of(new LabelledRows(positions, labels, cells)), Long.MAX_VALUE)
                .orElseThrow();
    }

    private ForbiddenTuples select(int[] rows) {
        return new ForbiddenTuples(positions, domains, LabelledRows.select(cells, rows));
    }
}
