package org.bctsat.internal.encode.primes;

import org.bctsat.cnf.ClauseSink;

/** Clauses, each as the box of points that it forbids. */
public record Boxes(Space space, long[] boxes) {
    public long literals() {
        return space.length(boxes);
    }

    /** Takes a literal for each value of each column. */
    public void write(int[][] values, ClauseSink sink) {
        for (long box : boxes) sink.addClause(space.clause(box, values));
    }
}
