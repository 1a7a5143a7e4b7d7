package org.bctsat.cnf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bctsat.testing.RandomCnf;
import org.bctsat.testing.RecordedCnf;
import org.junit.jupiter.api.Test;

class UnitPropagatorTest {
    @Test
    void agreesWithNaivePropagationThroughAssumptionsAndUndoing() {
        for (long seed = 0; seed < 1500; seed++) {
            RandomCnf cnf = RandomCnf.of(seed, 12);
            RecordedCnf naive = cnf.into(new RecordedCnf());
            UnitPropagator propagator = cnf.into(new UnitPropagator());
            Random random = new Random(seed);
            Deque<Integer> assumed = new ArrayDeque<>();
            for (int step = 0; step < 25; step++) {
                Optional<Set<Integer>> expected = naive.propagate(assumed);
                assertEquals(expected.isEmpty(), propagator.hasConflict(), "seed " + seed);
                if (expected.isPresent()) assertEquals(expected.get(), setOf(propagator.trail()), "seed " + seed);
                assertEveryStepHasItsClause(propagator, naive, assumed);
                int literal = (1 + random.nextInt(cnf.variables())) * (random.nextBoolean() ? 1 : -1);
                if (!assumed.isEmpty() && random.nextInt(5) < 2) {
                    assumed.pop();
                    propagator.undo();
                } else if (assumed.isEmpty() && random.nextInt(4) == 0) {
                    int[] late = {literal, 1 + random.nextInt(cnf.variables())};
                    naive.addClause(late);
                    propagator.addClause(late);
                } else {
                    assumed.push(literal);
                    assertEquals(naive.propagate(assumed).isPresent(), propagator.assume(literal));
                }
            }
        }
    }

    @Test
    void misuseIsRefused() {
        UnitPropagator propagator = new UnitPropagator();
        assertThrows(IllegalStateException.class, propagator::undo);
        assertThrows(IllegalArgumentException.class, () -> propagator.addClause(1, 0));
        propagator.assume(3);
        assertThrows(IllegalStateException.class, () -> propagator.addClause(1, 2));
        assertThrows(IllegalArgumentException.class, () -> propagator.reason(-3));
    }

    private static void assertEveryStepHasItsClause(
            UnitPropagator propagator, RecordedCnf cnf, Collection<Integer> assumed) {
        Set<Set<Integer>> clauses = cnf.clauses().stream().map(Set::copyOf).collect(Collectors.toSet());
        Set<Integer> earlier = new HashSet<>();
        for (int literal : propagator.trail()) {
            Set<Integer> reason =
                    propagator.reason(literal).map(UnitPropagatorTest::setOf).orElse(null);
            if (reason == null) assertTrue(assumed.contains(literal));
            else
                assertTrue(clauses.contains(reason)
                        && reason.contains(literal)
                        && reason.stream().allMatch(other -> other == literal || earlier.contains(-other)));
            earlier.add(literal);
        }
        propagator
                .conflict()
                .ifPresent(clause -> assertTrue(
                        clauses.contains(setOf(clause)) && IntStream.of(clause).allMatch(propagator::isFalse)));
    }

    private static Set<Integer> setOf(int[] literals) {
        return IntStream.of(literals).boxed().collect(Collectors.toSet());
    }
}
