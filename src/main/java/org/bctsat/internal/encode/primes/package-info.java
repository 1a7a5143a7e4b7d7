/**
 * Clauses for a small relation from its prime implicates: a smallest cover, a propagation complete set, and such sets
 * for parts that meet in a few hidden variables. All start from the truth table, so the spelling cannot matter.
 */
@NullMarked
package org.bctsat.internal.encode.primes;

import org.jspecify.annotations.NullMarked;
