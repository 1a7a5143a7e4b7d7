package org.bctsat.internal.solve.cdcl;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.IntStream;
import org.bctsat.internal.encode.formula.Assignment;
import org.bctsat.internal.encode.formula.Proof;
import org.bctsat.internal.encode.formula.StoredFormula;
import org.bctsat.internal.solve.sat.CdclSolver;
import org.bctsat.internal.solve.sat.Sat4jSolver;
import org.bctsat.internal.solve.sat.SatSolver;
import org.bctsat.internal.support.literal.LiteralCodes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reduction, vivification, elimination and restoring, forced every few conflicts. */
class RarePathsTest {
    /** Counts the steps, and checks each new clause by unit propagation over all that came before. */
    private static final class CheckedProof implements Proof {
        private final List<int[]> known = new ArrayList<>();
        private int deleted;

        @Override
        public void add(int[] literals, int count) {
            int[] clause = Arrays.copyOf(literals, count);
            IntSet falsified = new IntOpenHashSet(clause);
            known.add(clause);
            for (int size = -1; size < falsified.size(); ) {
                size = falsified.size();
                for (int[] earlier : known.subList(0, known.size() - 1)) {
                    int[] left = IntStream.of(earlier)
                            .filter(literal -> !falsified.contains(literal))
                            .distinct()
                            .toArray();
                    if (left.length == 0) return;
                    if (left.length == 1) falsified.add(-left[0]);
                }
            }
            throw new AssertionError(Arrays.toString(clause) + " does not follow");
        }

        @Override
        public void delete(int[] literals, int count) {
            IntSet clause = new IntOpenHashSet(literals, 0, count);
            int[] stored = known.stream()
                    .filter(other -> clause.equals(new IntOpenHashSet(other)))
                    .findFirst()
                    .orElseThrow();
            known.remove(stored);
            deleted++;
        }
    }

    private static int[] clause(Random random, int variables, int size) {
        return random.ints(size, 1, variables + 1)
                .map(variable -> random.nextBoolean() ? variable : -variable)
                .toArray();
    }

    /** Gates over the inputs and each other, and nearly enough clauses of three literals to leave no model. */
    private static List<int[]> formula(Random random, int inputs) {
        List<int[]> clauses = new ArrayList<>();
        for (int gate = inputs + 1; gate <= 2 * inputs; gate++) {
            int[] parts = clause(random, gate - 1, 3);
            int a = parts[0];
            int b = parts[1];
            int c = parts[2];
            clauses.addAll(List.of(
                    switch (random.nextInt(4)) {
                        case 0 -> new int[][] {{-gate, a}, {gate, -a}};
                        case 1 -> new int[][] {{-gate, -a, b}, {-gate, a, c}, {gate, -a, -b}, {gate, a, -c}};
                        default -> new int[][] {{-gate, a}, {-gate, b}, {gate, -a, -b}};
                    }));
        }
        for (int i = 0; i < 3.3 * inputs; i++) clauses.add(clause(random, inputs, 3));
        for (int i = 0; i < inputs; i++) clauses.add(clause(random, 2 * inputs, 4));
        return clauses;
    }

    @ParameterizedTest
    @CsvSource({"15, 1500", "40, 1000", "70, 60"})
    void answersModelsAndCoresAgreeWithSat4j(int inputs, int formulas) {
        int cores = 0;
        for (int seed = 0; seed < formulas; seed++) {
            Random random = new Random(seed);
            int variables = 2 * inputs;
            List<int[]> clauses = formula(random, inputs);
            try (SatSolver ours = new CdclSolver(new StoredFormula(variables), SmallThresholds.of(seed), step -> {});
                    SatSolver sat4j = new Sat4jSolver(new StoredFormula(variables), OptionalLong.empty(), step -> {})) {
                for (int round = 0, added = 0; round < 8; round++) {
                    for (; added < clauses.size(); added++) {
                        ours.addClause(clauses.get(added));
                        sat4j.addClause(clauses.get(added));
                    }
                    int[] assumptions = random.ints(1, variables + 1)
                            .distinct()
                            .limit(round % 4)
                            .map(variable -> random.nextBoolean() ? variable : -variable)
                            .toArray();
                    Optional<Assignment> model = ours.solve(assumptions);
                    if (model.isPresent()) {
                        assertTrue(model.get().satisfiesAll(assumptions), "seed " + seed);
                        for (int[] clause : clauses)
                            assertTrue(IntStream.of(clause).anyMatch(model.get()::satisfies), "seed " + seed);
                    } else {
                        int[] core = ours.core(assumptions);
                        assertTrue(IntList.of(assumptions).containsAll(IntList.of(core)), "seed " + seed);
                        assertFalse(sat4j.solve(core).isPresent(), "seed " + seed);
                        if (core.length < assumptions.length) cores++;
                    }
                    clauses.add(clause(random, variables, 2 + random.nextInt(3)));
                }
            }
        }
        assertTrue(cores > formulas / 20, "only " + cores + " cores left an assumption out");
    }

    @Test
    void everyDerivedClauseFollowsAndOnlyKnownOnesAreDeleted() {
        int deleted = 0;
        int eliminated = 0;
        for (int seed = 0; seed < 80; seed++) {
            Cdcl cdcl = new Cdcl(SmallThresholds.of(seed));
            CheckedProof proof = new CheckedProof();
            cdcl.prove(proof);
            for (int i = 0; i < 80; i++) cdcl.newLiteral();
            for (int[] clause : formula(new Random(seed), 40)) {
                proof.known.add(clause);
                cdcl.addClause(IntStream.of(clause)
                        .map(literal -> Literals.FIRST + LiteralCodes.of(literal))
                        .toArray());
            }
            if (cdcl.solve(Long.MAX_VALUE, Long.MAX_VALUE) == SearchOutcome.REFUTED) proof.add(new int[0], 0);
            else eliminated += cdcl.trail().variables() - cdcl.trail().size();
            deleted += proof.deleted;
        }
        assertTrue(
                deleted > 200 && eliminated > 200,
                deleted + " clauses deleted, " + eliminated + " variables eliminated");
    }
}
