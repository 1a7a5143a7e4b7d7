/** Internal: builds a relation's clauses in several ways that all have the promised strength, and keeps the smallest. */
@NullMarked
package org.bctsat.auto;

import org.jspecify.annotations.NullMarked;
