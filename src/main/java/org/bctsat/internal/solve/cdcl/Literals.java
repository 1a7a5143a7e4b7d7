package org.bctsat.internal.solve.cdcl;

import org.bctsat.internal.support.literal.LiteralCodes;

/** The special literals. All are {@linkplain LiteralCodes codes}, so {@code literal ^ 1} is the negation. */
public final class Literals {
    public static final int TRUE = 0;
    public static final int FALSE = 1;
    public static final int NONE = -1;

    /** The first literal that is no constant. */
    public static final int FIRST = 2;

    private Literals() {}

    public static int constant(boolean truth) {
        return truth ? TRUE : FALSE;
    }
}
