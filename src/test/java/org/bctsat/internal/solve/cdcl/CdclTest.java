package org.bctsat.internal.solve.cdcl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.internal.encode.formula.StoredFormula;
import org.bctsat.internal.solve.sat.Sat4jSolver;
import org.bctsat.internal.solve.sat.SatSolver;
import org.bctsat.internal.support.literal.LiteralCodes;
import org.junit.jupiter.api.Test;

class CdclTest {
    private static int[] clause(Random random, int variables, int size) {
        return random.ints(size, 1, variables + 1)
                .map(variable -> random.nextBoolean() ? variable : -variable)
                .toArray();
    }

    /** A clause that outlived its subproblem would refute a later one that has a model. */
    @Test
    void eachSubproblemHasTheAnswerThatSat4jGivesUnderAssumptions() {
        int variables = 70;
        long conflicts = 0;
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            Cdcl cdcl = new Cdcl(SmallThresholds.of(seed));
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
        return Literals.FIRST + LiteralCodes.of(literal);
    }

    @Test
    void aCoreIsASubsetOfTheAssumptionsThatHasNoModel() {
        int refuted = 0;
        for (int seed = 0; seed < 500; seed++) {
            Random random = new Random(seed);
            Cdcl cdcl = new Cdcl(SmallThresholds.of(seed));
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
