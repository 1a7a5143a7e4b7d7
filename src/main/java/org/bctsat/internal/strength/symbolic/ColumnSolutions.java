package org.bctsat.internal.strength.symbolic;

import java.util.List;
import org.bctsat.internal.strength.bdd.TupleSpace;

/** The tuples that have a model, over variables whose values keep in step with their literals. */
public record ColumnSolutions(List<SteppedColumn> columns, TupleSpace space, int tuples) {}
