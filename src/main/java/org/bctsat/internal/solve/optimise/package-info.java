/**
 * Ways to optimise with the learning engine: branch and bound, large neighbourhood search for good solutions, cores for
 * bounds, and branch and price for both. They meet in an {@link org.bctsat.internal.solve.query.Incumbent}.
 */
@NullMarked
package org.bctsat.internal.solve.optimise;

import org.jspecify.annotations.NullMarked;
