package org.bctsat.internal.solve.blocks;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bctsat.internal.simplify.flat.IntVar;
import org.bctsat.internal.simplify.flat.Sum;
import org.bctsat.internal.support.collection.UnionFind;
import org.bctsat.internal.support.runtime.Interrupts;

/**
 * Groups factors into the rows of a problem, and tells those that run across the rows. Long diagrams go first and then
 * short factors, and each unites the clusters that it touches unless it crosses them: a column meets a row in one variable.
 */
final class Clusters {
    /** A cluster counts as a row once it has so many variables, or a relation on three. */
    static final int LEAST_ROW = 5;

    /** Two clusters that so many columns cross are different rows, even if a total covers both. */
    private static final int COLUMNS_BETWEEN_ROWS = 3;

    /** A factor that touches so many rows ties them together. Fewer may be the fragments of one. */
    private static final int MANY_ROWS = 10;

    /** The factors within each cluster. */
    final List<List<Factor>> inside;

    final List<Factor> links = new ArrayList<>();

    private final UnionFind sets;

    // By the representative of a cluster.
    private final int[] sizes;
    private final BitSet[] columns;
    private final BitSet rows = new BitSet();

    private int columnCount;

    Clusters(List<Factor> factors, RelaxedVariables variables) {
        sets = new UnionFind(variables.count());
        sizes = new int[variables.count()];
        Arrays.fill(sizes, 1);
        columns = new BitSet[sizes.length];
        Arrays.setAll(columns, id -> new BitSet(0));
        List<Factor> listed = new ArrayList<>();
        for (Factor factor : factors) {
            boolean isListed = factor.scope().stream()
                    .allMatch(variable -> variables.meaning(variable).isListed());
            (isListed ? listed : links).add(factor);
        }
        listed.sort(Comparator.comparingInt(Clusters::turnOf));
        for (Factor factor : listed) place(factor);
        Map<Integer, List<Factor>> byCluster = new LinkedHashMap<>();
        for (Factor factor : listed) {
            Int2IntMap touched = touchedBy(factor);
            if (touched.size() > 1) links.add(factor);
            else if (touched.size() == 1)
                byCluster
                        .computeIfAbsent(touched.keySet().iterator().nextInt(), unseen -> new ArrayList<>())
                        .add(factor);
        }
        inside = List.copyOf(byCluster.values());
    }

    /** Without the terms that stand apart from the rows, such as slacks and guards. */
    Sum partInRows(BoundedSum link) {
        int largest = link.scope().stream().mapToInt(this::sizeAround).max().orElse(0);
        return Sum.of(
                0,
                link.sum().terms().stream()
                        .filter(term -> sizeAround(term.variable()) >= Math.max(LEAST_ROW, largest / 8))
                        .toList());
    }

    private static int turnOf(Factor factor) {
        if (factor instanceof BoundedSum sum) return sum.sum().terms().size();
        int length = ((CaseDiagram) factor).layers().size();
        return length >= LEAST_ROW ? -length : length;
    }

    private int sizeAround(IntVar variable) {
        return sizes[sets.find(variable.id())];
    }

    private void place(Factor factor) {
        Interrupts.check();
        Int2IntMap touched = touchedBy(factor);
        int[] clusters = touched.keySet().toIntArray();
        if (clusters.length == 0) return;
        IntArrays.mergeSort(clusters, (a, b) -> sizes[b] - sizes[a]);
        int[] met = IntStream.of(clusters).filter(rows::get).toArray();
        if (met.length > 1) {
            boolean isColumn = Math.max(touched.get(met[0]), touched.get(met[1])) == 1;
            if (isColumn && clusters.length > 2) {
                for (int cluster : clusters) columns[cluster].set(columnCount);
                columnCount++;
            }
            if (isColumn || met.length >= MANY_ROWS || areDifferentRows(met[0], met[1])) return;
        }
        for (int i = 1; i < clusters.length; i++) {
            sets.union(clusters[0], clusters[i]);
            sizes[clusters[0]] += sizes[clusters[i]];
            columns[clusters[0]].or(columns[clusters[i]]);
        }
        if (sizes[clusters[0]] >= LEAST_ROW
                || (factor instanceof CaseDiagram diagram && diagram.layers().size() > 2)) rows.set(clusters[0]);
    }

    private boolean areDifferentRows(int one, int other) {
        BitSet common = (BitSet) columns[one].clone();
        common.and(columns[other]);
        return common.cardinality() >= COLUMNS_BETWEEN_ROWS;
    }

    /** How many of its open variables each cluster has. */
    private Int2IntMap touchedBy(Factor factor) {
        Int2IntLinkedOpenHashMap touched = new Int2IntLinkedOpenHashMap();
        for (IntVar variable : factor.scope()) {
            if (variable.size() > 1) touched.addTo(sets.find(variable.id()), 1);
        }
        return touched;
    }
}
