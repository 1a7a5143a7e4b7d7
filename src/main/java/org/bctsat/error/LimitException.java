package org.bctsat.error;

/** The work was refused or given up at a limit, so the answer is unknown. */
public final class LimitException extends BctsatException {
    private static final long serialVersionUID = 1;

    /** The limits that work can run into. */
    public enum Limit {
        /** The time-out of the options. */
        TIME,
        /** The most literals that the options allow a CNF. */
        LITERALS,
        /** The most nodes that the options let determinising add to a diagram, or counting keep. */
        NODES,
        /** The most bytes that an input may have once it is decompressed. */
        BYTES,
        /** How deep XML elements, FlatZinc's brackets or the groups of a regular expression, may nest. */
        NESTING,
        /** The most cells that the arrays of an input may have together, and the most items in one list. */
        ARRAY_SIZE,
        /** How long a repetition may be once it is written out. */
        REPETITIONS,
        /** The integers that arithmetic can reach, or the values of one variable that can be listed. No option raises it. */
        RANGE,
        /** The heap. */
        MEMORY,
        /** A limit that an external solver set itself. */
        EXTERNAL_SOLVER,
        /** How deep the functions of an XCSP3 expression may nest. */
        EXPRESSION_DEPTH,
        /** A variable has no bounds, and the answer may depend on values beyond those that were searched. */
        UNBOUNDED,
        /** The most new Booleans that the options allow a relation. */
        AUXILIARIES
    }

    private final Limit limit;

    public LimitException(Limit limit, String message) {
        super(message);
        this.limit = limit;
    }

    public Limit limit() {
        return limit;
    }
}
