/**
 * Reasoning about variables that have no bounds, or bounds beyond 32 bits. {@link
 * org.bctsat.internal.simplify.unbounded.WideBounds} finds the bounds that follow from the constraints. Where none follow,
 * only part of the range is searched, and a {@link org.bctsat.internal.simplify.unbounded.FiniteRelaxation} stands for the rest.
 */
@NullMarked
package org.bctsat.internal.simplify.unbounded;

import org.jspecify.annotations.NullMarked;
