/** Plain arc consistency on one relation, over sets of value indices. Presolve uses it, and it is the reference for the fast propagators. */
@NullMarked
package org.bctsat.internal.relation.consistency;

import org.jspecify.annotations.NullMarked;
