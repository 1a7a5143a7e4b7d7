package org.bctsat;

import java.util.Locale;
import org.bctsat.tree.Reducer;

/** How to shrink each tree before it is encoded. */
public enum Reduction {
    /** Not at all: the plain direct tree binary encoding. */
    NONE,
    /** The four rules, steered by the area of the matrices (Wang 2022, Algorithm 8.1). */
    AREA;

    Reducer reducer() {
        return this == NONE ? Reducer.NONE : Reducer.BY_AREA;
    }

    /** As on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
