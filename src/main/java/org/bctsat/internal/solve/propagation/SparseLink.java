package org.bctsat.internal.solve.propagation;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.bctsat.internal.relation.matrix.Matrix;

/**
 * An edge as lists of supports. Each revision takes the cheapest of the three functions of Wang 2022, §5.7: it starts from
 * the source's lost values (delete), from its remaining ones (reset), or from the target's (seek support).
 */
final class SparseLink implements Link {
    /** Rows that are longer than this on average are searched from the last support found. */
    private static final int SHORT_LIST = 4;

    private final Matrix rows;
    private final Matrix columns;

    SparseLink(Matrix pairs) {
        rows = pairs;
        columns = pairs.transpose();
    }

    @Override
    public Revision revision(boolean forwards, SparseBitSet source, SparseBitSet target, Scratch scratch) {
        return new ByLists(source, target, forwards ? rows : columns, forwards ? columns : rows, scratch);
    }

    private static final class ByLists implements Revision {
        private final SparseBitSet source;
        private final SparseBitSet target;
        private final Matrix from;
        private final Matrix to;
        private final Scratch scratch;
        private final float supportsOfSourceValue;
        /** The place in each list of its last support; empty where the lists are short. */
        private final int[] residues;

        ByLists(SparseBitSet source, SparseBitSet target, Matrix from, Matrix to, Scratch scratch) {
            this.source = source;
            this.target = target;
            this.from = from;
            this.to = to;
            this.scratch = scratch;
            supportsOfSourceValue = (float) from.ones() / Math.max(1, from.rows());
            residues = to.ones() > (long) SHORT_LIST * to.rows()
                    ? IntStream.range(0, to.rows()).map(to::start).toArray()
                    : IntArrays.EMPTY_ARRAY;
            scratch.reserve(from.rows(), target.words());
        }

        @Override
        public void revise(boolean incremental) {
            float delete = incremental ? 3 * source.lostCount() * supportsOfSourceValue : Float.MAX_VALUE;
            float reset = source.size() * (1 + supportsOfSourceValue);
            float seek = 3f * target.size();
            if (delete <= reset && delete <= seek) delete();
            else if (reset <= seek) reset();
            else seek();
        }

        private void delete() {
            int[] values = scratch.values;
            for (int i = source.listLost(values) - 1; i >= 0; i--) {
                for (int entry = from.start(values[i]), end = from.start(values[i] + 1); entry < end; entry++) {
                    int value = from.columnsOfOnes()[entry];
                    if (target.contains(value) && !isSupported(value)) target.remove(value >>> 6, 1L << value);
                }
            }
        }

        private void reset() {
            int[] values = scratch.values;
            long[] supported = scratch.words;
            for (int i = source.list(values) - 1; i >= 0; i--) {
                for (int entry = from.start(values[i]), end = from.start(values[i] + 1); entry < end; entry++) {
                    supported[from.columnsOfOnes()[entry] >>> 6] |= 1L << from.columnsOfOnes()[entry];
                }
            }
            for (int place = target.liveWords() - 1; place >= 0; place--) {
                int index = target.liveWord(place);
                target.remove(index, ~supported[index]);
            }
            Arrays.fill(supported, 0, target.words(), 0);
        }

        private void seek() {
            for (int place = target.liveWords() - 1; place >= 0; place--) {
                int index = target.liveWord(place);
                long unsupported = 0;
                for (long bits = target.word(index); bits != 0; bits &= bits - 1) {
                    if (!isSupported(Bits.lowest(index, bits))) unsupported |= bits & -bits;
                }
                target.remove(index, unsupported);
            }
        }

        private boolean isSupported(int value) {
            int start = to.start(value);
            int end = to.start(value + 1);
            if (residues.length == 0) return findSupport(start, end) >= 0;
            int found = findSupport(residues[value], end);
            if (found < 0) found = findSupport(start, residues[value]);
            if (found >= 0) residues[value] = found;
            return found >= 0;
        }

        private int findSupport(int start, int end) {
            for (int entry = start; entry < end; entry++) {
                if (source.contains(to.columnsOfOnes()[entry])) return entry;
            }
            return -1;
        }
    }
}
