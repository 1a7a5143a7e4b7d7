package org.bctsat.internal.solve.blocks;

import java.util.List;
import java.util.Optional;
import org.bctsat.internal.simplify.flat.IntVar;

/** A constraint of the relaxation. */
sealed interface Factor permits BoundedSum, CaseDiagram {
    /** Each variable once. */
    List<IntVar> scope();

    /** Its diagram for its scope in this order, unless that takes more edges than allowed. */
    Optional<CaseDiagram> inOrder(List<IntVar> order, long mostEdges);
}
