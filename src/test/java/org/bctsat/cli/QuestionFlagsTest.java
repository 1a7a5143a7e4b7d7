package org.bctsat.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bctsat.Bctsat;
import org.bctsat.Configurator;
import org.bctsat.Options;
import org.bctsat.model.Model;
import org.bctsat.testing.RecordedCnf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QuestionFlagsTest {
    private static final String BICYCLE = "test-data/bicycle.xml";
    private static final String ODD = """
            <instance format="XCSP3" type="CSP">
              <variables> <array id="x" size="[3]"> 0 1 </array> </variables>
              <constraints> <extension> <list> x[] </list>
                <supports> (0,0,1)(0,1,0)(1,0,0)(1,1,1) </supports> </extension> </constraints>
            </instance>
            """;

    @TempDir
    Path folder;

    @Test
    void assumptionsNarrowCountsListingsAndSamples() {
        assertEquals("40\n", Run.of("count", BICYCLE, "--assume", "frame=1").answer());
        Set<String> listed = lines(Run.of("solve", BICYCLE, "--assume", "frame=1", "--all"));
        assertEquals(40 + 1, listed.size());
        assertEquals(listed, lines(Run.of("solve", BICYCLE, "--assume", "frame=1", "--sample", 1000)));
        assertEquals(
                "s UNSATISFIABLE\n",
                Run.of("solve", BICYCLE, "--assume", "frame=1", "--assume", "rack=1", "--sample", 5)
                        .answer());
    }

    /** 500 uniform draws among 670 give 352 different ones, with a deviation of 7. */
    @Test
    void theFirstSamplesOfNeighbouringSeedsAreIndependent() {
        Model model = Bctsat.read(Path.of(BICYCLE));
        try (Configurator configurator = Bctsat.configurator(model, new Options())) {
            long different = LongStream.range(0, 500)
                    .mapToObj(seed ->
                            configurator.samples(model.variables(), seed).findFirst())
                    .distinct()
                    .count();
            assertTrue(325 < different && different < 380, different + " different");
        }
        Run first = Run.of("solve", BICYCLE, "--sample", 9, "--seed", 1);
        assertEquals(first, Run.of("solve", BICYCLE, "--sample", 9, "--seed", 1));
        assertNotEquals(first, Run.of("solve", BICYCLE, "--sample", 9, "--seed", 2));
    }

    @Test
    void aQuestionPastTheLimitSaysHowToRaiseIt() {
        Run.of("solve", "test-data/roster.xml", "--sample", 1, "--max-nodes", 100)
                .assertFails(
                        3, "s UNKNOWN\n", "neither compiled nor listed; assumptions may leave few enough; --max-nodes");
    }

    @Test
    void anExplanationNamesSpreadsheets() {
        assertEquals(
                """
                s UNSATISFIABLE
                c These cannot hold together:
                c   table test-data/van/models.csv on body seats roof
                c   table test-data/van/engines.csv on body engine drive
                c   the assumption seats=8
                c   the assumption engine=petrol
                """,
                Run.of((Object[]) ("solve test-data/van/models.csv test-data/van/engines.csv --explain --assume seats=8"
                                        + " --assume drive=front --assume engine=petrol")
                                .split(" ", -1))
                        .answer());
    }

    @Test
    void aMemberOfAGroupHasItsOwnLineAndTheGroupsId() {
        String triangle = """
                <instance format="XCSP3" type="CSP">
                  <variables> <array id="x" size="[3]"> 0 1 </array> </variables>
                  <constraints> <group id="rise"> <intension> lt(%0,%1) </intension>
                    <args> x[0] x[1] </args>
                    <args> x[1] x[2] </args>
                  </group> <allDifferent> x[0] x[2] </allDifferent> </constraints>
                </instance>
                """;
        String answer =
                Run.withInput(triangle, "solve", "-", "--explain", "--json").answer();
        String member = "{\"id\":\"rise\",\"kind\":\"intension\",\"file\":\"standard input\",\"line\":";
        assertTrue(
                answer.contains("\"clash\":[" + member + "4,\"variables\":[\"x[0]\",\"x[1]\"]}," + member
                        + "5,\"variables\":[\"x[1]\",\"x[2]\"]}],\"minimal\":true"),
                answer);
    }

    @Test
    void deadRowsAreShownWithTheirCells() {
        assertEquals(
                """
                table test-data/van/engines.csv on body engine drive: 2 of 3 rows in no solution
                  row 1  *                     diesel  {front,all wheels}
                  row 2  {panel van,crew van}  petrol  front
                """,
                Run.of("propagate", "test-data/van/engines.csv", "--dead-rows", "--assume", "drive=rear")
                        .answer());
    }

    @Test
    void clausesGoOverTheLiteralsOfAMap() throws IOException {
        Path map = Files.writeString(
                folder.resolve("map.json"), "{\"x[0]\":{\"0\":-7,\"1\":7},\"x[1]\":-3,\"x[2]\":[-20,20]}");
        List<String> lines = Run.withInput(ODD, "encode", "-", "--literals", map, "--first-variable", 51)
                .answer()
                .lines()
                .toList();
        RecordedCnf cnf = new RecordedCnf();
        int highest = 50;
        for (String line : lines.subList(1, lines.size())) {
            int[] clause =
                    Stream.of(line.split(" ", -1)).mapToInt(Integer::parseInt).toArray();
            cnf.addClause(clause, clause.length - 1);
            for (int literal : clause) {
                assertTrue(Math.abs(literal) > 50 || Set.of(0, 3, 7, 20).contains(Math.abs(literal)), line);
                highest = Math.max(highest, Math.abs(literal));
            }
        }
        assertEquals("p cnf " + highest + " " + (lines.size() - 1), lines.get(0));
        for (int i = 0; i < highest; i++) cnf.newVariable();
        for (int bits = 0; bits < 8; bits++) {
            List<Integer> assumed =
                    List.of((bits & 1) > 0 ? 7 : -7, (bits & 2) > 0 ? -3 : 3, (bits & 4) > 0 ? 20 : -20);
            assertEquals(Integer.bitCount(bits) % 2 == 1, cnf.isSatisfiable(assumed));
        }
    }

    @Test
    void aMapThatDoesNotFitIsRefused() throws IOException {
        Path map = Files.writeString(folder.resolve("map.json"), "{\"x[0]\":1,\"x[1]\":9}");
        Run.withInput(ODD, "encode", "-", "--literals", map).assertFails(2, "", "there are no literals for x[2]");
        Run.withInput(ODD, "encode", "-", "--literals", map, "--first-variable", 9)
                .assertFails(2, "", "highest Boolean, 9");
        Run.withInput(ODD, "encode", "-", "--literals", map, "-o", map).assertFails(2, "", "would replace the input");
        Run.withInput(ODD, "encode", "-", "--first-variable", 9).assertFails(2, "", "needs --literals");
    }

    private static Set<String> lines(Run run) {
        return run.answer().lines().collect(Collectors.toSet());
    }
}
