package org.bctsat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.bctsat.internal.support.tuning.Tunable;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Operation;
import org.bctsat.model.Variable;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.RandomExpressions;
import org.bctsat.testing.RandomModels;
import org.bctsat.testing.RoomyModels;
import org.bctsat.testing.TableNetworks;
import org.junit.jupiter.api.Test;

/** Whichever passes run, and however small their thresholds are, the solutions and their number stay those of brute force. */
class PassesTest {
    private static final List<Encoding> ENCODINGS =
            List.of(Encoding.AUTO, Encoding.AUTO, Encoding.LOG, Encoding.SUPPORT);

    private static final Map<String, String> SMALL_THRESHOLDS = Map.of(
            "pass.match-rows.least",
            "1",
            "pass.diagrams.narrow",
            "2",
            "pass.shared-diagrams.least",
            "0",
            "pass.shared-diagrams.use",
            "0",
            "table.arithmetic",
            "0",
            "table.operation",
            "0",
            "side.automaton",
            "0",
            "side.named-values",
            "2");

    @Test
    void relationsKeepTheirSolutions() {
        for (int seed = 0; seed < 1200; seed++) {
            Model model = switch (seed % 3) {
                case 0 -> new RandomModels(seed).model();
                case 1 -> new RoomyModels(seed).model();
                default -> TableNetworks.random(new RandomModels(seed));
            };
            assertKeeps(BruteForce.solutions(model), model, seed);
        }
    }

    @Test
    void sideConstraintsKeepTheirSolutions() {
        Operation[] operations = Operation.values();
        for (int seed = 0; seed < 600; seed++) {
            RandomExpressions random = new RandomExpressions(seed, 0);
            random.model().add(random.condition(operations[seed % operations.length], seed % 3));
            random.model().add(random.relation(2), random.variable(), random.variable());
            if (seed % 3 == 0) random.model().add(random.variable().eq(random.variable()));
            assertKeeps(BruteForce.solutions(random.model()), random.model(), seed);
        }
    }

    @Test
    void eachCommandPicksThePassesThatPreserveWhatItNeeds() {
        Model model = new Model();
        List<Variable> x = model.newArray("x", Domain.range(0, 4), 3).variables();
        model.add(x.get(0).eq(x.get(1)));
        model.add(x.get(1).lt(x.get(2)));

        String encoding = report(options -> Bctsat.compile(model, options));
        String named = report(options -> Bctsat.compile(model, options.encoding(Encoding.SUPPORT)));
        String counting = report(
                options -> assertEquals(10, Bctsat.count(model, x, options).intValue()));

        assertTrue(encoding.contains("variables merged: 1") && encoding.contains("pass flatten"), encoding);
        assertFalse(encoding.contains("pass lower"), encoding);
        assertFalse(named.contains("pass equal-variables"), named);
        assertTrue(counting.contains("pass lower"), counting);
        assertFalse(counting.contains("pass flatten") || counting.contains("pass equal-variables"), counting);
    }

    private static String report(Consumer<Options> command) {
        StringBuilder steps = new StringBuilder();
        command.accept(
                new Options().threads(1).progress(step -> steps.append(step).append('\n')));
        return steps.toString();
    }

    private static void assertKeeps(Set<List<Integer>> solutions, Model model, int seed) {
        Options options = new Options().threads(1).encoding(ENCODINGS.get(seed % ENCODINGS.size()));
        Random random = new Random(seed * 7919L);
        for (Tunable<?> entry : Tunables.all()) {
            String small = SMALL_THRESHOLDS.get(entry.name());
            if (small != null && random.nextBoolean()) options.tune(entry.name(), small);
            if (entry.name().startsWith("pass.") && entry.type() == Boolean.class && random.nextInt(4) == 0)
                options.tune(entry.name(), "off");
        }
        List<List<Integer>> listed = new ArrayList<>();
        try (Solver solver = Bctsat.solver(model, options)) {
            solver.forEach(solution ->
                    listed.add(model.variables().stream().map(solution::value).toList()));
        }
        assertEquals(solutions, Set.copyOf(listed), "seed " + seed);
        assertEquals(solutions.size(), listed.size(), "seed " + seed);
        assertEquals(
                solutions.size(),
                Bctsat.count(model, model.variables(), options).intValue(),
                "seed " + seed);
    }
}
