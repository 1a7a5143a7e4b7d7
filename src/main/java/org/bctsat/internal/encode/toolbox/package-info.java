/** Sums, parity and relations over a caller's own literals or bits, each perhaps under a condition. */
@NullMarked
package org.bctsat.internal.encode.toolbox;

import org.jspecify.annotations.NullMarked;
