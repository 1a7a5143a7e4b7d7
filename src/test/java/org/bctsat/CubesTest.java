package org.bctsat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.internal.encode.compile.ModelFormula;
import org.bctsat.internal.encode.formula.ValueMap;
import org.bctsat.model.Assumption;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.RandomModels;
import org.bctsat.testing.RecordedCnf;
import org.bctsat.testing.RoomyModels;
import org.bctsat.testing.Samples;
import org.bctsat.testing.TableNetworks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CubesTest {
    @ParameterizedTest
    @EnumSource(names = {"AUTO", "LOG", "DIRECT", "PARTIAL_SUPPORT", "MDD_TSEITIN"})
    void everySolutionIsInExactlyOneCube(Encoding encoding) throws IOException {
        int split = 0;
        for (int seed = 0; seed < 100; seed++) {
            Model model = seed % 3 == 0 ? TableNetworks.random(new RandomModels(seed)) : new RoomyModels(seed).model();
            Options options = new Options().encoding(encoding).presolve(seed % 2 == 0);
            if (seed % 5 == 0) options.reformulation(Reformulation.FACTOR_DECOMPOSED);
            if (assertShareOut(model, options, BruteForce.solutions(model), seed) > 2) split++;
        }
        assertTrue(split > 20, "too few models are split: " + split);
    }

    /** With these widths a variable has a literal for each value, order literals, or bits. */
    @ParameterizedTest
    @ValueSource(ints = {6, 90, 9000})
    void sideConstraintsAreSplitToo(int width) throws IOException {
        for (int seed = 0; seed < 8; seed++) {
            Model model = new Model();
            Variable x = model.newVariable("x", Domain.range(-seed, width).without(Domain.of(3)));
            Variable y = model.newVariable("y", Domain.range(0, width));
            int total = width - seed;
            model.add(x.plus(y).eq(total));
            if (seed % 2 == 0) model.minimise(y);
            List<List<Integer>> solutions = x.domain()
                    .values()
                    .filter(value -> value <= total && (value % (1 + width / 90) == 0 || Math.abs(value) < 9))
                    .mapToObj(value -> List.of(value, total - value))
                    .toList();
            Options options = new Options().encoding(seed % 3 == 0 ? Encoding.LOG : Encoding.AUTO);
            assertTrue(assertShareOut(model, options, solutions, seed + 3) > 3, "seed " + seed);
        }
    }

    @Test
    void onlyTheProjectionIsSplit() {
        Model model = Samples.read(Samples.pigeons(6));
        List<Variable> chosen = model.variables().subList(2, 4);
        Cubes cubes = Bctsat.compile(model).cubes(1000, chosen);
        assertEquals(6 * 5, cubes.size());
        assertTrue(cubes.assumptions().stream()
                .flatMap(List::stream)
                .allMatch(assumption -> chosen.contains(assumption.variable())));
    }

    @Test
    void lookingAheadPrefersTheVariableThatDecidesTheOthers() {
        Model model = TableNetworks.of(Domain.range(0, 1), "ab 00 01 10", "bc 00 01 10", "de 00 11", "ef 01 10");
        String name = Bctsat.compile(model, new Options().presolve(false))
                .cubes(2)
                .assumptions()
                .get(0)
                .get(0)
                .variable()
                .name();
        assertTrue(Set.of("d", "e", "f").contains(name), name);
    }

    @Test
    void aProblemThatLookingAheadRefutesIsOneEmptyCube() {
        assertEquals(
                List.of(List.of()),
                Bctsat.compile(Samples.read(Samples.pigeons(2))).cubes(8).assumptions());
    }

    @Test
    void thereIsAtLeastOneCube() {
        Cnf cnf = Bctsat.compile(Samples.read(Samples.pigeons(2)));
        assertThrows(IllegalArgumentException.class, () -> cnf.cubes(0));
    }

    /** Each solution is in one cube, by the assumptions and by the written literals alike. Returns the number of cubes. */
    private static int assertShareOut(Model model, Options options, Collection<List<Integer>> solutions, int seed)
            throws IOException {
        int most = 1 + seed % 13;
        Cubes cubes = Bctsat.compile(model, options).cubes(most);
        assertTrue(1 <= cubes.size() && cubes.size() <= most, "seed " + seed);
        Plan plan = options.snapshot();
        ModelFormula formula = ModelFormula.of(model, plan.settings(), plan.passes());
        RecordedCnf clauses = new RecordedCnf();
        formula.emit(clauses);
        ValueMap values = formula.valueMap();
        List<List<Integer>> written = writtenLiterals(cubes);
        for (List<Integer> solution : solutions) {
            List<Boolean> inside = cubes.assumptions().stream()
                    .map(cube -> cube.stream().allMatch(assumption -> holds(assumption, solution)))
                    .toList();
            assertEquals(1, inside.stream().filter(is -> is).count(), "seed " + seed);
            Set<Integer> known = clauses.propagate(model.variables().stream()
                            .flatMap(variable -> IntStream.of(code(values, variable, solution.get(variable.index())))
                                    .boxed())
                            .toList())
                    .orElseThrow();
            assertEquals(inside, written.stream().map(known::containsAll).toList(), "seed " + seed);
        }
        return cubes.size();
    }

    private static int[] code(ValueMap values, Variable variable, int value) {
        ValueMap.Digits digits = values.digits().get(variable);
        if (digits != null) return digits.number().code(value);
        return values.of(variable).stream()
                .filter(meaning -> meaning.values().contains(value))
                .findFirst()
                .orElseThrow()
                .literals();
    }

    private static boolean holds(Assumption assumption, List<Integer> solution) {
        return assumption.values().contains(solution.get(assumption.variable().index()));
    }

    private static List<List<Integer>> writtenLiterals(Cubes cubes) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        cubes.writeIcnf(out);
        return out.toString(StandardCharsets.UTF_8)
                .lines()
                .filter(line -> line.startsWith("a "))
                .map(line -> Stream.of(line.substring(2).split(" ", -1))
                        .map(Integer::valueOf)
                        .filter(literal -> literal != 0)
                        .toList())
                .toList();
    }
}
