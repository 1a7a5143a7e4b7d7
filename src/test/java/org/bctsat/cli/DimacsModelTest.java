package org.bctsat.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DimacsModelTest {
    private static final String FEATURES = "c 1 Roof\nc 2 Roof rack\nc 3 Tow\nc 4 Radio\np cnf 4 2\n-2 1 0\n2 3 0\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            p cnf 3 1;1 2 0                          | 6
            p cnf 2 2;1;2 0 1 -1 0;%;0               | 3
            p cnf 2 1;0                              | 0
            p cnf 0 0                                | 1
            c 3 variables;p cnf 3 1;1 1 0            | 4
            c 1 A;c 2 A;p cnf 2 0                    | 4
            p cnf 3 1;c p show 1 0;c p show 3 0;1 2 0 | 4
            c ind 1 0;p cnf 3 1;1 2 0                | 2
            p cnf 3 1;c p show 0;1 2 0               | 1
            p wcnf 2 2 9;9 1 2 0;3 -1 0              | 3
            """)
    void countsAsAModelCounterDoes(String lines, String count) {
        assertEquals(
                count + "\n",
                Run.withInput(lines.replace(';', '\n') + "\n", "count", "-").answer());
    }

    @Test
    void commentsNameTheBooleans() {
        assertEquals(
                "4\n",
                Run.withInput(FEATURES, "count", "-", "--assume", "Roof rack=1").answer());
        assertEquals(
                "2\n", Run.withInput(FEATURES, "count", "-", "--assume", "2,-3").answer());
        for (String flag : List.of("--exact", "--quiet")) {
            String left = Run.withInput(FEATURES, "propagate", "-", "--assume", "Tow=0", "--json", flag)
                    .answer();
            assertTrue(left.contains("\"Roof\":\"1\",\"Roof rack\":\"1\",\"Tow\":\"0\",\"Radio\":\"0..1\""), left);
        }
    }

    @Test
    void aSolutionIsPrintedAndVerifiedAsLiterals() throws IOException {
        Path cnf = Files.writeString(folder.resolve("a.cnf"), "p cnf 3 3\n1 0\n-1 -2 0\n2 3 0\n");
        String answer = Run.of("solve", cnf).answer();
        assertEquals("s SATISFIABLE\nv 1 -2 3 0\n", answer);
        assertTrue(Run.withInput(answer, "verify", cnf, "-").answer().startsWith("OK"));
        assertEquals(
                1,
                Run.withInput("s SATISFIABLE\nv 1 2 3 0\n", "verify", cnf, "-").exitCode());
    }

    @Test
    void bothFormatsOfWcnfGiveTheLeastCost() throws IOException {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            List<int[]> clauses = Stream.generate(() -> random.ints(random.nextInt(4), 1, 6)
                            .map(variable -> random.nextBoolean() ? variable : -variable)
                            .toArray())
                    .limit(12)
                    .toList();
            // Clause i weighs i, and the hard clause 1 2 is added.
            int least = IntStream.range(0, 32)
                    .filter(bits -> bits % 4 != 0)
                    .map(bits -> IntStream.range(0, clauses.size())
                            .filter(i -> IntStream.of(clauses.get(i))
                                    .noneMatch(
                                            literal -> (bits >> (Math.abs(literal) - 1) & 1) == (literal > 0 ? 1 : 0)))
                            .sum())
                    .min()
                    .orElseThrow();
            String soft = IntStream.range(0, clauses.size())
                    .mapToObj(i -> IntStream.of(clauses.get(i))
                            .mapToObj(literal -> literal + " ")
                            .collect(Collectors.joining("", i + " ", "0\n")))
                    .collect(Collectors.joining());
            String text = seed % 2 == 0 ? soft + "h 1 2 0\n" : "p wcnf 5 13 100\n" + soft + "100 1 2 0\n";
            String answer = Run.of("solve", Files.writeString(folder.resolve("a.wcnf"), text))
                    .answer();
            assertTrue(
                    answer.contains("o " + least + "\n") && answer.contains("s OPTIMUM FOUND"),
                    "seed " + seed + ": " + answer);
        }
    }
}
