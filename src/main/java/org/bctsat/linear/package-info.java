/** Internal: gates, at-most-one, and sums over order literals or bits, straight into a sink. */
@NullMarked
package org.bctsat.linear;

import org.jspecify.annotations.NullMarked;
