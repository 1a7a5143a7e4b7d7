package org.bctsat.internal.solve.propagation;

import it.unimi.dsi.fastutil.longs.LongArrays;
import org.bctsat.internal.relation.matrix.Matrix;

/**
 * An edge as rows of bits, revised 64 values at a time (Wang 2022, Algorithm 9.2). A much larger node gets no rows of its
 * own. Between a variable and the rows of a table, this is the Compact-Table algorithm.
 */
final class DenseLink implements Link {
    /** A node that is more than this many times the size of the other gets no rows, since it is revised from the other's. */
    private static final int LOPSIDED = 3;

    /**
     * One node's view of the edge.
     *
     * @param supports word w of the supports of value a is at w * size + a; empty if the node has no rows
     * @param functional whether no value has two supports
     */
    private record Side(int size, long[] supports, boolean functional) {
        Side(int[] own, int size, int[] other, int otherSize) {
            this(size, supports(own, size, other, otherSize), isFunctional(own, size));
        }

        private static long[] supports(int[] own, int size, int[] other, int otherSize) {
            if (size > (long) LOPSIDED * otherSize) return LongArrays.EMPTY_ARRAY;
            long[] supports = new long[Matrix.length((long) size * Bits.words(otherSize))];
            for (int i = 0; i < own.length; i++) supports[(other[i] >>> 6) * size + own[i]] |= 1L << other[i];
            return supports;
        }

        private static boolean isFunctional(int[] own, int size) {
            boolean[] seen = new boolean[size];
            for (int value : own) {
                if (seen[value]) return false;
                seen[value] = true;
            }
            return true;
        }
    }

    private final Side rows;
    private final Side columns;

    DenseLink(Matrix pairs) {
        int[] rowOf = pairs.rowsOfOnes();
        int[] columnOf = pairs.columnsOfOnes();
        rows = new Side(rowOf, pairs.rows(), columnOf, pairs.columns());
        columns = new Side(columnOf, pairs.columns(), rowOf, pairs.rows());
    }

    @Override
    public Revision revision(boolean forwards, SparseBitSet source, SparseBitSet target, Scratch scratch) {
        Side from = forwards ? rows : columns;
        Side to = forwards ? columns : rows;
        if (to.supports.length == 0) return new Union(source, target, from, to.functional, scratch);
        Revision seek = new Seek(source, target, to);
        if (from.supports.length == 0) return seek;
        Revision union = new Union(source, target, from, to.functional, scratch);
        return incremental -> {
            if ((long) source.size() * target.words() <= 2L * target.size()) union.revise(incremental);
            else seek.revise(incremental);
        };
    }

    /** Keeps the supports of the source's values (reset), or removes those of its lost values (delete). */
    private static final class Union implements Revision {
        private final SparseBitSet source;
        private final SparseBitSet target;
        private final long[] supports;
        private final int stride;
        private final boolean functional;
        private final Scratch scratch;

        Union(SparseBitSet source, SparseBitSet target, Side from, boolean functional, Scratch scratch) {
            this.source = source;
            this.target = target;
            this.functional = functional;
            this.scratch = scratch;
            supports = from.supports;
            stride = from.size;
            scratch.reserve(from.size, 0);
        }

        @Override
        public void revise(boolean incremental) {
            int[] values = scratch.values;
            boolean delete = incremental && functional && source.lostCount() < source.size();
            int count = delete ? source.listLost(values) : source.list(values);
            long flip = delete ? 0 : -1L;
            for (int place = target.liveWords() - 1; place >= 0; place--) {
                int index = target.liveWord(place);
                long union = 0;
                for (int i = 0; i < count; i++) union |= supports[index * stride + values[i]];
                target.remove(index, union ^ flip);
            }
        }
    }

    /** Looks for a support of each of the target's values, first in the word where the last support was. */
    private static final class Seek implements Revision {
        private final SparseBitSet source;
        private final SparseBitSet target;
        private final long[] supports;
        private final int[] residues;

        Seek(SparseBitSet source, SparseBitSet target, Side to) {
            this.source = source;
            this.target = target;
            supports = to.supports;
            residues = new int[to.size];
        }

        @Override
        public void revise(boolean incremental) {
            int live = -1;
            for (int place = target.liveWords() - 1; place >= 0; place--) {
                int index = target.liveWord(place);
                long unsupported = 0;
                for (long bits = target.word(index); bits != 0; bits &= bits - 1) {
                    int value = Bits.lowest(index, bits);
                    if (meets(value, residues[value])) continue;
                    if (live < 0) live = source.liveWords();
                    int other = live - 1;
                    while (other >= 0 && !meets(value, source.liveWord(other))) other--;
                    if (other < 0) unsupported |= bits & -bits;
                    else residues[value] = source.liveWord(other);
                }
                target.remove(index, unsupported);
            }
        }

        private boolean meets(int value, int index) {
            return (supports[index * residues.length + value] & source.word(index)) != 0;
        }
    }
}
