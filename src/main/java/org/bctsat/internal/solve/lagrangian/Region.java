package org.bctsat.internal.solve.lagrangian;

import org.jspecify.annotations.Nullable;

/**
 * What is left of the blocks in some part of the search, with what is known about it.
 *
 * @param prices the best so far, by link
 * @param value none of its solutions that beat the best one has a lower {@linkplain Relaxation value}
 * @param basis for the master to start from
 */
record Region(Block[] blocks, double[] prices, long value, MasterColumn @Nullable [] basis) {
    Region withBlocks(Block[] others) {
        return new Region(others, prices, value, basis);
    }

    /** By cell, whether some edge still has it. */
    boolean[] cells(int count) {
        boolean[] present = new boolean[count];
        for (Block block : blocks) block.markCells(present);
        return present;
    }
}
