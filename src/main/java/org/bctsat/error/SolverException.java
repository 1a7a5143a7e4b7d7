package org.bctsat.error;

/** An external solver is missing, crashed, or gave an answer that is wrong. */
public final class SolverException extends BctsatException {
    private static final long serialVersionUID = 1;

    public SolverException(String message) {
        super(message);
    }
}
