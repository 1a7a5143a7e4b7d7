/**
 * API: compile a model to CNF, then solve it or write it as DIMACS. Start at {@link org.bctsat.Bctsat}.
 *
 * <p>The API is this package, {@link org.bctsat.model}, {@link org.bctsat.cnf} and {@link org.bctsat.error}. Every
 * other package is internal and may change in any release. The API never prints and never exits. Interrupting a
 * thread ends the call that it is in with a {@link java.util.concurrent.CancellationException}.
 */
@NullMarked
package org.bctsat;

import org.jspecify.annotations.NullMarked;
