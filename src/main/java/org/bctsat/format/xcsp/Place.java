package org.bctsat.format.xcsp;

import java.util.function.Supplier;
import org.bctsat.error.InputException;
import org.bctsat.error.UnsupportedInputException;

/** A line of a file, for messages. */
record Place(String file, int line) {
    InputException error(String cause) {
        return new InputException(file, line, cause);
    }

    UnsupportedInputException unsupported(String feature) {
        return new UnsupportedInputException(file, line, feature);
    }

    /** The model checks its own rules, and says what is wrong; this adds where. */
    <T> T locate(Supplier<T> construction) {
        try {
            return construction.get();
        } catch (IllegalArgumentException e) {
            throw error(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public String toString() {
        return file + ":" + line;
    }
}
