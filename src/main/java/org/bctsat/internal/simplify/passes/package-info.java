/** The one list of passes that take a model to a flat problem, and the driver that runs them. Start at {@link Passes}. */
@NullMarked
package org.bctsat.internal.simplify.passes;

import org.jspecify.annotations.NullMarked;
