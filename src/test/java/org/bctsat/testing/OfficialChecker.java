package org.bctsat.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import org.xcsp.parser.callbacks.SolutionChecker;

/** The solution checker of the XCSP3 project, which tells its verdict only by printing it. */
public final class OfficialChecker {
    private OfficialChecker() {}

    /** All that it prints about a solver's output. */
    public static String report(Path instance, String answer) {
        PrintStream original = System.out;
        ByteArrayOutputStream report = new ByteArrayOutputStream();
        try {
            System.setOut(new PrintStream(report, true, UTF_8));
            new SolutionChecker(true, instance.toString(), new ByteArrayInputStream(answer.getBytes(UTF_8)));
        } catch (Exception e) {
            throw new AssertionError(report.toString(UTF_8), e);
        } finally {
            System.setOut(original);
        }
        return report.toString(UTF_8);
    }

    public static boolean accepts(Path instance, String answer) {
        return report(instance, answer).lines().anyMatch(line -> line.strip().matches("OK(\\s.*)?"));
    }
}
