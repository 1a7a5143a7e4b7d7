/** API: where clauses go, how many they are, and how strongly they propagate. */
@NullMarked
package org.bctsat.cnf;

import org.jspecify.annotations.NullMarked;
