package org.bctsat.internal.solve.propagation;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.relation.diagram.Labels;
import org.bctsat.internal.relation.diagram.Layer;
import org.bctsat.internal.relation.diagram.Paths;
import org.bctsat.internal.relation.matrix.Matrix;
import org.bctsat.internal.relation.tree.NumberedTree;
import org.bctsat.internal.support.runtime.Interrupts;

/** The trees that diagrams are propagated on, built straight from the layers. */
final class DiagramTrees {
    private final IntArrayList sizes = new IntArrayList();
    private final List<NumberedTree.Edge> edges = new ArrayList<>();
    private final List<Labels> labels;

    private DiagramTrees(List<Labels> labels) {
        this.labels = labels;
        for (Labels column : labels) sizes.add(column.values());
    }

    /** The hidden variable encoding: one node over the rows, joined to every variable. */
    static NumberedTree star(Paths table) {
        DiagramTrees tree = new DiagramTrees(table.labels());
        int rows = tree.node(table.rows());
        for (int column = 0; column < table.cells().length; column++) tree.read(rows, table.cells()[column], column);
        return tree.finish();
    }

    /** Like the direct tree binary encoding, but an edge stays one value however many values it carries. */
    static NumberedTree path(Diagram diagram) {
        List<Layer> layers = diagram.layers();
        DiagramTrees tree = new DiagramTrees(layers.stream().map(Layer::labels).toList());
        int above = -1;
        for (int depth = 0; depth < layers.size(); depth++) {
            Interrupts.check();
            Layer layer = layers.get(depth);
            int[] sources = new int[layer.edges()];
            int[] labels = new int[layer.edges()];
            int[] targets = new int[layer.edges()];
            for (int node = 0; node < layer.nodes(); node++) {
                for (int edge = layer.firstEdge(node); edge < layer.firstEdge(node + 1); edge++) {
                    sources[edge] = node;
                    labels[edge] = layer.label(edge);
                    targets[edge] = layer.target(edge);
                }
            }
            int between = tree.node(layer.edges());
            tree.read(between, labels, depth);
            if (depth > 0) tree.map(between, sources, above);
            if (depth == layers.size() - 1) break;
            above = tree.node(diagram.nodesAt(depth + 1));
            tree.map(between, targets, above);
        }
        return tree.finish();
    }

    /** Joins a node to a variable. Sets of values get a node in between, which stops the changes that empty none. */
    private void read(int node, int[] labelOfValue, int variable) {
        Interrupts.check();
        Labels column = labels.get(variable);
        int highest = 0;
        for (int label : labelOfValue) highest = Math.max(highest, label);
        if (highest < column.values()) {
            map(node, labelOfValue, variable);
            return;
        }
        Int2IntLinkedOpenHashMap numbers = new Int2IntLinkedOpenHashMap();
        int[] setOfValue = IntStream.of(labelOfValue)
                .map(label -> numbers.computeIfAbsent(label, (int unseen) -> numbers.size()))
                .toArray();
        int sets = node(numbers.size());
        map(node, setOfValue, sets);
        edges.add(new NumberedTree.Edge(
                sets, variable, column.matrix(numbers.keySet().toIntArray())));
    }

    private int node(int size) {
        sizes.add(size);
        return sizes.size() - 1;
    }

    private void map(int from, int[] image, int to) {
        edges.add(new NumberedTree.Edge(from, to, Matrix.ofFunction(image, sizes.getInt(to))));
    }

    private NumberedTree finish() {
        return new NumberedTree(
                sizes.toIntArray(),
                new int[labels.size()][0],
                Collections.nCopies(sizes.size() - labels.size(), ""),
                edges);
    }
}
