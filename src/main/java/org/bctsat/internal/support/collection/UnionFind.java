package org.bctsat.internal.support.collection;

import java.util.stream.IntStream;

/** Disjoint sets of the numbers below a size. At first each is alone. */
public final class UnionFind {
    private final int[] parents;

    public UnionFind(int size) {
        parents = IntStream.range(0, size).toArray();
    }

    /** The representative of its set. */
    public int find(int member) {
        int node = member;
        while (parents[node] != node) {
            parents[node] = parents[parents[node]];
            node = parents[node];
        }
        return node;
    }

    public void union(int first, int second) {
        parents[find(second)] = find(first);
    }

    /** Leaves it alone again. The rest of its set must be reset too before they are used. */
    public void reset(int member) {
        parents[member] = member;
    }
}
