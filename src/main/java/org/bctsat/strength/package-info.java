/** Internal: how strongly CNF propagates, with proofs and counterexamples. */
@NullMarked
package org.bctsat.strength;

import org.jspecify.annotations.NullMarked;
