/** Reasoning on all of a model's relations together, and the classes of values that lead back to its solutions. */
@NullMarked
package org.bctsat.internal.simplify.presolve;

import org.jspecify.annotations.NullMarked;
