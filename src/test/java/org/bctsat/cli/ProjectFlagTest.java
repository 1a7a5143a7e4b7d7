package org.bctsat.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.bctsat.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProjectFlagTest {
    /** The first row is not 1 1, and the rest is free. */
    private static final String MODEL = Samples.instance(
            "<array id='x' size='[2][2]'> 0 1 </array> <var id='y'> 1..5 </var>",
            "<extension><list> x[0][] </list><conflicts> (1,1) </conflicts></extension>");

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"y|5", "x|12", "x[][]|12", "x[0][]|3", "x[0..1][0]|4", "x[0][0], y,y|10"})
    void takesNamesArraysAndSlices(String names, int count) {
        assertEquals(count + "\n", run("count", "--project", names).answer());
        assertEquals(
                count + "\n", run("count", "--project", names, "--no-presolve").answer());
        assertEquals(
                count + 1,
                run("solve", "--all", "--project", names).answer().lines().count());
    }

    @Test
    void aListingShowsOnlyTheChosenVariablesInTheirOrder() {
        String start = "v <instantiation> <list> x[0][1] x[0][0] </list> <values> ";
        String end = " </values> </instantiation>";
        assertEquals(
                List.of("s SATISFIABLE", start + "0 0" + end, start + "0 1" + end, start + "1 0" + end),
                run("solve", "--all", "--project", "x[0][1]", "--project", "x[0][0]")
                        .answer()
                        .lines()
                        .sorted()
                        .toList());
    }

    @Test
    void aTableIsProjectedOnItsColumnsAndKeepsItsSymbols(@TempDir Path folder) throws IOException {
        Path table = Files.writeString(folder.resolve("a.csv"), "\"Size, cm\",Colour\n1,red\n2,red\n");
        assertEquals(
                List.of("Colour", "red"),
                Run.of("solve", table, "--all", "--csv", "--project", "colour")
                        .answer()
                        .lines()
                        .toList());
        assertEquals("2\n", Run.of("count", table, "--project", "Size, cm").answer());
    }

    @Test
    void encodeShowsOnlyTheChosenVariables() {
        String cnf = run("encode", "--project", "y").answer();
        assertTrue(cnf.contains("\nc count times 5\n") && cnf.contains("\nc p show 3 0\n"), cnf);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {"y,z|'z' is not a declared variable", "y,|'' is not", "x[2][]|x[2][] is outside the array"})
    void aWrongNameIsRefused(String names, String cause) {
        run("count", "--project", names).assertFails(2, "", "--project: " + cause);
    }

    private static Run run(String command, String... flags) {
        return Run.withInput(
                MODEL, Stream.concat(Stream.of(command, "-"), Stream.of(flags)).toArray());
    }
}
