package org.bctsat;

import java.util.List;
import org.bctsat.model.Assumption;
import org.bctsat.model.Constraint;
import org.bctsat.model.Model;

/**
 * Constraints and assumptions that have no solution together. If there are none, some domain is empty.
 *
 * @param constraints in the order of {@link Model#writtenConstraints}; {@link Model#origin} says where each was written
 * @param assumptions in the order given
 */
public record Explanation(List<Constraint> constraints, List<Assumption> assumptions) {
    public Explanation {
        constraints = List.copyOf(constraints);
        assumptions = List.copyOf(assumptions);
    }
}
