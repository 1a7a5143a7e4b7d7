/** Internal. Splits a problem into parts that can be solved apart. */
@NullMarked
package org.bctsat.cubes;

import org.jspecify.annotations.NullMarked;
