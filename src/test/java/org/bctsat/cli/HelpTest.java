package org.bctsat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import org.apache.commons.io.output.BrokenOutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HelpTest {
    @ParameterizedTest
    @ValueSource(strings = {"--help", "--version", "solve --help"})
    void outputThatCannotBeWrittenIsAFailure(String words) {
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        Console full = new Console(InputStream.nullInputStream(), new BrokenOutputStream(), errors, false);
        assertEquals(ExitCode.BAD_INPUT, Main.run(words.split(" ", -1), full));
        assertTrue(errors.toString(UTF_8).contains("standard output cannot be written"), errors.toString(UTF_8));
    }
}
