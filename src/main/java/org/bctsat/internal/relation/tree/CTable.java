package org.bctsat.internal.relation.tree;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.bctsat.internal.relation.matrix.Matrix;
import org.bctsat.internal.support.runtime.Interrupts;

/**
 * C-tuples that are being merged: row t of each matrix is the set that c-tuple t has for one neighbour.
 *
 * <p>A c-tuple's hash is the sum of its sets' hashes, so leaving one neighbour out is a subtraction. A merged c-tuple
 * keeps the row of its first member, so a merge rewrites one matrix, however many neighbours there are.
 */
final class CTable {
    private final Matrix[] matrices;
    private final long[][] setHashes;
    private final long[] tupleHashes;
    /** The rows that still hold a c-tuple, in the first {@link #size} places. */
    private final int[] live;

    private int size;

    CTable(List<Matrix> initial) {
        matrices = initial.toArray(Matrix[]::new);
        size = matrices[0].rows();
        live = new int[size];
        for (int tuple = 0; tuple < size; tuple++) live[tuple] = tuple;
        setHashes = new long[matrices.length][];
        tupleHashes = new long[size];
        for (int neighbour = 0; neighbour < matrices.length; neighbour++) {
            hashSets(neighbour);
            addHashes(neighbour);
        }
    }

    List<Matrix> matrices() {
        int[] rows = Arrays.copyOf(live, size);
        return Stream.of(matrices).map(matrix -> matrix.selectRows(rows)).toList();
    }

    /**
     * Merges the c-tuples that are equal on every neighbour but this one. §8.2.5 asks only that one of the two
     * differences lie within it, but that would add tuples.
     */
    void mergeOn(int neighbour) {
        Interrupts.check();
        long[] own = setHashes[neighbour];
        for (int i = 0; i < size; i++) tupleHashes[live[i]] -= own[live[i]];
        int before = size;
        int[] leaders = keepLeaders(neighbour);
        if (size < before) {
            matrices[neighbour] = Matrix.ofPreimages(leaders, leaders.length).compose(matrices[neighbour]);
            hashSets(neighbour);
        }
        addHashes(neighbour);
    }

    /** Keeps the first c-tuple of each group live, and returns it for every member; -1 for rows that were not live. */
    private int[] keepLeaders(int ignored) {
        int[] leaders = new int[live.length];
        Arrays.fill(leaders, -1);
        // Mostly empty, since a mispredicted probe costs more than clearing a few more slots does.
        int[] slots = new int[HashCommon.arraySize(size, 0.125f)];
        int mask = slots.length - 1;
        int kept = 0;
        for (int i = 0; i < size; i++) {
            int tuple = live[i];
            int slot = (int) tupleHashes[tuple] & mask;
            while (slots[slot] != 0 && !equalBeside(ignored, tuple, slots[slot] - 1)) slot = (slot + 1) & mask;
            if (slots[slot] == 0) {
                slots[slot] = tuple + 1;
                live[kept++] = tuple;
            }
            leaders[tuple] = slots[slot] - 1;
        }
        size = kept;
        return leaders;
    }

    private boolean equalBeside(int ignored, int first, int second) {
        if (tupleHashes[first] != tupleHashes[second]) return false;
        for (int neighbour = 0; neighbour < matrices.length; neighbour++) {
            if (neighbour != ignored && !matrices[neighbour].rowsEqual(first, second)) return false;
        }
        return true;
    }

    private void addHashes(int neighbour) {
        long[] hashes = setHashes[neighbour];
        for (int i = 0; i < size; i++) tupleHashes[live[i]] += hashes[live[i]];
    }

    private void hashSets(int neighbour) {
        long[] hashes = new long[live.length];
        for (int i = 0; i < size; i++) {
            int tuple = live[i];
            // Salted, or swapping two neighbours' sets would keep the sum.
            hashes[tuple] = HashCommon.mix(matrices[neighbour].rowHash(tuple) + neighbour);
        }
        setHashes[neighbour] = hashes;
    }
}
