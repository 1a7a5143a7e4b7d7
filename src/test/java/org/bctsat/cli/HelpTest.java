package org.bctsat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.ResourceBundle;
import org.apache.commons.io.output.BrokenOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;

class HelpTest {
    @ParameterizedTest
    @ValueSource(strings = {"--help", "--version", "solve --help"})
    void outputThatCannotBeWrittenIsAFailure(String words) {
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        Console full = new Console(InputStream.nullInputStream(), new BrokenOutputStream(), errors, false);
        assertEquals(ExitCode.BAD_INPUT, Main.run(words.split(" ", -1), full));
        assertTrue(errors.toString(UTF_8).contains("standard output cannot be written"), errors.toString(UTF_8));
    }

    @Test
    void everyCommandAndFlagHasItsText() {
        CommandLine all = Main.commandLine().setResourceBundle(ResourceBundle.getBundle("org.bctsat.cli.help"));
        all.getSubcommands().forEach((name, command) -> {
            String help = Run.of(name, "--help").answer();
            assertTrue(
                    help.contains("bctsat " + name + " ") && help.contains("Examples:") && !help.contains("${"), help);
            for (ArgSpec flag : command.getCommandSpec().args())
                assertTrue(flag.description().length > 0, name + " " + flag);
        });
    }
}
