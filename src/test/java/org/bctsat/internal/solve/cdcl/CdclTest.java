package org.bctsat.internal.solve.cdcl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.internal.encode.formula.Assignment;
import org.bctsat.internal.encode.formula.StoredFormula;
import org.bctsat.internal.solve.sat.CdclSolver;
import org.bctsat.internal.solve.sat.Sat4jSolver;
import org.bctsat.internal.solve.sat.SatSolver;
import org.bctsat.internal.support.tuning.Tuning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CdclTest {
    private static int[] clause(Random random, int variables, int size) {
        return random.ints(size, 1, variables + 1)
                .map(variable -> random.nextBoolean() ? variable : -variable)
                .toArray();
    }

    private static void assertSameAnswer(
            SatSolver ours, SatSolver sat4j, List<int[]> clauses, int[] assumptions, String seed) {
        Optional<Assignment> model = ours.solve(assumptions);
        assertEquals(sat4j.solve(assumptions).isPresent(), model.isPresent(), seed);
        if (model.isEmpty()) return;
        assertTrue(model.get().satisfiesAll(assumptions), seed);
        for (int[] clause : clauses) assertTrue(IntStream.of(clause).anyMatch(model.get()::satisfies), seed);
    }

    /** The large formulas take thousands of conflicts, so clauses are forgotten, vivified, eliminated and restored. */
    @ParameterizedTest
    @CsvSource({"12, 600", "60, 100", "190, 4"})
    void agreesWithSat4jAsClausesAndAssumptionsComeAndGo(int inputs, int formulas) {
        for (int seed = 0; seed < formulas; seed++) {
            Random random = new Random(seed);
            int variables = 2 * inputs;
            try (SatSolver ours = new CdclSolver(new StoredFormula(variables), step -> {});
                    SatSolver sat4j = new Sat4jSolver(new StoredFormula(variables), OptionalLong.empty(), step -> {})) {
                List<int[]> clauses = new ArrayList<>();
                for (int gate = inputs + 1; gate <= variables; gate++) {
                    int[] parts = clause(random, gate - 1, 2);
                    clauses.addAll(List.of(new int[] {-gate, parts[0]}, new int[] {-gate, parts[1]}, new int[] {
                        gate, -parts[0], -parts[1]
                    }));
                }
                for (int i = 0; i < 4 * inputs; i++) clauses.add(clause(random, inputs, 3));
                for (int round = 0, added = 0; round < 8; round++) {
                    for (; added < clauses.size(); added++) {
                        ours.addClause(clauses.get(added));
                        sat4j.addClause(clauses.get(added));
                    }
                    int[] assumptions = random.ints(1, variables + 1)
                            .distinct()
                            .limit(round % 3)
                            .toArray();
                    assertSameAnswer(ours, sat4j, clauses, assumptions, "seed " + seed);
                    for (int i = 0; i < 1 + inputs / 20; i++)
                        clauses.add(clause(random, variables, 2 + random.nextInt(4)));
                }
            }
        }
    }

    /** A clause that outlived its subproblem would refute a later one that has a model. */
    @Test
    void eachSubproblemHasTheAnswerThatSat4jGivesUnderAssumptions() {
        int variables = 70;
        long conflicts = 0;
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            Cdcl cdcl = new Cdcl(Tuning.DEFAULT);
            for (int i = 0; i < variables; i++) cdcl.newFrozenLiteral();
            try (SatSolver sat4j = new Sat4jSolver(new StoredFormula(variables), OptionalLong.empty(), step -> {})) {
                for (int i = 0; i < 3.8 * variables; i++) {
                    int[] clause = clause(random, variables, 3);
                    sat4j.addClause(clause);
                    cdcl.addClause(IntStream.of(clause).map(CdclTest::inward).toArray());
                }
                for (int round = 0; round < 30; round++) {
                    int[] fixed = clause(random, variables, round % 6);
                    boolean solved = cdcl.settle()
                            && IntStream.of(fixed).allMatch(literal -> cdcl.tryFixing(inward(literal)))
                            && cdcl.solve(Long.MAX_VALUE, Long.MAX_VALUE) == SearchOutcome.SOLVED;
                    assertEquals(sat4j.solve(fixed).isPresent(), solved, "seed " + seed);
                    for (int literal : fixed) assertTrue(!solved || cdcl.trail().isTrue(inward(literal)));
                }
            }
            conflicts += cdcl.conflicts();
        }
        assertTrue(conflicts > 1000);
    }

    private static int inward(int literal) {
        return literal > 0 ? 2 * literal : 1 - 2 * literal;
    }

    @Test
    void aCoreIsASubsetOfTheAssumptionsThatHasNoModel() {
        int refuted = 0;
        for (int seed = 0; seed < 500; seed++) {
            Random random = new Random(seed);
            Cdcl cdcl = new Cdcl(Tuning.DEFAULT);
            for (int i = 0; i < 10; i++) cdcl.newLiteral();
            List<int[]> clauses = Stream.generate(() -> random.ints(3, 2, 22).toArray())
                    .limit(30)
                    .toList();
            clauses.forEach(cdcl::addClause);
            int[] assumptions = random.ints(5, 2, 22).toArray();
            cdcl.assume(assumptions, assumptions.length);
            if (cdcl.solve(Long.MAX_VALUE, Long.MAX_VALUE) == SearchOutcome.SOLVED) continue;
            refuted++;
            assertTrue(IntList.of(assumptions).containsAll(IntList.of(cdcl.core())), "seed " + seed);
            for (int bits = 0; bits < 1 << 11; bits += 2) {
                int model = bits;
                IntPredicate holds = literal -> (model >> (literal >> 1) & 1) != (literal & 1);
                assertFalse(
                        IntStream.of(cdcl.core()).allMatch(holds)
                                && clauses.stream()
                                        .allMatch(clause -> IntStream.of(clause).anyMatch(holds)),
                        "seed " + seed);
            }
        }
        assertTrue(refuted > 100);
    }
}
