package org.bctsat.internal.strength.symbolic;

import java.util.List;
import org.bctsat.internal.strength.bdd.TupleSpace;

/**
 * The tuples that have a model. Each of them settles every input.
 *
 * @param columns none unless the values of every variable keep in step with literals of their own
 */
public record ColumnSolutions(List<SteppedColumn> columns, TupleSpace space, int tuples) {
    public boolean keepInStep() {
        return !columns.isEmpty();
    }
}
