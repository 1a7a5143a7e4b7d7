package org.bctsat.error;

/** A file may well be valid, but uses something that bctsat does not implement. */
public final class UnsupportedInputException extends InputException {
    private static final long serialVersionUID = 1;

    public UnsupportedInputException(String file, long line, String feature) {
        super(file, line, feature + " is not supported");
    }

    /** For a part of a model, such as a constraint, that the chosen solver cannot take. */
    public UnsupportedInputException(String part, String cause) {
        super(part, cause);
    }
}
