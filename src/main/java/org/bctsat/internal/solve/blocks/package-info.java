/**
 * Finds the block structure of a flat problem: groups of variables, such as the rows of a roster, whose constraints join
 * into one diagram each, and the sums that link them. Whatever does not fit is left out, so the result is a relaxation.
 * {@link org.bctsat.internal.solve.blocks.BlockFinder} has the order of the steps.
 */
@NullMarked
package org.bctsat.internal.solve.blocks;

import org.jspecify.annotations.NullMarked;
