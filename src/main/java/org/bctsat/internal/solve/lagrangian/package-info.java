/**
 * Lower bounds by Lagrangian relaxation. The cost of each value is shared out among the relations that hold its variable,
 * and each relation finds its cheapest tuple by dynamic programming. Sums, clauses and all-differents get a price each.
 * Whatever the shares and prices, the parts' minima add up to a bound.
 */
@NullMarked
package org.bctsat.internal.solve.lagrangian;

import org.jspecify.annotations.NullMarked;
