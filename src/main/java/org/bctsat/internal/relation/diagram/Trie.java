package org.bctsat.internal.relation.diagram;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bctsat.internal.support.runtime.Interrupts;

/** Lowers rows by sharing their prefixes. A star stays one edge, beside those of single values. */
final class Trie {
    private Trie() {}

    static Diagram of(LabelledRows rows) {
        List<Layer> layers = new ArrayList<>();
        // The rows, ordered so that those below one node are consecutive, and where each node's rows begin.
        int[] order = new int[rows.count()];
        Arrays.setAll(order, row -> row);
        IntArrayList bounds = IntArrayList.of(0, order.length);
        LongArrayList byLabel = new LongArrayList();
        for (int column = 0; column < rows.cells().length; column++) {
            int[] cells = rows.cells()[column];
            Layer.Builder layer = new Layer.Builder(rows.labels()[column]);
            IntArrayList childBounds = new IntArrayList();
            for (int node = 0; node + 1 < bounds.size(); node++) {
                Interrupts.check();
                int start = bounds.getInt(node);
                byLabel.clear();
                for (int i = start; i < bounds.getInt(node + 1); i++) byLabel.add(Pairs.of(cells[order[i]], order[i]));
                Pairs.sort(byLabel);
                int previous = Labels.NONE;
                for (int i = 0; i < byLabel.size(); i++) {
                    int label = Pairs.first(byLabel.getLong(i));
                    order[start + i] = Pairs.second(byLabel.getLong(i));
                    if (label == previous) continue;
                    layer.addEdge(label, childBounds.size());
                    childBounds.add(start + i);
                    previous = label;
                }
                layer.endNode();
            }
            childBounds.add(order.length);
            bounds = childBounds;
            layers.add(layer.build());
        }
        return NodeMerging.reduce(layers);
    }
}
