/** Internal: DIMACS files with their value maps, and what SAT solvers answer to them. */
@NullMarked
package org.bctsat.dimacs;

import org.jspecify.annotations.NullMarked;
