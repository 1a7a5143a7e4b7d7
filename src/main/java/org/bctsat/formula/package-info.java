/** Internal: a whole CNF, and what its Booleans mean. */
@NullMarked
package org.bctsat.formula;

import org.jspecify.annotations.NullMarked;
