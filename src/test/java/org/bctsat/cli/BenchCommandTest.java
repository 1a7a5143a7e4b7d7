package org.bctsat.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.bctsat.testing.Processes;
import org.bctsat.testing.Samples;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BenchCommandTest {
    private static final String SAYS_NO = "echo s UNSATISFIABLE";

    @TempDir
    Path folder;

    private Path file;
    private Path csv;

    @BeforeEach
    void writeAFileWhoseOnlySolutionIsOne() throws IOException {
        csv = folder.resolve("runs.csv");
        file = Files.writeString(
                folder.resolve("one $(file).xml"),
                Samples.instance(
                        "<var id='x'> 0..2 </var>", "<extension><list> x </list><supports> 1 </supports></extension>"));
    }

    @Test
    void aConfigurationIsSolvedCheckedAndMeasured() throws IOException {
        Path html = folder.resolve("report.html");
        String summary = bench("--config", "log=--solver sat4j --encoding log --no-presolve", "--html", html)
                .answer();
        assertTrue(summary.contains("1/1") && summary.endsWith("No answers disagree.\n"), summary);
        assertEquals(List.of("satisfiable"), column("outcome"));
        assertEquals(List.of("yes"), column("checked"));
        String header =
                "p cnf " + column("variables").get(0) + " " + column("clauses").get(0) + "\n";
        assertTrue(Run.of("encode", file, "--encoding", "log", "--no-presolve")
                .answer()
                .contains(header));
        assertTrue(Files.readString(html).contains("Cactus plot"));
    }

    @Test
    void answersThatDisagreeAreNamedAndOnlyACheckedOneCounts() throws IOException {
        Run run = bench(
                "--command", solver("right", solution(1)),
                "--command", solver("wrong", solution(2)),
                "--command", solver("denier", SAYS_NO));
        assertEquals(ExitCode.VIOLATION, run.exitCode());
        assertEquals(List.of("satisfiable", "wrong", "unsatisfiable"), column("outcome"));
        assertTrue(run.out().contains("DISAGREEMENT: wrong on " + file), run.out());
        assertTrue(run.out().contains("for right, with a checked solution, but unsatisfiable for denier"), run.out());
        assertTrue(run.out().matches("(?s).*right +1/1.*wrong +0/1.*denier +0/1.*"), run.out());
    }

    @Test
    void aSecondCallMakesOnlyTheMissingRuns() throws IOException {
        Path log = folder.resolve("log");
        String solver = solver("a", "echo \"$@\" >> '" + log + "'; " + SAYS_NO) + " {file} {seed}";
        bench("--command", solver, "--seeds", 2).answer();
        String summary = bench("--command", solver, "--seeds", 3).answer();
        assertEquals(List.of(file + " 1", file + " 2", file + " 3"), Files.readAllLines(log));
        assertEquals(summary, Run.of("bench", "--csv", csv).answer());

        bench("--command", solver, "--timeout", 5).assertFails(2, "", "earlier runs had a limit of 60 s, not 5 s");
        bench("--command", solver + " -x").assertFails(2, "", "in earlier runs, a was");
        Files.writeString(file, Samples.pigeons(2));
        bench("--command", solver).assertFails(2, "", "has changed since earlier runs");
    }

    @Test
    void aCrashIsReportedAndTriedAgain() throws IOException {
        Run crash = bench("--command", solver("a", "echo no licence >&2; exit 7"));
        assertEquals(ExitCode.FAILURE, crash.exitCode());
        assertTrue(crash.out().contains("(no s line, exit code 7; no licence)"), crash.out());
        assertFalse(bench("--command", solver("a", SAYS_NO)).answer().contains("FAILED"));
        assertEquals(List.of("error", "unsatisfiable"), column("outcome"));
    }

    @Test
    void aRunPastTheLimitIsEndedWithItsChildren() throws Exception {
        Path pid = Files.createFile(folder.resolve("pid"));
        String solver = solver("slow", "sleep 600 & echo $! > '" + pid + "'; wait");
        assertTrue(bench("--command", solver, "--timeout", 1, "--json").answer().contains("\"par2\":2.0"));
        assertEquals(List.of("timeout"), column("outcome"));
        for (String line : Files.readAllLines(pid)) Processes.assertEnds(Long.parseLong(line));
    }

    @ParameterizedTest
    @CsvSource({"minimize, 5, 3, minimising", "maximize, 5, 7, maximising"})
    void costsAreRecordedAfterATimeOutAndScored(String goal, int poor, int best, String word) throws IOException {
        writeObjective(goal);
        Path svg = folder.resolve("costs.svg");
        String late = "trap 'echo o " + best + "; exit' TERM; echo o " + poor + "; sleep 600 & wait";
        String summary = bench(
                        "--command",
                        solver("prover", "echo o " + best + "; echo s OPTIMUM FOUND; " + values(best)),
                        "--command",
                        solver("finder", "printf '\\033[32mo " + best + "\\033[0m 0.1s\\n'; sleep 600"),
                        "--command",
                        solver("late", late),
                        "--timeout",
                        2,
                        "--svg",
                        svg)
                .answer();
        assertEquals(List.of("optimum", "timeout", "timeout"), column("outcome"));
        assertTrue(column("note").get(0).startsWith("cost " + best + "; " + word + ": " + best + "@"));
        assertTrue(column("note").get(2).matches(word + ": " + poor + "@[\\d.]+"));
        String gap = goal.equals("minimize") ? "40.0%" : "28.6%";
        assertTrue(
                summary.matches("(?s).*prover +1.00 +1/1.*finder +0.50 +0/1 +1/1.*late +0.00 .*" + gap + ".*"),
                summary);
        assertEquals(summary, Run.of("bench", "--csv", csv).answer());
        assertTrue(Run.of("bench", "--csv", csv, "--json").answer().contains("\"finder\":{\"points\":0.5"));
        assertTrue(Files.readString(svg).contains("late: " + gap + " at the limit"));
    }

    @Test
    void aCostThatBeatsAnOptimumOrItsOwnSolutionIsADisagreement() throws IOException {
        writeObjective("minimize");
        Run run = bench(
                "--command", solver("hasty", "echo o 5; echo s OPTIMUM FOUND"),
                "--command", solver("better", "echo o 4; " + solution(4)),
                "--command", solver("boaster", "echo o 3; " + solution(6)));
        assertEquals(ExitCode.VIOLATION, run.exitCode());
        assertEquals(List.of("optimum", "unknown", "wrong"), column("outcome"));
        assertTrue(run.out().contains("optimum of cost 5 for hasty but better reaches cost 4"), run.out());
        assertTrue(run.out().matches("(?s).*hasty +0.00 .*better +1.00 .*boaster +0.00 .*"), run.out());
    }

    @Test
    void optimaThatViolateDifferentSoftConstraintsAgree() throws IOException {
        String wish = "<intension id='is%1$d' type='soft' violationCost='3'> eq(x,%1$d) </intension>";
        Files.writeString(file, Samples.instance("<var id='x'> 0 1 </var>", wish.formatted(0) + wish.formatted(1)));
        String summary = bench(
                        "--command", solver("zero", "echo s OPTIMUM FOUND; " + values(0)),
                        "--command", solver("one", "echo s OPTIMUM FOUND; " + values(1)))
                .answer();
        assertEquals(List.of("yes", "yes"), column("checked"));
        assertTrue(summary.endsWith("No answers disagree.\n"), summary);
    }

    @Test
    void costsMayHaveDecimals() throws IOException {
        file = Files.writeString(folder.resolve("prices.csv"), "item,price\ntea,9.75\ncake,12.50\n");
        String summary = bench(
                        "--config",
                        "own=--minimise price",
                        "--command",
                        solver("poor", "echo o 12.50; echo s UNKNOWN"),
                        "--command",
                        solver("good", "echo o 9.750; echo s UNKNOWN"))
                .answer();
        assertTrue(
                column("note").get(1).contains("minimising: 12.5@"),
                column("note").toString());
        assertTrue(summary.matches("(?s).*own +1.00 .*poor +0.00 .*22.0%.*good +0.50 .*"), summary);
        assertEquals(summary, Run.of("bench", "--csv", csv).answer());
    }

    private void writeObjective(String goal) throws IOException {
        Files.writeString(
                file,
                "<instance format='XCSP3' type='COP'><variables><var id='x'> 3..7 </var></variables><objectives><%s> x </%s></objectives></instance>"
                        .formatted(goal, goal));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --config   | --solver=cadical   | has no name
            --config   | a=--encoding typo  | the configuration a:
            --config   | a=--json           | would print no 's' line
            --command  | a=no-such-solver   | no-such-solver is not on the PATH
            --command  | a=sh 'open         | has an unclosed '
            --baseline | nobody             | the baseline nobody is not one of partial-support, auto
            --html     | no/such/folder.htm | cannot be written
            --         | missing.xml        | missing.xml: cannot be read
            """)
    void aMistakeIsFoundBeforeAnyRun(String flag, String value, String message) {
        Run.of("bench", file, "--csv", csv, flag, value).assertFails(2, "", message);
        assertFalse(Files.exists(csv));
    }

    @Test
    void theReportNeverReplacesTheRuns() {
        bench("--html", csv).assertFails(2, "", "the report would replace " + csv);
    }

    private Run bench(Object... flags) {
        return Run.of(Stream.concat(Stream.of("bench", file, "--quiet", "--csv", csv), Stream.of(flags))
                .toArray());
    }

    private String solver(String name, String script) throws IOException {
        return name + "='" + Samples.script(folder, name, script) + "'";
    }

    private static String solution(int value) {
        return "echo s SATISFIABLE; " + values(value);
    }

    private static String values(int value) {
        return "echo 'v <instantiation><list>x</list><values>" + value + "</values></instantiation>'";
    }

    private List<String> column(String name) throws IOException {
        CSVFormat format = CSVFormat.RFC4180.builder().setHeader().get();
        try (CSVParser parser = CSVParser.parse(Files.readString(csv), format)) {
            return parser.stream().map(row -> row.get(name)).toList();
        }
    }
}
