/**
 * Derives the clauses that the compiler wrote for one relation from that relation's reference clauses.
 *
 * <p>The argument does not follow the compiler's steps. It defines each hidden Boolean as a function of the variables,
 * from the finished circuit, tree or diagram. Then a SAT solver shows that the reference gates imply that structure's
 * root, and the written clauses follow by unit propagation. So it covers any reduction and any sharing, and fails on
 * one that is wrong. Start at {@link Derivation}.
 */
@NullMarked
package org.bctsat.internal.proof.derive;

import org.jspecify.annotations.NullMarked;
