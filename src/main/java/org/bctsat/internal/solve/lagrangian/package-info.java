/**
 * Bounds and solutions from a {@linkplain org.bctsat.internal.solve.blocks.BlockStructure block structure}. Each link gets
 * a price, and each block finds its cheapest path under those prices. Whatever the prices, these minima add up to a bound,
 * which is computed in integers. Floating point only chooses the prices, by column generation, and guides the branching.
 */
@NullMarked
package org.bctsat.internal.solve.lagrangian;

import org.jspecify.annotations.NullMarked;
