package org.bctsat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.bctsat.model.Assumption;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.RandomModels;
import org.bctsat.testing.RoomyModels;
import org.bctsat.testing.Samples;
import org.bctsat.testing.TableNetworks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CubesTest {
    /** Each solution is in one cube, and the cube's literals say the same about it as its assumptions. */
    @ParameterizedTest
    @EnumSource(names = {"AUTO", "LOG", "DIRECT", "PARTIAL_SUPPORT", "MDD_TSEITIN"})
    void everySolutionIsInExactlyOneCube(Encoding encoding) throws IOException {
        int split = 0;
        for (int seed = 0; seed < 100; seed++) {
            Model model = seed % 3 == 0 ? TableNetworks.random(new RandomModels(seed)) : new RoomyModels(seed).model();
            Options options = new Options().encoding(encoding).presolve(seed % 2 == 0);
            if (seed % 5 == 0) options.reformulation(Reformulation.FACTOR_DECOMPOSED);
            int most = 1 + seed % 13;
            Cubes cubes = Bctsat.compile(model, options).cubes(most);
            assertTrue(1 <= cubes.size() && cubes.size() <= most, "seed " + seed);
            List<String> icnf = icnf(cubes);
            List<List<Integer>> literals = numbers(icnf, "a ");
            for (List<Integer> solution : BruteForce.solutions(model)) {
                List<Boolean> inside = cubes.assumptions().stream()
                        .map(cube -> cube.stream().allMatch(assumption -> holds(assumption, solution)))
                        .toList();
                assertEquals(1, inside.stream().filter(is -> is).count(), "seed " + seed);
                Set<Integer> truths = trueLiterals(icnf, model, solution);
                assertEquals(
                        inside,
                        literals.stream()
                                .map(cube -> cube.stream().allMatch(literal -> isTrue(literal, truths)))
                                .toList(),
                        "seed " + seed);
            }
            if (cubes.size() > 2) split++;
        }
        assertTrue(split > 20, "too few models are split: " + split);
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
    void theCubesDoNotDependOnTheThreads() throws IOException {
        Model model = Samples.read(Samples.pigeons(7));
        assertEquals(
                icnf(Bctsat.compile(model, new Options().threads(1)).cubes(20)),
                icnf(Bctsat.compile(model, new Options().threads(3)).cubes(20)));
    }

    @Test
    void thereIsAtLeastOneCube() {
        Cnf cnf = Bctsat.compile(Samples.read(Samples.pigeons(2)));
        assertThrows(IllegalArgumentException.class, () -> cnf.cubes(0));
    }

    private static boolean holds(Assumption assumption, List<Integer> solution) {
        return assumption.values().contains(solution.get(assumption.variable().index()));
    }

    /** A Boolean that the solution's values do not name belongs to another value, and is false. */
    private static boolean isTrue(int literal, Set<Integer> truths) {
        return truths.contains(literal) || (literal < 0 && !truths.contains(-literal));
    }

    private static Set<Integer> trueLiterals(List<String> icnf, Model model, List<Integer> solution) {
        List<Integer> literals = new ArrayList<>();
        for (String line : icnf) {
            List<String> words = List.of(line.split(" ", -1));
            if (!line.startsWith("c value ")) continue;
            int value = solution.get(model.variable(words.get(2)).orElseThrow().index());
            if (Stream.of(words.get(3).split(",", -1)).anyMatch(range -> within(value, range)))
                words.stream().skip(4).map(Integer::valueOf).forEach(literals::add);
        }
        return Set.copyOf(literals);
    }

    private static boolean within(int value, String range) {
        String[] ends = range.split("\\.\\.", -1);
        return Integer.parseInt(ends[0]) <= value && value <= Integer.parseInt(ends[ends.length - 1]);
    }

    private static List<List<Integer>> numbers(List<String> lines, String prefix) {
        return lines.stream()
                .filter(line -> line.startsWith(prefix))
                .map(line -> Stream.of(line.substring(prefix.length()).split(" ", -1))
                        .map(Integer::valueOf)
                        .filter(literal -> literal != 0)
                        .toList())
                .toList();
    }

    private static List<String> icnf(Cubes cubes) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        cubes.writeIcnf(out);
        return out.toString(StandardCharsets.UTF_8).lines().toList();
    }
}
