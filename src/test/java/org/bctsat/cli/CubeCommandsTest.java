package org.bctsat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bctsat.Backend;
import org.bctsat.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code encode --cubes}, and the recipes of docs/clusters.md that one machine can run. */
class CubeCommandsTest {
    private static final Path CROSSWORD = Samples.file("crossword.xml");

    @TempDir
    Path folder;

    @Test
    void cadicalSolvesIcnfAndDecodeReadsItsAnswer() throws Exception {
        Samples.assumeInstalled(Backend.CADICAL);
        Path icnf = folder.resolve("a.icnf");
        assertTrue(Run.of("encode", CROSSWORD, "--cubes", 4, "-o", icnf, "--json")
                .answer()
                .endsWith(",\"cubes\":4}\n"));
        assertSolves(icnf, process(Map.of(), "cadical", "-q", icnf).out());
        Run.of("encode", pigeons(5), "--cubes", 6, "-o", icnf).answer();
        assertEquals(new Run(20, "s UNSATISFIABLE\n", ""), process(Map.of(), "cadical", "-q", icnf));
    }

    @Test
    void theFilesShareOutTheSolutions() throws Exception {
        Samples.assumeInstalled(Backend.CADICAL);
        // The 24 ways to put four pigeons into four holes.
        Path model = Files.writeString(
                folder.resolve("four.xml"),
                Samples.pigeons(3).replace("0..2", "0..3").replace("(2,2)", "(2,2)(3,3)"));
        Path cubes = cubes(model, 5);
        Stream.Builder<String> found = Stream.builder();
        for (String name : Samples.filesIn(cubes)) {
            Path cube = cubes.resolve(name);
            Path blocked = Files.copy(cube, folder.resolve(name));
            while (true) {
                Run run = process(Map.of(), "cadical", "-q", "-f", blocked);
                if (run.exitCode() == 20) break;
                found.add(Run.withInput(run.out(), "decode", cube, "-").answer());
                Files.writeString(blocked, Files.readString(blocked) + negation(run.out()));
            }
        }
        List<String> expected = Run.of("solve", model, "--all")
                .answer()
                .lines()
                .filter(line -> line.startsWith("v"))
                .map(line -> "s SATISFIABLE\n" + line + "\n")
                .sorted()
                .toList();
        assertEquals(24, expected.size());
        assertEquals(expected, found.build().sorted().toList());
    }

    @Test
    void gnuParallelFindsTheSatisfiableCube() throws Exception {
        assumeParallel();
        Run run = process(Map.of(), "tools/conquer.sh", cubes(CROSSWORD, 4));
        assertEquals(10, run.exitCode(), run.err());
        Path cube = Path.of(run.out().strip());
        assertSolves(cube, Files.readString(Path.of(cube + ".out")));
    }

    @Test
    void gnuParallelRefutesOnlyIfEveryCubeIsRefuted() throws Exception {
        assumeParallel();
        Path cubes = cubes(pigeons(5), 4);
        assertEquals(new Run(20, "s UNSATISFIABLE\n", ""), process(Map.of(), "tools/conquer.sh", cubes, "-j2"));
        Path crashing = Samples.script(folder, "crashing", "case $1 in *-3.cnf) exit 1 ;; *) exit 20 ;; esac");
        process(Map.of("SOLVER", crashing.toString()), "tools/conquer.sh", cubes)
                .assertFails(1, "", "no answer for 1 of 4 cubes");
    }

    /** Mallob takes its file inside a word, mixes the answer into its log, and exits with 0. */
    @Test
    void aSolverWithMallobsMannersIsUnderstood() throws IOException {
        Samples.assumeInstalled(Backend.CADICAL);
        Path solver = Samples.script(
                folder, "solver", "echo '0.002 0 starting'; cadical -q \"${1#-mono=}\"; echo '0.310 0 exiting'");
        String answer = Run.of("solve", CROSSWORD, "--solver-command", solver + " -mono={cnf} -t=4")
                .answer();
        Run.withInput(answer, "verify", CROSSWORD, "-").answer();
    }

    @Test
    void saysSoIfThereAreFewerCubes() throws IOException {
        Run run = Run.of("encode", pigeons(2), "--cubes", 9);
        assertTrue(run.out().endsWith(" 0\na 0\n") && run.err().contains("only 1 of the 9 cubes"), run.toString());
    }

    @Test
    void refusesWhatWouldMixOrLoseFiles() throws IOException {
        Path model = pigeons(3);
        Run.of("encode", model, "--folder", folder.resolve("c")).assertFails(2, "", "--folder needs --cubes");
        Run.of("encode", model, "--cubes", 2, "--folder", folder.resolve("c"), "-o", folder.resolve("d"))
                .assertFails(2, "", "not both");
        Run.of("encode", model, "--cubes", 2, "--folder", folder).assertFails(2, "", "the folder is not empty");
        Run.of("encode", model, "--cubes", 2, "--folder", model).assertFails(2, "", "it is not a folder");
        Run.of("encode", model, "--cubes", 2, "--folder", folder.resolve("c/d"))
                .assertFails(2, "", "cannot be written");
        Run.of("encode", model, "--cubes", 0).assertFails(2, "", "--cubes");
        assertEquals(List.of("pigeons.xml"), Samples.filesIn(folder));
    }

    private Path pigeons(int holes) throws IOException {
        return Files.writeString(folder.resolve("pigeons.xml"), Samples.pigeons(holes));
    }

    private Path cubes(Path model, int count) throws IOException {
        Path cubes = folder.resolve("the cubes");
        Run.of("encode", model, "--cubes", count, "--folder", cubes).answer();
        assertEquals(count, Samples.filesIn(cubes).size());
        return cubes;
    }

    private static void assertSolves(Path cnf, String answer) {
        String solution = Run.withInput(answer, "decode", cnf, "-").answer();
        assertTrue(solution.startsWith("s SATISFIABLE\nv "), solution);
        Run.withInput(solution, "verify", CROSSWORD, "-").answer();
    }

    private static String negation(String answer) {
        StringBuilder clause = new StringBuilder();
        answer.lines()
                .filter(line -> line.startsWith("v "))
                .flatMap(line -> Stream.of(line.substring(2).split(" ", -1)))
                .forEach(literal -> clause.append(-Integer.parseInt(literal)).append(' '));
        return clause + "\n";
    }

    private static void assumeParallel() {
        Samples.assumeInstalled(Backend.CADICAL);
        assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                        .anyMatch(place -> Files.isExecutable(Path.of(place, "parallel"))),
                "needs GNU parallel");
    }

    private Run process(Map<String, String> environment, Object... words) throws IOException, InterruptedException {
        Path errors = folder.resolve("errors");
        ProcessBuilder builder =
                new ProcessBuilder(Stream.of(words).map(String::valueOf).toList()).redirectError(errors.toFile());
        builder.environment().putAll(environment);
        Process process = builder.start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), out, Files.readString(errors));
    }
}
