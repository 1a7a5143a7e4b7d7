package org.bctsat.internal.solve.sat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import org.bctsat.Backend;
import org.bctsat.Bctsat;
import org.bctsat.Encoding;
import org.bctsat.Options;
import org.bctsat.Solver;
import org.bctsat.error.LimitException;
import org.bctsat.error.SolverException;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Table;
import org.bctsat.testing.Processes;
import org.bctsat.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stand-ins for solvers that misbehave. The real ones are tried in SolverTest. */
class ExternalSolverTest {
    private final Model model = Bctsat.read(Samples.file("running-example.xml"));

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            exit 0                                        | gave no answer (exit code 0)
            echo 'bad header' >&2; exit 1                 | gave no answer (exit code 1); its last line was: bad header
            kill -SEGV $$                                 | killed by signal 11
            echo s UNSATISFIABLE; exit 1                  | said UNSATISFIABLE but failed
            echo s SATISFIABLE; exit 10                   | printed no model
            echo s SATISFIABLE; echo v 1 2 0; exit 10     | printed a wrong model
            echo s SATISFIABLE; echo v 99999 0; exit 10   | malformed answer
            """)
    void aSolverThatFailsIsNeverBelieved(String body, String expected) throws IOException {
        Options options = using(body);
        String message = assertThrows(SolverException.class, () -> Bctsat.solve(model, options))
                .getMessage();
        assertTrue(message.contains(expected), message);
    }

    @Test
    void aSolverThatRepeatsItselfCannotInflateAList() throws IOException {
        Model oneBoolean = new Model();
        oneBoolean.add(Table.forbidding(), oneBoolean.newVariable("x", Domain.range(0, 1)));
        try (Solver solver = Bctsat.compile(
                        oneBoolean, using("echo s SATISFIABLE; echo v 1 0").encoding(Encoding.LOG))
                .solver()) {
            assertThrows(SolverException.class, () -> solver.forEach(solution -> {}));
        }
    }

    @Test
    void aSolverThatGivesUpIsALimit() throws IOException {
        Options options = using("echo s INDETERMINATE; exit 15");
        assertThrows(LimitException.class, () -> Bctsat.solve(model, options));
    }

    @Test
    void aMissingSolverIsNamed() {
        Options options = new Options().backend(Backend.command("no-such-solver {cnf}"));
        assertTrue(assertThrows(SolverException.class, () -> Bctsat.solve(model, options))
                .getMessage()
                .contains("no-such-solver is not on the PATH"));
    }

    @Test
    void aTimeOutEndsEvenAStubbornSolverAndItsChildAndRemovesItsFiles() throws Exception {
        Path report = folder.resolve("report");
        Options options = using("trap '' TERM; sleep 600 & printf '%s\\n' $$ $! \"$1\" > '" + report + "'; wait")
                .timeout(Duration.ofSeconds(2));
        assertThrows(LimitException.class, () -> Bctsat.solve(model, options));
        List<String> lines = Files.readAllLines(report);
        for (String pid : lines.subList(0, 2)) Processes.assertEnds(Long.parseLong(pid));
        assertFalse(Files.exists(Path.of(lines.get(2)).getParent()));
    }

    @Test
    void aChildThatOutlivesItsSolverIsEndedToo() throws Exception {
        Path report = folder.resolve("report");
        assertTrue(Bctsat.solve(model, using("sleep 600 & echo $! > '" + report + "'; sleep 2; echo s UNSATISFIABLE"))
                .isEmpty());
        Processes.assertEnds(Long.parseLong(Files.readString(report).strip()));
    }

    @Test
    void aCommandIsSplitIntoWordsAndNothingElse() {
        assertEquals(
                List.of("my solver", "--in={cnf}", "", "$(id);", "it's"),
                SolverCommand.parse(" 'my solver'  --in=\"{cnf}\" '' $(id); \"it's\"")
                        .words());
        assertEquals(List.of("a", "-q", "{cnf}"), SolverCommand.parse("a -q").words());
        assertThrows(IllegalArgumentException.class, () -> SolverCommand.parse("a 'b"));
    }

    @Test
    void kissatIsCalledAsItsManualSays() {
        assertEquals(
                List.of("kissat", "--seed=5", "-q", "f.cnf"),
                SolverCommand.KISSAT.expand(Path.of("f.cnf"), Path.of("answer"), OptionalLong.of(5)));
    }

    private Options using(String body) throws IOException {
        return new Options().backend(Backend.command("'" + Samples.script(folder, "a solver", body) + "'"));
    }
}
