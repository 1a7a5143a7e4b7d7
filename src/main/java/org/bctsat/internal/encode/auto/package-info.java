/**
 * The encoding {@code auto}: a list of candidate builders, and one chooser. For a named strength the fewest literals
 * win, and otherwise the clauses that a solver is expected to be fastest on.
 */
@NullMarked
package org.bctsat.internal.encode.auto;

import org.jspecify.annotations.NullMarked;
