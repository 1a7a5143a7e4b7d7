package org.bctsat.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.Backend;
import org.bctsat.testing.OfficialChecker;
import org.bctsat.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ISolver;

class OptimisationTest {
    private static final Path STAFFING = Samples.file("staffing.xml");
    private static final String SMALL = withObjective(
            Samples.instance(
                    "<var id='x'> -2 0 3 7 </var><var id='y'> 1..4 </var><var id='wide'> 0..100000 </var>",
                    "<intension> lt(add(x,y),9) </intension><intension> eq(mul(y,20011),wide) </intension>"),
            "<maximize type='sum'><list> x y </list><coeffs> 3 2 </coeffs></maximize>");

    @TempDir
    Path folder;

    @Test
    void eachBetterCostIsPrintedAndVerifyAgreesWithTheLast() {
        String answer = Run.of("solve", STAFFING).answer();
        List<Integer> costs = costs(answer);
        assertEquals(costs.stream().distinct().sorted(Comparator.reverseOrder()).toList(), costs);
        assertTrue(answer.contains("\ns OPTIMUM FOUND\nv "), answer);
        assertTrue(Run.withInput(answer, "verify", STAFFING, "-")
                .answer()
                .endsWith("; cost " + costs.get(costs.size() - 1) + "\n"));
    }

    @Test
    void theOfficialCheckerAcceptsAnOptimum() throws IOException {
        Path file = Files.writeString(folder.resolve("small.xml"), SMALL);
        String answer = Run.of("solve", file).answer();
        assertTrue(
                answer.contains("o 23\nc bound 23\ns OPTIMUM FOUND\n") && OfficialChecker.accepts(file, answer),
                answer);
    }

    @Test
    void anExternalSolverIsCalledUntilItFindsNothingBetter() {
        Samples.assumeInstalled(Backend.CADICAL);
        assertEquals(
                Collections.min(costs(Run.of("solve", STAFFING).answer())),
                Collections.min(
                        costs(Run.of("solve", STAFFING, "--solver", "cadical").answer())));
    }

    @Test
    void aLimitStillPrintsTheBestSolution() throws IOException {
        Path solver = Samples.script(
                folder, "tires", "mkdir '" + folder + "/called' 2>/dev/null && exec cadical -q \"$1\"\necho s UNKNOWN");
        Samples.assumeInstalled(Backend.CADICAL);
        Run run = Run.of("solve", STAFFING, "--solver-command", solver);
        assertEquals(ExitCode.LIMIT, run.exitCode(), run.err());
        assertTrue(run.out().matches("o \\d+\nc bound \\d+\ns SATISFIABLE\nv .*\n"), run.out());
    }

    @Test
    void jsonHasTheCostAndAModelWithoutSolutionsHasNone() {
        assertEquals(
                "{\"solutions\":[\n{\"x\":7,\"y\":1,\"wide\":20011}\n],\"cost\":23,\"bound\":23,\"status\":\"OPTIMUM FOUND\"}\n",
                Run.withInput(SMALL, "solve", "-", "--json").out());
        assertEquals(
                "s UNSATISFIABLE\n",
                Run.withInput(SMALL.replace(",9)", ",-9)"), "solve", "-").answer());
    }

    /** Tries every way to satisfy the soft clauses, which is all that a MaxSAT solver would do. */
    @Test
    void theLightestModelOfTheWcnfDecodesToTheOptimum() throws Exception {
        Path wcnf = folder.resolve("small.wcnf");
        Run.withInput(SMALL, "encode", "-", "-o", wcnf).answer();
        ISolver solver = SolverFactory.newDefault();
        Map<Integer, Integer> weights = new HashMap<>();
        for (String line : Files.readAllLines(wcnf)) {
            String[] words = line.split(" ", -1);
            if (line.startsWith("c wcnf ")) solver.newVar(Integer.parseInt(words[2]));
            if (words[0].equals("c")) continue;
            int[] literals = Stream.of(words)
                    .limit(words.length - 1)
                    .skip(1)
                    .mapToInt(Integer::parseInt)
                    .toArray();
            if (words[0].equals("h")) solver.addClause(new VecInt(literals));
            else weights.merge(literals[0], Integer.parseInt(words[0]), Integer::sum);
        }
        TreeMap<Integer, String> models = new TreeMap<>();
        List<Integer> soft = List.copyOf(weights.keySet());
        for (int choice = 0; choice < 1 << soft.size(); choice++) {
            VecInt assumed = new VecInt();
            int violated = 0;
            for (int i = 0; i < soft.size(); i++) {
                boolean kept = (choice >> i & 1) == 1;
                assumed.push(kept ? soft.get(i) : -soft.get(i));
                violated += kept ? 0 : weights.get(soft.get(i));
            }
            if (solver.isSatisfiable(assumed))
                models.put(
                        violated,
                        IntStream.rangeClosed(1, solver.nVars())
                                .mapToObj(v -> solver.model(v) ? "1" : "0")
                                .collect(Collectors.joining()));
        }
        assertEquals(
                "o 23\ns OPTIMUM FOUND\nv <instantiation> <list> x y wide </list> <values> 7 1 20011 </values> </instantiation>\n",
                Run.withInput(
                                "o " + models.firstKey() + "\ns OPTIMUM FOUND\nv "
                                        + models.firstEntry().getValue(),
                                "decode",
                                wcnf,
                                "-")
                        .answer());
        assertTrue(Run.withInput(SMALL, "encode", "-", "--cnf").answer().contains("\np cnf "));
    }

    @Test
    void formatOneStillDecodes() {
        assertEquals(
                "o 3\ns SATISFIABLE\nv <instantiation> <list> b wide </list> <values> 1 3 </values> </instantiation>\n",
                Run.withInput("s SATISFIABLE\nv 1 -2 3 4\n", "decode", Samples.file("dimacs/format-1.wcnf"), "-")
                        .answer());
    }

    @Test
    void theOtherCommandsTakeSideConstraints() {
        assertEquals("13\n", Run.withInput(SMALL, "count", "-").answer());
        assertTrue(Run.of("stats", STAFFING, "--json")
                .answer()
                .contains("\"sideConstraints\":[{\"name\":\"cardinality at line "));
        assertEquals(
                0,
                Run.of("check", STAFFING, "--level", "weak-consistency", "--timeout", "3600")
                        .exitCode());
        Run.of("draw", STAFFING, "--constraint", "5").assertFails(ExitCode.BAD_INPUT, "", "has no tree");
    }

    private static String withObjective(String instance, String objective) {
        return instance.replace("\"CSP\"", "\"COP\"")
                .replace("</instance>", "<objectives>" + objective + "</objectives></instance>");
    }

    private static List<Integer> costs(String answer) {
        return answer.lines()
                .filter(line -> line.startsWith("o "))
                .map(line -> Integer.valueOf(line.substring(2)))
                .toList();
    }
}
