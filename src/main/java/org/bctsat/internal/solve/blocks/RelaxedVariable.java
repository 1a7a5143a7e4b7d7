package org.bctsat.internal.solve.blocks;

import org.bctsat.internal.solve.integer.CaseLiterals;
import org.jspecify.annotations.Nullable;

/**
 * What a variable of the relaxation stands for.
 *
 * @param literals the engine's variable; null for one that only the relaxation has
 * @param cases for each of its own cases, the engine's
 * @param isListed false if it has only the two ends of a range. That is enough for sums, but not for a diagram
 */
public record RelaxedVariable(@Nullable CaseLiterals literals, long[] cases, boolean isListed) {}
