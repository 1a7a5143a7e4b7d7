/** Internal: domains that can backtrack, and the propagators that keep them arc consistent. */
@NullMarked
package org.bctsat.propagation;

import org.jspecify.annotations.NullMarked;
