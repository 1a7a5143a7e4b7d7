package org.bctsat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.stream.Stream;

/** One run of the command line, in this JVM. */
record Run(int exitCode, String out, String err) {
    static Run of(Object... arguments) {
        return withInput("", arguments);
    }

    static Run withInput(String input, Object... arguments) {
        return on(new ByteArrayInputStream(input.getBytes(UTF_8)), false, arguments);
    }

    static Run on(InputStream in, boolean terminal, Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int exitCode = Main.run(
                Stream.of(arguments).map(String::valueOf).toArray(String[]::new), new Console(in, out, err, terminal));
        return new Run(exitCode, out.toString(UTF_8), err.toString(UTF_8));
    }

    String answer() {
        assertEquals(new Run(0, out, ""), this);
        return out;
    }

    /** Exactly one line on standard error. */
    void assertFails(int expectedCode, String expectedOut, String message) {
        assertEquals(new Run(expectedCode, expectedOut, err), this);
        assertTrue(err.contains(message) && err.lines().count() == 1, err);
    }
}
