package org.bctsat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.model.Assumption;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.RandomModels;
import org.junit.jupiter.api.Test;

class ConfiguratorTest {
    @Test
    void possibleValuesAndSmallestClashesAreThoseOfBruteForce() {
        int clashesOfSeveral = 0;
        for (long seed = 0; seed < 600; seed++) {
            RandomModels random = new RandomModels(seed);
            Model model = random.model();
            Set<List<Integer>> solutions = BruteForce.solutions(model);
            List<Assumption> choices = Stream.generate(() -> model.variables()
                            .get(random.between(0, model.variables().size() - 1))
                            .isNot(random.value()))
                    .limit(random.between(0, 7))
                    .toList();
            List<List<Integer>> left = satisfying(solutions, choices);
            Encoding encoding = seed % 2 == 0 ? Encoding.AUTO : Encoding.LOG;
            try (Configurator configurator = Bctsat.configurator(model, new Options().encoding(encoding))) {
                Optional<Map<Variable, Domain>> possible =
                        configurator.possibleValues(choices.toArray(Assumption[]::new));
                Optional<List<Assumption>> clash = configurator.smallestClash(choices.toArray(Assumption[]::new));
                assertEquals(left.isEmpty(), possible.isEmpty(), "seed " + seed);
                assertEquals(left.isEmpty(), clash.isPresent(), "seed " + seed);
                if (clash.isPresent()) {
                    assertEquals(List.of(), satisfying(solutions, clash.get()), "seed " + seed);
                    assertEquals(
                            fewestThatClash(solutions, choices), clash.get().size(), "seed " + seed);
                    if (clash.get().size() > 1) clashesOfSeveral++;
                    continue;
                }
                for (Variable variable : model.variables()) {
                    Domain taken = Domain.of(left.stream()
                            .mapToInt(tuple -> tuple.get(variable.index()))
                            .toArray());
                    assertEquals(taken, possible.get().get(variable), "seed " + seed);
                }
            }
        }
        assertTrue(clashesOfSeveral > 20);
    }

    /** Three variables that all differ: arc consistency does not see that only z can be 2. */
    @Test
    void searchRulesOutWhatPropagationKeeps() {
        Model model = new Model();
        Variable x = model.newVariable("x", Domain.range(0, 1));
        Variable y = model.newVariable("y", Domain.range(0, 1));
        Variable z = model.newVariable("z", Domain.range(0, 2));
        Variable free = model.newVariable("free", Domain.all());
        Table differ = Table.forbidding(new int[][] {{0, 0}, {1, 1}});
        model.add(differ, x, y);
        model.add(differ, x, z);
        model.add(differ, y, z);
        // Presolve would see that the three are a permutation.
        Cnf cnf = Bctsat.compile(model, new Options().presolve(false));
        assertEquals(z.domain(), cnf.propagator().arcConsistency().orElseThrow().get(z));
        assertFalse(cnf.propagator().smallestClash(z.isNot(2)).isPresent());
        try (Configurator configurator = Bctsat.configurator(model, new Options().presolve(false))) {
            Map<Variable, Domain> possible =
                    configurator.possibleValues(free.isNot(5)).orElseThrow();
            assertEquals(Domain.of(2), possible.get(z));
            assertEquals(Domain.of(5).complement(), possible.get(free));
            assertEquals(Optional.of(List.of(z.isNot(2))), configurator.smallestClash(x.is(0), z.isNot(2), y.is(0)));
        }
    }

    private static int fewestThatClash(Set<List<Integer>> solutions, List<Assumption> choices) {
        return IntStream.range(0, 1 << choices.size())
                .filter(subset -> satisfying(
                                solutions,
                                IntStream.range(0, choices.size())
                                        .filter(i -> (subset >> i & 1) == 1)
                                        .mapToObj(choices::get)
                                        .toList())
                        .isEmpty())
                .map(Integer::bitCount)
                .min()
                .orElseThrow();
    }

    private static List<List<Integer>> satisfying(Set<List<Integer>> solutions, List<Assumption> choices) {
        return solutions.stream()
                .filter(tuple -> choices.stream()
                        .allMatch(choice -> choice.values()
                                .contains(tuple.get(choice.variable().index()))))
                .toList();
    }
}
