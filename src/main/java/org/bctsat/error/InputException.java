package org.bctsat.error;

/** A file cannot be read, or does not say what its format demands. The message names the file, place and cause. */
public class InputException extends BctsatException {
    private static final long serialVersionUID = 1;

    /** A fault of the file as a whole. */
    public InputException(String file, String cause) {
        super(file + ": " + cause);
    }

    /** A fault on one line, counted from 1. */
    public InputException(String file, long line, String cause) {
        this(file + ":" + line, cause);
    }
}
