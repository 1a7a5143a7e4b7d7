package org.bctsat.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import org.bctsat.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StrengthCommandsTest {
    private static final Path WITNESS = Samples.file("witness.xml");
    private static final String EXAMPLE_101 = "p cnf 3 3\n1 2 0\n-2 3 0\n1 -3 0\n";

    @TempDir
    Path folder;

    @Test
    void aLevelGatesTheExitCode() {
        assertEquals(
                "domain-consistency  holds\nequivalence         holds\nThe clauses are those of --strength domain-consistency.\n",
                Run.of("check", WITNESS, "--level", "domain-consistency").answer());
        assertEquals(
                1,
                Run.of(
                                "check",
                                WITNESS,
                                "--level",
                                "weak-consistency",
                                "--level",
                                "propagation-completeness",
                                "--encoding",
                                "partial-support")
                        .exitCode());
        assertEquals(
                1,
                Run.of("check", WITNESS, "--level", "domain-consistency", "--encoding", "all")
                        .exitCode());
        // A file brings no certificate, and this one has far too many solutions to visit.
        String exported = Run.of(
                        "encode", Samples.file("cases/nfa-blowup.xml"), "--encoding", "support", "--no-presolve")
                .answer();
        Run unknown = Run.withInput(exported, "check", "-", "--level", "propagation-completeness", "--timeout", 2);
        assertEquals(3, unknown.exitCode());
        assertTrue(
                unknown.out().contains("unknown  no counterexample in")
                        && unknown.err().contains("--timeout"),
                unknown.toString());
    }

    @Test
    void jsonHasTheWitnessInWordsAndInLiterals() {
        String json = Run.of("check", WITNESS, "--encoding", "partial-support", "--json")
                .answer();
        assertTrue(json.startsWith("{\"levels\":{\"weak-consistency\":{\"verdict\":\"holds\""), json);
        assertTrue(
                json.matches(
                        "(?s).*\"unit-refutation-completeness\":\\{\"verdict\":\"fails\",[^}]*\"assume\":\\[\"h2=0\",\"h2=1\"],\"literals\":\\[22,23],\"repair\":\\[-22,-23]}.*"),
                json);
    }

    @Test
    void anEncodingThatIsRefusedKeepsItsRowInTheMatrix() {
        Path file = Samples.file("strength/not-all-different.xml");
        Run run = Run.of("check", file, "--encoding", "all", "--max-literals", 700, "--level", "weak-consistency");
        assertEquals(13, run.out().lines().takeWhile(line -> !line.isEmpty()).count());
        assertTrue(
                run.out().matches("(?s).*\nmdd-complete-path +unknown +unknown\n.*over the limit of 700.*"), run.out());
        Run.of(
                        "count",
                        Samples.file("cases/nfa-blowup-few.xml"),
                        "--no-presolve",
                        "--encoding",
                        "mdd-minimal",
                        "--max-nodes",
                        1000)
                .assertFails(3, "", "--max-nodes raises");
    }

    @Test
    void aDimacsFileTakesItsInputsFromTheFlagOrFromItself() {
        assertEquals(
                1,
                Run.withInput(EXAMPLE_101, "check", "-", "--inputs", "1..2", "--level", "domain-consistency")
                        .exitCode());
        assertEquals(
                0,
                Run.withInput(
                                "c p show 1 0\n" + EXAMPLE_101,
                                "check",
                                "-",
                                "--inputs",
                                "2,3",
                                "--level",
                                "domain-consistency")
                        .exitCode());
        assertEquals(
                1,
                Run.withInput(
                                "\ufeff" + EXAMPLE_101 + "c p show 2 0\r\nc p show 1 0\n",
                                "check",
                                "-",
                                "--level",
                                "domain-consistency")
                        .exitCode());
        String own = Run.of("encode", WITNESS, "--no-presolve", "--encoding", "minimal-support")
                .answer();
        assertTrue(Run.withInput(own, "check", "-", "--level", "domain-consistency")
                .out()
                .contains("assume x["));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            p cnf 2 1;1 2 0               |     | has no 'c p show' line
            p cnf 2 1;1 2 0               | 3   | the input 3 is not among the 2 variables
            c p show 1 9 0;p cnf 2 1;1 0  |     | standard input:1: the input '9' is not among
            p cnf 2 2;1 2 0               | 1   | promises 2 clauses, but there are 1
            p cnf 2 1;1 x 0               | 1   | standard input:2: a clause holds something that is not a literal
            1 2 0                         | 1   | standard input:1: expected the DIMACS header
            p cnf 2 1;1 2 0               | 1-2 | is not a 32-bit integer or a range
            """)
    void aMalformedDimacsFileIsRefused(String lines, String inputs, String message) {
        String dimacs = lines.replace(';', '\n');
        (inputs == null ? Run.withInput(dimacs, "check", "-") : Run.withInput(dimacs, "check", "-", "--inputs", inputs))
                .assertFails(2, "", message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x[0]=1..2   | 1..2
            x[0] != 0,3 | 1..2
            x[0]≠1      | 0,2..3
            x[0]<2      | 0..1
            x[0]<=2     | 0..2
            x[0]>2      | 3
            x[0]>=2     | 2..3
            """)
    void assumptionsMayBeWrittenInTheseWays(String assumption, String left) {
        assertTrue(Run.of("propagate", WITNESS, "--json", "--assume", assumption)
                .answer()
                .contains("\"x[0]\":\"" + left + "\""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            z=1      | there is no variable z
            x=1      | x is an array; name one cell, such as x[0]
            x[0]=7   | 7 is not a value of x[0], whose domain is 0..3
            x[0]!=-1 | -1 is not a value of x[0]
            x[0]=one | is not a 32-bit integer
            x[0]     | expected a variable, a sign and a value
            """)
    void anAssumptionAboutNothingIsRefused(String assumption, String message) {
        Run.of("propagate", WITNESS, "--assume", assumption).assertFails(2, "", message);
    }

    @Test
    void aMissedConflictIsMarked() {
        Object[] weak = {
            "propagate",
            WITNESS,
            "--assume",
            "x[1]<2",
            "--assume",
            "x[2]>1",
            "--no-presolve",
            "--encoding",
            "mdd-minimal"
        };
        assertTrue(
                Run.of(weak).answer().contains("* Arc consistency finds a conflict that unit propagation misses.\n"));
        assertEquals("""
                Both unit propagation and arc consistency find a conflict.
                These choices clash:
                  x[1]<2
                  x[2]>1
                The clauses are those of --strength domain-consistency.
                """, Run.of(Arrays.copyOf(weak, 7)).answer());
    }

    @Test
    void proseIsNoListOfInputsAndOldLineEndsAreRead() {
        assertEquals(
                0,
                Run.withInput(
                                "c ind is short for independent\rc ind 1 0\rp cnf 2 1\r1 2 0",
                                "check",
                                "-",
                                "--level",
                                "domain-consistency")
                        .exitCode());
    }

    @Test
    void aMatrixWithoutAnyRowIsALimitAndBitsGetAWarning() {
        Run.of("check", Samples.file("cases/wide-regular.xml"), "--encoding", "all")
                .assertFails(3, "", "the domains alone");
        assertTrue(Run.of("check", WITNESS, "--encoding", "log").answer().contains("Note: the inputs are bits"));
    }
}
