/**
 * DRAT proofs that lead from a model's reference CNF to its compiled clauses, and on to the empty clause. None of this
 * has to be trusted. Start at {@link ProvedCompilation}.
 */
@NullMarked
package org.bctsat.internal.proof;

import org.jspecify.annotations.NullMarked;
