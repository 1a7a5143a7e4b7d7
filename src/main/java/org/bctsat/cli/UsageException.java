package org.bctsat.cli;

/** The flags parse, but cannot be carried out. */
final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UsageException(String message) {
        super(message);
    }
}
