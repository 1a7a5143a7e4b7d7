package org.bctsat.internal.solve.counting;

import java.util.List;
import java.util.stream.IntStream;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.model.Variable;

/**
 * A diagram in use.
 *
 * @param variables for each layer, the index of the variable that it reads
 */
record ScopedDiagram(Diagram diagram, List<SortedTransitions> layers, int[] variables) {
    /** For one whose variables are still places in a scope. */
    ScopedDiagram over(List<Variable> scope) {
        return new ScopedDiagram(
                diagram,
                layers,
                IntStream.of(variables).map(place -> scope.get(place).index()).toArray());
    }
}
