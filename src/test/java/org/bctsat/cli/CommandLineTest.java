package org.bctsat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.bctsat.Backend;
import org.bctsat.Bctsat;
import org.bctsat.Encoding;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.OfficialChecker;
import org.bctsat.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
    private static final Path EXAMPLE = Samples.file("running-example.xml");
    private static final String FIXED =
            Samples.instance("<array id='x' size='[2]'> 3 </array> <var id='y'> -7 </var>", "");

    @TempDir
    Path folder;

    @Test
    void aFlagTakesItsValueAfterAnEqualsSignToo() {
        assertEquals(
                "8\n",
                Run.of("count", "test-data/running-example.xml", "--solver=ac", "--timeout=60")
                        .answer());
        assertEquals(
                Run.of("propagate", "test-data/running-example.xml", "--assume", "x[0]=1")
                        .answer(),
                Run.of("propagate", "test-data/running-example.xml", "--assume=x[0]=1")
                        .answer());
    }

    @Test
    void solvePrintsTheStatusAndThenEveryVariable() {
        assertEquals(
                "s SATISFIABLE\nv <instantiation> <list> x[] y </list> <values> 3 3 -7 </values> </instantiation>\n",
                Run.withInput(FIXED, "solve", "-").answer());
        assertEquals(
                "s UNSATISFIABLE\n",
                Run.withInput(Samples.pigeons(3), "solve", "-").answer());
    }

    @Test
    void aListingEndsWithTheStatus() {
        List<String> all = Run.of("solve", EXAMPLE, "--all").answer().lines().toList();
        assertEquals(9, Set.copyOf(all).size());
        assertEquals("s SATISFIABLE", all.get(8));
        assertEquals(4, Run.of("solve", EXAMPLE, "--limit", 3).answer().lines().count());
        assertEquals(
                "s UNSATISFIABLE\n",
                Run.withInput(Samples.pigeons(3), "solve", "-", "--all").answer());
    }

    @Test
    void everyResultComesAsJsonToo() {
        assertEquals(
                "{\"solutions\":[\n{\"x[0]\":3,\"x[1]\":3,\"y\":-7}\n],\"status\":\"SATISFIABLE\"}\n",
                Run.withInput(FIXED, "solve", "-", "--json").answer());
        assertEquals(
                "{\"solutions\":[],\"status\":\"UNSATISFIABLE\"}\n",
                Run.withInput(Samples.pigeons(2), "solve", "-", "--json").answer());
        assertEquals("{\"count\":\"8\"}\n", Run.of("count", EXAMPLE, "--json").answer());
        assertEquals(
                "{\"variables\":16,\"clauses\":36,\"literals\":78}\n",
                Run.of("encode", EXAMPLE, "--json", "-o", folder.resolve("a.cnf"), "--encoding", "partial-support")
                        .answer());
        String stats = Run.of("stats", EXAMPLE, "--json", "--encoding", "partial-support", "--no-presolve")
                .answer();
        assertTrue(
                stats.startsWith("{\"variables\":16,\"clauses\":36,\"literals\":78,")
                        && stats.contains("\"dtbeSize\":61,\"reducedSize\":20"),
                stats);
    }

    @ParameterizedTest
    @ValueSource(strings = {"nonogram.xml", "roster.xml", "pentominoes.xml", "crossword.xml", "bicycle.xml"})
    void theCheckerOfTheXcspProjectAcceptsOurSolutions(String name) {
        String answer = Run.of("solve", Samples.file(name)).answer();
        assertTrue(OfficialChecker.accepts(Samples.file(name), answer), answer);
        assertTrue(Run.withInput(answer, "verify", Samples.file(name), "-")
                .answer()
                .startsWith("OK"));
    }

    @Test
    void countMultipliesInTheUnconstrainedColour() {
        Path bicycle = Samples.file("bicycle.xml");
        assertEquals(
                BruteForce.solutions(Bctsat.read(bicycle)).size() + "\n",
                Run.of("count", bicycle).answer());
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "LOG", "MDD_TSEITIN"})
    void encodeThenCadicalThenDecodeGivesWhatSolveGives(Encoding encoding) throws Exception {
        Samples.assumeInstalled(Backend.CADICAL);
        Path nonogram = Samples.file("nonogram.xml");
        Path cnf = folder.resolve("a.cnf.gz");
        assertEquals(
                "",
                Run.of("encode", nonogram, "-o", cnf, "--encoding", encoding).answer());
        Process cadical = new ProcessBuilder("cadical", cnf.toString()).start();
        assertEquals(
                Run.of("solve", nonogram).answer(),
                Run.on(cadical.getInputStream(), false, "decode", cnf, "-").answer());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x[]        | 0 1 1 0 | violates the regular at line 6 on x[0]=0 x[1]=1 x[2]=1 x[3]=0
            x[]        | 0 2 0 0 | gives x[1] the value 2, which is not in its domain
            x[]        | 0x3 4294967296 | gives x[3] the value 4294967296, which is not in its domain
            x[0..2]    | 0 0 0   | has no value for x[3], which the regular at line 6 needs
            """)
    void verifyNamesTheFirstFault(String list, String values, String fault) {
        String good =
                "c noise\nv <instantiation id='s' type='solution'>\nv <list> x[] </list>\nv <values> 0x4 </values> </instantiation>\n";
        String bad = "v <instantiation><list>" + list + "</list><values>" + values
                + "</values></instantiation>\ns SATISFIABLE";
        assertEquals(
                new Run(1, "INVALID: the solution at line 5 " + fault + "\n", ""),
                Run.withInput(good + bad, "verify", EXAMPLE, "-"));
    }

    @Test
    void verifyTakesABareInstantiationButNotNothing() {
        String bare =
                "<?xml version='1.0'?>\n<instantiation>\n<list> x[] </list><values> 1 0 1 0 </values></instantiation>";
        assertEquals(
                "{\"valid\":true,\"solutions\":1}\n",
                Run.withInput(bare, "verify", EXAMPLE, "-", "--json").answer());
        Run.withInput("s UNSATISFIABLE", "verify", EXAMPLE, "-").assertFails(2, "", "holds no solution");
        Run.withInput("s SATISFIABLE\nv 1 -2 0", "verify", EXAMPLE, "-")
                .assertFails(2, "", "standard input:2: expected an <instantiation>");
    }

    @Test
    void badInputGetsOneLineAndLeavesTheOutputAlone() throws IOException {
        Path older = Files.writeString(folder.resolve("a.cnf"), "older");
        Run.of("encode", Samples.file("cases/bad-arity-short-row.xml"), "-o", older)
                .assertFails(2, "", "bad-arity-short-row.xml:8: row 2");
        Run.of("encode", Samples.file("roster.xml"), "-o", older, "--max-literals", "1e4")
                .assertFails(3, "", "--max-literals raises the limit");
        Run.of("encode", older, "-o", older).assertFails(2, "", "would replace the input");
        assertEquals("older", Files.readString(older));
        assertEquals(List.of("a.cnf"), Samples.filesIn(folder));
        Run.of("solve", Samples.file("cases/bad-unknown-constraint.xml"))
                .assertFails(2, "s UNSUPPORTED\n", ".xml:10: the element <zigzag>");
        Run.of("solve", folder.resolve("none.xml")).assertFails(2, "", "none.xml: cannot be read: no such file");
        Run.of("solve", folder).assertFails(2, "", "it is a folder");
        Run.of("solve", "-").assertFails(2, "", "standard input:1: not well-formed XML");
        Run.of("encode", EXAMPLE, "-o", folder.resolve("none/a.cnf"))
                .assertFails(2, "", "a.cnf: cannot be written: no such file");
    }

    @Test
    void badUsageSaysWhatWouldDo() {
        Run.of("slove").assertFails(2, "", "did you mean");
        Run.of("solve").assertFails(2, "", "FILE");
        Run.of("solve", EXAMPLE, "--encoding", "best").assertFails(2, "", "is not one of auto, log, direct");
        Run.of("solve", EXAMPLE, "--timeout", "-1").assertFails(2, "", "not positive");
        Run.of("solve", EXAMPLE, "--limit", "0").assertFails(2, "", "not positive");
        Run.of("solve", EXAMPLE, "--solver", "sat4j", "--solver-command", "a").assertFails(2, "", "not both");
        Run.of("decode", "-", "-").assertFails(2, "", "only one of the files");
        Run.of("solve", EXAMPLE, "--solver-command", "no-such-solver").assertFails(4, "s UNKNOWN\n", "not on the PATH");
    }

    @ParameterizedTest
    @ValueSource(strings = {"solve", "count", "encode", "decode", "verify", "stats", "check", "propagate", "draw"})
    void helpShowsExamples(String command) {
        assertTrue(Run.of("--help").answer().contains("  " + command + " "));
        assertTrue(Run.of(command, "--help").answer().contains("  bctsat " + command + " "));
    }

    @Test
    void aTimeOutEndsSolvingAndATerminalSeesProgressUntilThen() {
        InputStream pigeons = new ByteArrayInputStream(Samples.pigeons(25).getBytes(UTF_8));
        Run run = Run.on(pigeons, true, "solve", "-", "--timeout", 2);
        assertEquals(new Run(3, "s UNKNOWN\n", run.err()), run);
        assertTrue(
                run.err()
                        .matches(
                                "(?s).* \\(1 s\\).*\r\033\\[Kbctsat: the time limit of 2 s has passed while .*; --timeout raises it\n"),
                run.err());
    }

    @Test
    void aTimeOutEndsAReadThatNeverReturns() throws IOException {
        try (PipedOutputStream silent = new PipedOutputStream()) {
            Run.on(new PipedInputStream(silent), false, "solve", "-", "--timeout", 0.2)
                    .assertFails(3, "s UNKNOWN\n", "while reading");
        }
    }

    @Test
    void aLostPromiseIsAWarningUnlessQuiet() {
        Path repeated = Samples.file("cases/repeat-regular.xml");
        String answer =
                Run.of("solve", repeated, "--solver", "sat4j", "--quiet").answer();
        Run.of("solve", repeated, "--solver", "sat4j")
                .assertFails(0, answer, "warning: no propagation strength is promised");
        assertTrue(Run.of("stats", repeated).answer().contains("a variable occurs twice in its scope"));
    }

    @Test
    void aTimeOutEndsAListingThatNobodyReads() {
        InputStream endless = new ByteArrayInputStream(
                Samples.instance("<array id='x' size='[40]'> 0 1 </array>", "").getBytes(UTF_8));
        CompletableFuture<Void> released = new CompletableFuture<>();
        OutputStream blocked = new FilterOutputStream(OutputStream.nullOutputStream()) {
            @Override
            public void write(byte[] bytes, int offset, int length) {
                released.join();
            }
        };
        assertEquals(
                3,
                Main.run(
                        new String[] {"solve", "-", "--all", "--timeout", "0.3"},
                        new Console(endless, blocked, new ByteArrayOutputStream(), false)));
        released.complete(null);
    }

    @Test
    void standardOutputByAnotherNameIsStillStandardOutput() {
        assertEquals(
                Run.of("encode", EXAMPLE).answer(),
                Run.of("encode", EXAMPLE, "-o", "/dev/stdout").answer());
        Run.of("encode", EXAMPLE, "-o", folder + "/new/").assertFails(2, "", "names a folder");
    }

    @Test
    void anArrayThatCannotFitIsRefusedWhereItIsDeclared() {
        String xml = Samples.instance("<array id='x' size='[2000000000]'> 0 1 </array>", "");
        Run.withInput(xml, "solve", "-", "--max-array-size", "2e9")
                .assertFails(3, "s UNKNOWN\n", "standard input:2: with x, the variables cannot fit in memory");
    }
}
