package org.bctsat.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.bctsat.Backend;
import org.bctsat.Bctsat;
import org.bctsat.Cnf;
import org.bctsat.testing.DratChecker;
import org.bctsat.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProofFlagTest {
    private static final String PIGEONS = Samples.pigeons(4);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "--solver,cadical",
        "--solver,kissat",
        "--solver-command,cadical -q --no-binary {cnf} {proof}",
        "--solver-command,cadical -q {cnf} {proof}"
    })
    void anExternalSolverFinishesTheProof(String flag, String value) throws IOException {
        Samples.assumeInstalled(value.equals("kissat") ? Backend.KISSAT : Backend.CADICAL);
        assertEquals("s UNSATISFIABLE\n", prove(PIGEONS, flag, value).answer());
        assertRefuted();
    }

    @ParameterizedTest
    @CsvSource({"--encoding,auto", "--encoding,log", "--encoding,reference", "--solver,portfolio"})
    void theBuiltInSolverRefutesTheReference(String flag, String value) throws IOException {
        assertEquals("s UNSATISFIABLE\n", prove(PIGEONS, flag, value).answer());
        assertRefuted();
        String reference =
                Run.withInput(PIGEONS, "encode", "-", "--encoding", "reference").answer();
        assertEquals(DratChecker.clauses(reference.lines().toList()), DratChecker.clauses(lines("p.drat.cnf")));
    }

    @Test
    void anotherSolversProofMayFollowThatOfEncode() throws IOException {
        Samples.assumeInstalled(Backend.CADICAL);
        Path out = folder.resolve("out.cnf");
        Run.withInput(PIGEONS, "encode", "-", "-o", out, "--proof", folder.resolve("p.drat"))
                .answer();
        assertFalse(DratChecker.refutes(lines("p.drat.cnf"), lines("p.drat")));
        Process cadical = new ProcessBuilder("cadical", "-q", "--no-binary", out.toString(), folder + "/rest").start();
        assertEquals(20, cadical.onExit().join().exitValue());
        Files.write(folder.resolve("p.drat"), lines("rest"), StandardOpenOption.APPEND);
        assertRefuted();
    }

    @Test
    void theApiProvesWithoutANamedSolver() throws IOException {
        Cnf cnf = Bctsat.compile(Samples.read(PIGEONS));
        assertTrue(cnf.solveWithProof(folder.resolve("p.drat.cnf"), folder.resolve("p.drat"))
                .isEmpty());
        assertRefuted();
    }

    @Test
    void anOptimumIsProved() throws IOException {
        String answer =
                prove(PIGEONS.replace("0..3", "0..4"), "--minimise", "x").answer();
        assertTrue(answer.contains("o 10\ns OPTIMUM FOUND\nv "), answer);
        assertRefuted();
    }

    @Test
    void aSolutionLeavesNoProof() throws IOException {
        Run run = prove(PIGEONS.replace("0..3", "0..4"));
        assertTrue(run.out().startsWith("s SATISFIABLE\nv ") && run.err().contains("no proof"), run.toString());
        assertEquals(List.of(), Samples.filesIn(folder));
    }

    @Test
    void namesWhatIsTrusted() {
        Run run = prove(Samples.instance(
                "<var id='x'> 0..999999 </var>", "<intension> lt(x,5) </intension> <intension> gt(x,7) </intension>"));
        assertEquals("s UNSATISFIABLE\n", run.out());
        assertEquals(
                2, run.err().lines().filter(line -> line.contains("trusted")).count(), run.err());
    }

    @Test
    void anAnswerWithoutAProofIsAFailure() throws IOException {
        Path solver = Samples.script(folder, "solver", "echo s UNSATISFIABLE");
        Run run = prove(PIGEONS, "--solver-command", solver + " {cnf} {proof}");
        assertTrue(run.exitCode() == 4 && run.err().contains("wrote no proof"), run.toString());
        assertFalse(run.out().contains("UNSATISFIABLE"));
        assertEquals(List.of("solver"), Samples.filesIn(folder));
    }

    @Test
    void refusesWhatCannotBeProved() {
        prove(PIGEONS, "--solver", "sat4j").assertFails(2, "", "--proof needs --solver lazy");
        prove(PIGEONS, "--solver-command", "echo").assertFails(2, "", "{proof}");
        prove(PIGEONS, "--all").assertFails(2, "", "does not go with --all");
        prove(PIGEONS, "--gap", "1%").assertFails(2, "", "does not go with --gap");
        Run.withInput(PIGEONS, "encode", "-", "-o", folder + "/p.cnf", "--proof", folder + "/p")
                .assertFails(2, "", "would both write");
        Run.withInput(PIGEONS, "check", "-", "--encoding", "reference")
                .assertFails(2, "s UNSUPPORTED\n", "the reference encoding");
        Run.withInput(PIGEONS, "solve", "-", "--proof", "-").assertFails(2, "", "needs a file");
    }

    private void assertRefuted() throws IOException {
        assertTrue(DratChecker.refutes(lines("p.drat.cnf"), lines("p.drat")));
        assertFalse(
                DratChecker.refutes(lines("p.drat.cnf"), List.of()), "the clauses need no proof, so nothing is tested");
    }

    private List<String> lines(String name) throws IOException {
        return Files.readAllLines(folder.resolve(name));
    }

    private Run prove(String model, String... flags) {
        return Run.withInput(
                model,
                Stream.concat(Stream.of("solve", "-", "--proof", folder.resolve("p.drat")), Stream.of(flags))
                        .toArray());
    }
}
