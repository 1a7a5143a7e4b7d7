package org.bctsat.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.bctsat.Bctsat;
import org.bctsat.ModelReader;
import org.bctsat.model.Model;
import org.bctsat.model.Solution;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A cost from a column with decimals is the true number in every output. */
class DecimalCostTest {
    @TempDir
    Path folder;

    private Path prices;

    @BeforeEach
    void writePrices() throws IOException {
        prices = Files.writeString(folder.resolve("prices.csv"), "size,price\n1,12.50\n2,9.75\n3,20\n");
    }

    @Test
    void solvePrintsItAndVerifyAcceptsIt() {
        String out = Run.of("solve", prices, "--minimise", "price").answer();
        assertTrue(out.contains("o 9.75\n") && out.contains("c bound 9.75\n") && !out.contains("975"), out);
        assertTrue(Run.withInput(out, "verify", prices, "-", "--minimise", "price")
                .answer()
                .contains("cost 9.75"));
        String json = Run.of("solve", prices, "--maximise", "size", "--minimise", "price", "--json")
                .out();
        assertTrue(json.contains("\"cost\":3,\"costs\":[3,20.00],\"bound\":3,"), json);
    }

    @Test
    void aSessionGivesIt() {
        String answer = Run.withInput("{\"op\":\"optimise\"}", "session", prices, "--maximise", "price+size")
                .answer();
        assertTrue(answer.startsWith("{\"cost\":23.00,\"bound\":23.00,"), answer);
    }

    @Test
    void decodeGivesIt() {
        Path wcnf = folder.resolve("prices.wcnf");
        Run.of("encode", prices, "--minimise", "price", "-o", wcnf).answer();
        String out = Run.withInput("s SATISFIABLE\n" + modelOf(wcnf) + "\n", "decode", wcnf, "-")
                .out();
        assertTrue(out.startsWith("o 9.75\n"), out);
    }

    @Test
    void theWeightOfASoftConstraintIsInWholeUnits() {
        ModelReader reader = new ModelReader().add(prices);
        Model model = reader.read();
        model.optimise(reader.objective("price", false, model));
        model.addSoft("small", model.variable("size").orElseThrow().eq(1), 3);
        assertEquals("[12.50]", Bctsat.solve(model).orElseThrow().amounts().toString());
    }

    /** A best model of the clauses, as a MaxSAT solver prints it. */
    private static String modelOf(Path wcnf) {
        Solution best = Bctsat.solve(Bctsat.read(wcnf)).orElseThrow();
        return best.values(best.model().variables()).stream()
                .map(String::valueOf)
                .collect(Collectors.joining("", "v ", ""));
    }
}
