package org.bctsat;

import java.util.Locale;
import org.bctsat.cnf.Strength;
import org.bctsat.encoding.ConstraintEncoding;
import org.bctsat.encoding.TreeEncoding;
import org.bctsat.tree.Cost;
import org.bctsat.tree.Reducer;

/** How to shrink each tree before it is encoded. */
public enum Reduction {
    /** Not at all: the plain direct tree binary encoding. */
    NONE,
    /** The four rules, steered by the area of the matrices (Wang 2022, Algorithm 8.1). */
    AREA,
    /** The four rules, steered by the size of the CNF. For the log and direct encodings that is the area. */
    LITERALS;

    /** About what a value adds to an exactly-one. */
    private static final int EXACTLY_ONE = 8;

    Reducer reducer(ConstraintEncoding encoding) {
        if (this == NONE) return Reducer.NONE;
        if (this == AREA || encoding == TreeEncoding.LOG || encoding == TreeEncoding.DIRECT) return Reducer.BY_AREA;
        boolean complete = encoding.strength().contains(Strength.PROPAGATION_COMPLETENESS);
        return Reducer.steeredBy(new Cost.Literals(complete ? EXACTLY_ONE : 0));
    }

    /** As on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
