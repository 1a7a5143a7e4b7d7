package org.bctsat.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bctsat.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No command turns the bounds that it assumes for a variable into a claim. */
class UnboundedTest {
    /** The least solution is 4900280004. */
    private static final String REMAINDERS = """
        var int: n :: output_var;
        constraint int_lt(1, n); constraint int_mod(n, 70001, 1); constraint int_mod(n, 70003, 1);
        solve satisfy;
        """;
    /** The optimum is 1, from 4000000000 on. */
    private static final String WISH = """
        var int: n; var bool: b; var 0..1: kept :: output_var;
        constraint int_le_reif(4000000000, n, b); constraint bool2int(b, kept);
        solve maximize kept;
        """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solve",
                "solve --all",
                "solve --sample 1",
                "solve --explain",
                "count",
                "count --by-value",
                "propagate --exact"
            })
    void aSolutionBeyondTheSearchLeavesTheAnswerUnknown(String command) {
        Run run = Run.withInput(REMAINDERS, (Object[]) (command + " -").split(" ", -1));
        assertEquals(ExitCode.LIMIT, run.exitCode(), run.toString());
        assertEquals(command.startsWith("solve") ? "s UNKNOWN\n" : "", run.out());
        assertTrue(run.err().contains("standard input:1: no bounds were found for n,"), run.toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"encode", "propagate"})
    void clausesAreRefused(String command) {
        Run run = Run.withInput(REMAINDERS, command, "-");
        assertEquals(ExitCode.BAD_INPUT, run.exitCode(), run.toString());
        assertTrue(run.err().contains("no bounds were found for n,"), run.toString());
    }

    @Test
    void theBestFoundIsNoOptimumAndGivesNoBound() throws IOException {
        String out = Run.withInput(WISH, "solve", "-").out();
        assertTrue(out.startsWith("o 0\ns SATISFIABLE\n"), out);
        Path file = Files.writeString(folder.resolve("wish.fzn"), WISH);
        String answers =
                Run.withInput("{\"op\":\"optimise\"}\n", "session", file).answer();
        assertTrue(answers.contains("\"status\":\"SATISFIABLE\"") && !answers.contains("bound"), answers);
    }

    @Test
    void miniZincGetsAWiderSearch() {
        assertEquals("kept = 1;\n----------\n==========\n", flatZinc(WISH));
        assertEquals(
                List.of("kept = 0;", "kept = 1;"),
                flatZinc(WISH.replace("maximize kept", "satisfy"), "-a")
                        .lines()
                        .filter(line -> line.startsWith("kept"))
                        .toList());
        long n = Long.parseLong(flatZinc(REMAINDERS).replaceAll("\\D", ""));
        assertTrue(n > 1 && n % 70001 == 1 && n % 70003 == 1, () -> "n = " + n);
    }

    @Test
    void anEndlessObjectiveIsNeverOptimal() {
        Run run = Run.withInput("var int: n :: output_var; solve maximize n;", "flatzinc", "-");
        assertEquals(0, run.exitCode());
        assertTrue(run.out().endsWith(";\n----------\n"), run.toString());
        assertTrue(run.err().contains("no bounds were found for n"), run.toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        int_lt(x, y); constraint int_lt(y, x); solve satisfy                                      | s UNSATISFIABLE
        int_lin_eq([2, -2], [x, y], 1); solve satisfy                                             | s UNSATISFIABLE
        bctsat_all_different([a, b, c]); constraint int_le(a, x); solve satisfy                   | s UNSATISFIABLE
        int_lin_le([3, -1], [a, x], -4); solve minimize x                                         | s OPTIMUM FOUND
        int_lin_le([1, -1], [a, x], 0); constraint int_lt(a, b); solve maximize a                 | s OPTIMUM FOUND
        """)
    void aProofThatDoesNotUseTheAssumedBoundsStands(String items, String status) {
        String text = "var int: x; var int: y; var 1..2: a; var 1..2: b; var 1..2: c; constraint " + items + ";";
        Run run = Run.withInput(text, "solve", "-");
        assertTrue(run.answer().contains(status + "\n"), run.toString());
    }

    @Test
    void aCountStandsIfTheOutputsCanTakeNoOtherValues() {
        String text =
                "var int: x; var 1..3: a :: output_var; constraint int_le(a, x); constraint int_ne(a, 2); solve satisfy;";
        assertEquals("2\n", Run.withInput(text, "count", "-").answer());
        assertTrue(flatZinc(text, "-a").endsWith("==========\n"));
    }

    @Test
    void anInfiniteDomainOfXcspIsTreatedAlike() {
        String variables = "<var id='x'> 0..+infinity </var> <var id='y'> 1..2 </var>";
        String beyond = Samples.instance(
                variables,
                "<intension> eq(div(x,1000),mul(y,3000000)) </intension><intension> ne(mod(x,7),9) </intension>");
        assertFalse(Run.withInput(beyond, "solve", "-").out().contains("UNSATISFIABLE"));
        String star =
                Samples.instance(variables, "<extension><list> x y </list><supports> (*,1) </supports></extension>");
        assertEquals(ExitCode.LIMIT, Run.withInput(star, "count", "-").exitCode());
        assertEquals("5\n", Run.withInput(star, "count", "-", "--assume", "x<5").answer());
    }

    private static String flatZinc(String text, String... flags) {
        return Run.withInput(text, (Object[]) ("flatzinc - " + String.join(" ", flags)).split(" ", 0))
                .answer();
    }
}
