/**
 * The {@link Draft} that the passes work on, and what a model implies and does not say: variables that are equal, cliques
 * that are all-different constraints, and the values that side constraints rule out.
 */
@NullMarked
package org.bctsat.internal.simplify.infer;

import org.jspecify.annotations.NullMarked;
