/**
 * The reference CNF: the plain translation from which proofs start, as docs/proofs.md specifies it. A sceptic has to
 * trust this package, so it uses nothing of the compiler. Start at {@link ReferenceCnf}.
 */
@NullMarked
package org.bctsat.internal.proof.reference;

import org.jspecify.annotations.NullMarked;
