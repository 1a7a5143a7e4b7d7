/**
 * Internal: side constraints and objectives. What makes a small table or automaton joins the model's own, and the rest
 * becomes clauses.
 */
@NullMarked
package org.bctsat.decompose;

import org.jspecify.annotations.NullMarked;
