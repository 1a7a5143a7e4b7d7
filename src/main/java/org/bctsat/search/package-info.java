/** Internal: arc consistency directly on trees. Domains here are sets of value indices. */
@NullMarked
package org.bctsat.search;

import org.jspecify.annotations.NullMarked;
