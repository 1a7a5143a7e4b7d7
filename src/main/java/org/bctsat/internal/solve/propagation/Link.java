package org.bctsat.internal.solve.propagation;

import org.bctsat.internal.relation.matrix.Matrix;

/** The pairs of an edge of a tree, in the form that suits their density. */
interface Link {
    /** Forwards, the source's values are the rows of the matrix, and the target's the columns. */
    Revision revision(boolean forwards, SparseBitSet source, SparseBitSet target, Scratch scratch);

    static Link of(Matrix pairs) {
        long words =
                (long) Math.min(pairs.rows(), pairs.columns()) * Bits.words(Math.max(pairs.rows(), pairs.columns()));
        return words <= pairs.ones() ? new DenseLink(pairs) : new SparseLink(pairs);
    }

    /** One direction of an edge of a tree: removes from a target node the values that the source node does not support. */
    interface Revision {
        /** It is incremental if every value had a support before the source's current losses. */
        void revise(boolean incremental);
    }
}
