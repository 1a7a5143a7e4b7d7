package org.bctsat.internal.strength.bdd;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Map;
import java.util.Optional;
import org.bctsat.internal.support.runtime.Interrupts;

/**
 * A set of tuples as a deterministic diagram with a layer for each column. The root and the terminal are node 0.
 *
 * @param columns the column that each layer reads
 * @param next by layer, node and index of a value, the node that it leads to, or {@link #NONE}
 */
public record LayeredTuples(int[] columns, int[][][] next, boolean isEmpty) {
    public static final int NONE = -1;

    /** Empty if it would have more transitions than this. The empty set has no nodes. */
    public static Optional<LayeredTuples> of(int set, TupleSpace space, long mostTransitions) {
        int[] columns = space.order();
        int[][][] next = new int[columns.length][][];
        IntArrayList nodes = set == Bdd.FALSE ? new IntArrayList() : IntArrayList.of(set);
        long transitions = 0;
        for (int layer = 0; layer < columns.length; layer++) {
            Interrupts.check();
            long values = space.values(columns[layer]);
            transitions += values * nodes.size();
            if (transitions > mostTransitions) return Optional.empty();
            IntArrayList below = new IntArrayList();
            Int2IntMap numbers = new Int2IntOpenHashMap(Map.of(Bdd.FALSE, NONE));
            next[layer] = new int[nodes.size()][];
            for (int node = 0; node < nodes.size(); node++) {
                next[layer][node] = new int[(int) values];
                for (int index = 0; index < values; index++) {
                    int rest = space.after(nodes.getInt(node), columns[layer], index);
                    if (!numbers.containsKey(rest)) {
                        numbers.put(rest, below.size());
                        below.add(rest);
                    }
                    next[layer][node][index] = numbers.get(rest);
                }
            }
            nodes = below;
        }
        return Optional.of(new LayeredTuples(columns, next, set == Bdd.FALSE));
    }

    /** The same set, in a space that has the columns in this order. */
    public int in(TupleSpace space) {
        Bdd bdd = space.bdd();
        int[] below = {Bdd.TRUE};
        for (int layer = columns.length - 1; layer >= 0; layer--) {
            int[] here = new int[next[layer].length];
            for (int node = 0; node < here.length; node++) {
                for (int value = 0; value < next[layer][node].length; value++) {
                    int child = next[layer][node][value];
                    if (child != NONE)
                        here[node] = bdd.or(here[node], bdd.and(space.at(columns[layer], value), below[child]));
                }
            }
            below = here;
        }
        return isEmpty ? Bdd.FALSE : below[0];
    }
}
