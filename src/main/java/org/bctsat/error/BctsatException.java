package org.bctsat.error;

/** A failure that is not a bug: bad input, a limit, or an external solver that misbehaved. */
public abstract class BctsatException extends RuntimeException {
    private static final long serialVersionUID = 1;

    BctsatException(String message) {
        super(message);
    }
}
