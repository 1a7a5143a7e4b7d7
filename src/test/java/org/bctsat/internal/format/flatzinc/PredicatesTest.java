package org.bctsat.internal.format.flatzinc;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.bctsat.Bctsat;
import org.bctsat.Options;
import org.bctsat.Solver;
import org.bctsat.internal.format.flatzinc.RandomCalls.Kind;
import org.bctsat.model.Solution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** From text to solutions, against brute force. -Dseeds=N runs more files. */
class PredicatesTest {
    private static final int SEEDS = Integer.getInteger("seeds", 24);
    private static final List<Kind> KINDS = RandomCalls.all();

    static List<Kind> kinds() {
        return KINDS;
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void eachHasTheSolutionsOfItsDefinition(Kind kind) {
        int satisfiable = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            RandomFile file = new RandomFile(31L * kind.name().hashCode() + seed, 3, 3);
            file.add(kind.draw().apply(file));
            if (assertSameSolutions(file) > 0) satisfiable++;
        }
        assertTrue(satisfiable > SEEDS / 4, satisfiable + " had solutions");
    }

    @Test
    void inliningNeitherRepeatsNorLosesASolution() {
        for (int seed = 0; seed < 10 * SEEDS; seed++) assertSameSolutions(mixture(seed));
    }

    @Test
    void aRangeMayBeAConstraintInsteadOfADeclaration() {
        for (int seed = 0; seed < 5 * SEEDS; seed++) {
            RandomFile file = mixture(seed);
            assertSameSolutions(
                    file,
                    file.text("satisfy")
                            .replaceAll(
                                    "var ([-\\d{][^:]*): (v[0-2])(.*);", "var int: $2$3; constraint set_in($2, $1);"));
        }
    }

    @Test
    void optimaAreThoseOfBruteForce() {
        for (int seed = 0; seed < 5 * SEEDS; seed++) {
            RandomFile file = mixture(-1 - seed);
            int objective = file.between(0, 3);
            boolean maximises = file.random.nextBoolean();
            String text = file.text((maximises ? "maximize v" : "minimize v") + objective);
            List<List<Integer>> solutions = file.solutions();
            Optional<Long> best = solutions.stream()
                    .map(values -> (long) values.get(objective))
                    .max(maximises ? Comparator.<Long>naturalOrder() : Comparator.<Long>reverseOrder());
            FlatZinc read = Texts.read(text);
            try (Solver solver = Bctsat.compile(read.model()).solver()) {
                Optional<Solution> found = assertDoesNotThrow(() -> solver.optimise(), text);
                assertEquals(best, found.map(solution -> solution.cost().orElseThrow()), text);
                found.ifPresent(solution ->
                        assertTrue(solutions.stream().map(file::show).anyMatch(read.show(solution)::equals), text));
            }
        }
    }

    private static RandomFile mixture(int seed) {
        RandomFile file = new RandomFile(seed, 4, 2);
        for (int calls = file.between(2, 4); calls > 0; calls--)
            file.add(KINDS.get(file.random.nextInt(KINDS.size())).draw().apply(file));
        return file;
    }

    private static int assertSameSolutions(RandomFile file) {
        return assertSameSolutions(file, file.text("satisfy"));
    }

    /** Returns their number. */
    private static int assertSameSolutions(RandomFile file, String text) {
        List<List<Integer>> solutions = file.solutions();
        FlatZinc read = assertDoesNotThrow(() -> Texts.read(text), text);
        assertEquals(
                solutions.stream().map(file::show).distinct().sorted().toList(),
                assertDoesNotThrow(() -> Texts.listing(read), text),
                text);
        assertEquals(
                BigInteger.valueOf(solutions.size()),
                assertDoesNotThrow(() -> Bctsat.count(read.model(), read.model().variables(), new Options()), text),
                text);
        return solutions.size();
    }
}
