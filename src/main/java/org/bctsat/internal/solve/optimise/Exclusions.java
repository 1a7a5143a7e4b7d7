package org.bctsat.internal.solve.optimise;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.bctsat.internal.solve.cdcl.BooleanTrail;
import org.bctsat.internal.solve.cdcl.Cdcl;

/** Finds groups of assumptions in which propagation shows that each rules out all the others. */
final class Exclusions {
    private Exclusions() {}

    /** Groups of three or more, by place in the list and disjoint, as far as the budget goes. */
    static List<int[]> among(Cdcl cdcl, int[] literals, long budget) {
        Int2IntOpenHashMap places = new Int2IntOpenHashMap();
        for (int place = 0; place < literals.length; place++) places.put(literals[place], place);
        IntSet[] excluded = new IntSet[literals.length];
        Arrays.setAll(excluded, place -> new IntOpenHashSet());
        BooleanTrail trail = cdcl.trail();
        long end = cdcl.work() + budget;
        for (int place = 0; place < literals.length && cdcl.work() < end; place++) {
            cdcl.assume(IntArrays.EMPTY_ARRAY, 0);
            if (!trail.isOpen(literals[place]) || !cdcl.tryAssuming(literals[place])) continue;
            for (int position = trail.startOf(1); position < trail.size(); position++) {
                int other = places.getOrDefault(trail.literalAt(position) ^ 1, -1);
                if (other < 0) continue;
                excluded[place].add(other);
                excluded[other].add(place);
                cdcl.spend(4);
            }
        }
        cdcl.assume(IntArrays.EMPTY_ARRAY, 0);
        return cliques(excluded);
    }

    private static List<int[]> cliques(IntSet[] neighbours) {
        List<int[]> cliques = new ArrayList<>();
        BitSet taken = new BitSet();
        for (int first = 0; first < neighbours.length; first++) {
            if (taken.get(first)) continue;
            IntArrayList clique = IntArrayList.of(first);
            int[] candidates = neighbours[first]
                    .intStream()
                    .filter(other -> !taken.get(other))
                    .toArray();
            IntArrays.mergeSort(
                    candidates,
                    (a, b) -> neighbours[b].size() != neighbours[a].size()
                            ? neighbours[b].size() - neighbours[a].size()
                            : a - b);
            for (int candidate : candidates) {
                if (neighbours[candidate].containsAll(clique)) clique.add(candidate);
            }
            if (clique.size() < 3) continue;
            clique.intStream().forEach(taken::set);
            cliques.add(clique.toIntArray());
        }
        return cliques;
    }
}
