package org.bctsat.internal.bench;

import org.bctsat.internal.support.io.Text;

/** How a run ended. The names, in lower case, are part of the CSV format. */
public enum Outcome {
    SATISFIABLE,
    UNSATISFIABLE,
    /** It printed a solution, and that there is no better one. */
    OPTIMUM,
    /** It was stopped at the time limit. */
    TIMEOUT,
    /** It gave up, as at a limit of its own. */
    UNKNOWN,
    UNSUPPORTED,
    /** It crashed, or printed no answer. */
    ERROR,
    /** It printed a solution that is none. */
    WRONG;

    public boolean isAnswer() {
        return hasSolution() || this == UNSATISFIABLE;
    }

    boolean hasSolution() {
        return this == SATISFIABLE || this == OPTIMUM;
    }

    @Override
    public String toString() {
        return Text.lowerCase(this);
    }
}
