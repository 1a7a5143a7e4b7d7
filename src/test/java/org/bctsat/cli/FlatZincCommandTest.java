package org.bctsat.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.bctsat.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FlatZincCommandTest {
    private static final String THREE = "var 1..3: x :: output_var; var bool: hidden; solve satisfy;";
    private static final String NEXT = "----------";
    private static final String COMPLETE = "==========";
    private static final String UNKNOWN = "=====UNKNOWN=====\n";
    private static final Path DELIVERY = Samples.file("minizinc/delivery.fzn");

    @TempDir
    Path folder;

    @Test
    void saysThatTheSearchIsCompleteOnlyWhenItIs() {
        assertEquals(List.of(NEXT), marks(THREE));
        assertEquals(List.of(NEXT, NEXT), marks(THREE, "-a", "-n", "2"));
        assertEquals(List.of(NEXT, NEXT, NEXT, COMPLETE), marks(THREE, "-n", "4"));
        assertEquals(List.of(NEXT, NEXT, NEXT, COMPLETE), marks(THREE, "-a"));
        assertEquals(List.of(NEXT, COMPLETE), marks("var 1..3: x; solve satisfy;", "-a"));
        assertEquals(
                List.of("=====UNSATISFIABLE====="), marks("var 1..3: x; constraint int_lt(x, 1); solve maximize x;"));
    }

    @Test
    void printsTheBestSolutionAloneUnlessAskedForEachBetterOne() {
        String best = Run.of("flatzinc", DELIVERY).answer();
        assertEquals(List.of(NEXT, COMPLETE), marksOf(best));
        for (String flag : List.of("-a", "-i")) {
            List<Integer> costs = costs(Run.of("flatzinc", flag, DELIVERY).answer());
            assertEquals(costs.stream().distinct().sorted((a, b) -> b - a).toList(), costs);
            assertEquals(costs(best), costs.subList(costs.size() - 1, costs.size()));
        }
    }

    @Test
    void statisticsAreCommentsInOneBlock() {
        String out = Run.of("flatzinc", "-s", DELIVERY).answer();
        assertTrue(out.matches("(?s).*-\n(%%%mzn-stat: \\w+=[\\d.]+\n)+%%%mzn-stat-end\n=+\n"), out);
        assertTrue(out.contains("objective=" + costs(out).get(0) + "\n"), out);
        assertTrue(out.contains("nSolutions=1\n"), out);
        assertFalse(Run.of("flatzinc", DELIVERY).answer().contains("%"));
    }

    @Test
    void aTimeOutIsNoErrorAndKeepsTheBestSolution() throws IOException {
        Path asleep = Samples.script(folder, "asleep", "exec sleep 600");
        assertEquals(
                UNKNOWN,
                Run.of("flatzinc", "-t", 300, "--solver-command", asleep, DELIVERY)
                        .answer());
        // Pigeons: with one hole fewer there is no solution, and no short proof of that.
        StringBuilder pigeons = new StringBuilder("var 29..30: holes :: output_var;");
        for (int i = 0; i < 30; i++) {
            // Each numbers the holes from its own index on, or presolve would see the all-different constraint.
            pigeons.append("var " + (i + 1) + ".." + (i + 30) + ": p" + i + ";");
            pigeons.append("constraint int_lin_le([1, -1], [p" + i + ", holes], " + i + ");");
            for (int j = 0; j < i; j++)
                pigeons.append("constraint int_lin_ne([1, -1], [p" + i + ", p" + j + "], " + (i - j) + ");");
        }
        String out = UNKNOWN;
        // However slow the machine, some limit is long enough for the first solution.
        for (int limit = 1000; out.equals(UNKNOWN) && limit < 100_000; limit *= 2)
            out = Run.withInput(pigeons + "solve minimize holes;", "flatzinc", "-t", limit, "-")
                    .answer();
        assertEquals("holes = 30;\n" + NEXT + "\n", out);
    }

    @Test
    void faultsLeaveStandardOutputEmpty() {
        Run.withInput("var float: f;", "flatzinc", "-").assertFails(2, "", "standard input:1: f is a float");
        Run.withInput("var 1..3: x", "flatzinc", "-")
                .assertFails(2, "", "standard input:1: expected ';', but the file ends");
        Run.of("flatzinc", DELIVERY, DELIVERY).assertFails(2, "", "give one FlatZinc file");
        Run.of("flatzinc", "--json", DELIVERY).assertFails(2, "", "solve takes --json");
        Run.of("flatzinc", "--max-literals", 5, "--solver", "sat4j", DELIVERY)
                .assertFails(3, UNKNOWN, "--max-literals");
    }

    @Test
    void theOtherCommandsReadFlatZincToo() {
        assertEquals("3\n", Run.withInput(THREE, "count", "-").answer());
        assertEquals(
                "6\n",
                Run.withInput(THREE, "count", "-", "--project", "x,hidden").answer());
        assertTrue(Run.of("solve", DELIVERY).answer().contains("s OPTIMUM FOUND"));
        assertTrue(Run.of("stats", DELIVERY).answer().contains("bctsat_table at line 15"));
        assertTrue(Run.withInput(THREE, "encode", "-").answer().contains("c value x "));
    }

    private static List<String> marks(String text, String... flags) {
        Object[] arguments =
                Stream.concat(Stream.of("flatzinc", "-"), Stream.of(flags)).toArray();
        return marksOf(Run.withInput(text, arguments).answer());
    }

    private static List<String> marksOf(String out) {
        return out.lines().filter(line -> !line.endsWith(";")).toList();
    }

    private static List<Integer> costs(String out) {
        return out.lines()
                .filter(line -> line.startsWith("cost = "))
                .map(line -> Integer.valueOf(line.replaceAll("\\D", "")))
                .toList();
    }
}
