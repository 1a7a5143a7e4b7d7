/**
 * A model's solutions as a {@link org.bctsat.internal.solve.dnnf.Dnnf}, and the questions that a pass or two over it
 * answer under any assumptions (Darwiche and Marquis, <i>A Knowledge Compilation Map</i>, 2002).
 */
@NullMarked
package org.bctsat.internal.solve.dnnf;

import org.jspecify.annotations.NullMarked;
