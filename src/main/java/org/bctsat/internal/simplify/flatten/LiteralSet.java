package org.bctsat.internal.simplify.flatten;

import java.util.BitSet;
import org.bctsat.internal.support.literal.LiteralCodes;

/** A set of DIMACS literals, as a bit each. It is asked about every literal of every clause, where hashing shows. */
public final class LiteralSet {
    private final BitSet bits = new BitSet();

    public boolean contains(int literal) {
        return bits.get(LiteralCodes.of(literal));
    }

    /** False if it was there already. */
    public boolean add(int literal) {
        if (contains(literal)) return false;
        bits.set(LiteralCodes.of(literal));
        return true;
    }
}
