package org.bctsat.internal.support.io;

import java.util.function.Supplier;
import org.bctsat.error.InputException;
import org.bctsat.error.UnsupportedInputException;

/** A line of a file, for messages. Line 0 stands for a text that has no lines. */
public record Place(String file, int line) {
    private static final int QUOTED_LENGTH = 40;

    /** A piece of the input, short enough for a message. */
    public static String quote(CharSequence text) {
        return "'" + (text.length() > QUOTED_LENGTH ? text.subSequence(0, QUOTED_LENGTH) + "..." : text) + "'";
    }

    public InputException error(String cause) {
        return line == 0 ? new InputException(file, cause) : new InputException(file, line, cause);
    }

    public UnsupportedInputException unsupported(String feature) {
        return new UnsupportedInputException(file, line, feature);
    }

    /** The model checks its own rules, and says what is wrong; this adds where. */
    public <T> T locate(Supplier<T> construction) {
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

    /** For a whole file, or for a text that has no lines, such as the value of a flag. */
    public Place(String name) {
        this(name, 0);
    }
}
