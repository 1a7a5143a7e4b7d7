/** Internal: simplifies a model as a whole, and keeps the way back to its values. */
@NullMarked
package org.bctsat.presolve;

import org.jspecify.annotations.NullMarked;
