/** Questions that take several calls to a solver: the optimum by several objectives, what clashes, and what is possible. */
@NullMarked
package org.bctsat.internal.solve.questions;

import org.jspecify.annotations.NullMarked;
