package org.bctsat;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bctsat.cnf.Strength;
import org.bctsat.error.LimitException;
import org.bctsat.model.Automaton;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Model;
import org.bctsat.model.Operation;
import org.bctsat.model.Solution;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.DratChecker;
import org.bctsat.testing.RandomExpressions;
import org.bctsat.testing.RandomModels;
import org.bctsat.testing.Samples;
import org.bctsat.testing.TableNetworks;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ProverTest {
    private static final int SEEDS = 24;

    @TempDir
    Path folder;

    static Stream<Named<Options>> ways() {
        return Stream.of(
                        Encoding.named().stream()
                                .map(named -> Named.of(named.toString(), new Options().encoding(named))),
                        Stream.of(
                                        Strength.WEAK_CONSISTENCY,
                                        Strength.DOMAIN_CONSISTENCY,
                                        Strength.PROPAGATION_COMPLETENESS)
                                .map(level -> Named.of(level.toString(), new Options().strength(level))),
                        Stream.of(
                                Named.of("fastest", new Options()),
                                Named.of("defined", new Options().definedAuxiliaries(true))))
                .flatMap(some -> some);
    }

    @ParameterizedTest
    @MethodSource("ways")
    void everyWrittenClauseIsDerived(Options options) throws IOException {
        for (int seed = 0; seed < SEEDS; seed++) {
            RandomModels random = new RandomModels(seed);
            Model model = switch (seed % 4) {
                case 0 -> random.model();
                case 1 -> random.oneConstraint(5);
                case 2 -> TableNetworks.mixed(random);
                default -> roomy(random);
            };
            options.threads(1).presolve(seed % 3 > 0).reduction(inTurn(Reduction.values(), seed));
            assertEquals(
                    List.of(), assertDerived(model, options, "seed " + seed).uncompiled(), "seed " + seed);
        }
    }

    @Test
    void thePartsOfPrimeImplicatesAreDerived() throws IOException {
        Model model = new Model();
        List<Variable> bits = model.newArray("b", Domain.range(0, 1), 9).variables();
        Table.Builder even = Table.builder();
        for (int row = 0; row < 256; row++) {
            for (int bit = 0; bit < 8; bit++) even.cell(row >> bit & 1);
            even.cell(Integer.bitCount(row) & 1).endRow();
        }
        model.add(even.allowed(), bits);
        Options options = new Options().strength(Strength.DOMAIN_CONSISTENCY);
        String method = Bctsat.compile(model, options).relations().get(0).encoding();
        assertTrue(method.contains("of parts"), method);
        assertEquals(List.of(), assertDerived(model, options, method).uncompiled());
    }

    /** Every domain counts as wide, and every diagram as large enough to share. */
    @Test
    void cutDomainsAndSharedDiagramsAreDerived() throws IOException {
        Options options = new Options()
                .tune("pass.diagrams.narrow", "1")
                .tune("pass.shared-diagrams.least", "0")
                .tune("pass.shared-diagrams.use", "0");
        for (int seed = 0; seed < 2 * SEEDS; seed++) {
            RandomModels random = new RandomModels(seed);
            Model model = seed % 2 == 0 ? random.model() : roomy(random);
            List<Variable> reversed = new ArrayList<>(model.constraints().get(0).scope());
            Collections.reverse(reversed);
            model.add(model.constraints().get(0).relation(), reversed);
            assertEquals(
                    List.of(), assertDerived(model, options, "seed " + seed).uncompiled(), "seed " + seed);
        }
    }

    @Test
    void relationsPastTheLimitsKeepTheirReferenceClauses() throws IOException {
        int skipped = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Model model = roomy(new RandomModels(seed));
            Options options = new Options().tune("proof.scans", "0");
            skipped +=
                    assertDerived(model, options, "seed " + seed).uncompiled().size();
        }
        assertTrue(skipped > 0, skipped + " skipped");
    }

    /** The search takes many conflicts, on automata that are not compiled. */
    @Test
    void theSearchOnReferenceClausesIsInTheProof() throws IOException {
        int refuted = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            RandomModels random = new RandomModels(seed);
            Model model = new Model();
            List<Variable> x = model.newArray("x", Domain.range(0, 2), 7).variables();
            for (int sums = 0; sums < 3; sums++) {
                Expression sum = Expressions.sum(x.stream()
                        .map(term -> term.times(random.between(-5, 5)))
                        .toList());
                model.add(sum.eq(random.between(-6, 6)));
            }
            if (assertAnswered(model, new Options().tune("proof.scans", "0"), "seed " + seed)) refuted++;
        }
        assertTrue(refuted > SEEDS / 4 && refuted < SEEDS, refuted + " refuted");
    }

    @Test
    void answersAreRightAndRefutationsCheck() throws IOException {
        int refuted = 0;
        for (int seed = 0; seed < 4 * SEEDS; seed++) {
            RandomModels random = new RandomModels(seed);
            Model model = seed % 2 == 0 ? random.model() : TableNetworks.random(random);
            if (assertAnswered(model, new Options().presolve(seed % 3 > 0), "seed " + seed)) refuted++;
        }
        assertTrue(refuted > SEEDS / 2, refuted + " refuted");
    }

    @Test
    void sideConstraintsAndOptimaAreProved() throws IOException {
        for (int seed = 0; seed < 3 * SEEDS; seed++) {
            RandomExpressions random = new RandomExpressions(seed, 0);
            Model model = random.model();
            model.add(random.condition(inTurn(Operation.values(), seed), 2));
            if (seed % 2 == 0) model.maximise(random.number(2));
            if (seed % 6 == 0) model.thenMinimise(random.number(1));
            if (seed % 2 == 1) {
                assertAnswered(model, new Options(), "seed " + seed);
                continue;
            }
            Comparator<List<Long>> order = Comparator.<List<Long>, Long>comparing(costs -> -costs.get(0))
                    .thenComparing(costs -> costs.get(costs.size() - 1));
            Optional<List<Long>> best = random.solutions().stream()
                    .map(Solution::costs)
                    .filter(costs -> !costs.isEmpty())
                    .min(order);
            assertEquals(best, solve(model, new Options().threads(1)).solution().map(Solution::costs), "seed " + seed);
            assertTrue(DratChecker.refutes(lines("p.cnf"), lines("p.drat")), "seed " + seed);
        }
    }

    @Test
    void exactlyTheConstraintsOfOtherKindsAreTrusted() throws IOException {
        Model model = new Model();
        List<Variable> x = model.newArray("x", Domain.range(0, 7), 8).variables();
        Variable wide = model.newVariable("wide", Domain.range(0, 1_000_000));
        model.add(Expressions.allDifferent(x.subList(0, 6)));
        model.add(Expressions.sum(x).le(40));
        model.add(x.stream()
                .map(variable -> variable.eq(1))
                .reduce(Expression::or)
                .orElseThrow());
        Constraint largest = model.add(Expressions.maximum(x).eq(x.get(0)));
        Constraint ofWide = model.add(wide.eq(x.get(0).times(1000)));
        Solution found = solve(model, new Options()).solution().orElseThrow();
        assertEquals(1000 * found.value(x.get(0)), found.value(wide));
        model.add(Table.allowing(new int[] {0}), x.get(0));
        assertEquals(List.of(largest, ofWide), solve(model, new Options()).trusted());
        assertEquals(
                2,
                lines("p.cnf").stream()
                        .filter(line -> line.startsWith("c trusted "))
                        .count());
        assertTrue(DratChecker.refutes(lines("p.cnf"), lines("p.drat")));
    }

    /** It has 2^40 words and 2^20 sets of states, so a proof that went through either would not end. */
    @ParameterizedTest
    @MethodSource("treeWays")
    void theProofGrowsWithTheAutomatonAndNotWithItsWords(Options options) throws IOException {
        Automaton.Builder twentiethLast = Automaton.startingAt("wait")
                .transition("wait", Domain.range(0, 2), "wait")
                .transition("wait", 1, "1")
                .accepting("20");
        for (int read = 1; read < 20; read++) twentiethLast.transition("" + read, Domain.range(0, 2), "" + (read + 1));
        Model model = new Model();
        List<Variable> x = model.newArray("x", Domain.range(0, 2), 40).variables();
        model.add(twentiethLast.transition("20", 2, "20").build(), x);
        model.add(Expressions.sum(x.subList(0, 24)).eq(9));
        ProofReport report = new Prover(model, options.tune("proof.work", "20000000"))
                .encode(new ByteArrayOutputStream(), folder.resolve("p.cnf"), folder.resolve("p.drat"));
        assertEquals(List.of(), report.uncompiled());
    }

    /** Those that do not determinise. */
    static Stream<Named<Options>> treeWays() {
        return ways().filter(way -> !way.getName().matches("mdd.*|defined"));
    }

    @Test
    void aStoppedRunLeavesTheOlderFiles() throws IOException {
        Files.writeString(folder.resolve("p.drat"), "older");
        Model model = Samples.read(Samples.pigeons(20));
        assertThrows(LimitException.class, () -> solve(model, new Options().timeout(Duration.ofMillis(500))));
        assertEquals(List.of("p.drat"), Samples.filesIn(folder));
        assertEquals(List.of("older"), lines("p.drat"));
    }

    /** Relations that are large enough for the rules and for factoring to have something to do. */
    private static Model roomy(RandomModels random) {
        Model model = new Model();
        int values = random.between(3, 6);
        List<Variable> x = model.newArray("x", Domain.range(0, values - 1), random.between(2, 5))
                .variables();
        Table.Builder rows = Table.builder();
        for (int row = random.between(5, 25); row > 0; row--) {
            for (int column = 0; column < x.size(); column++) {
                int low = random.between(0, values - 1);
                rows.cell(Domain.range(low, low + Math.max(0, random.between(-4, 2))));
            }
            rows.endRow();
        }
        model.add(random.between(0, 3) > 0 ? rows.allowed() : rows.forbidden(), x);
        Automaton.Builder automaton = Automaton.startingAt("0").accepting("0", "1");
        for (int move = 0; move < 4 * values; move++)
            automaton.transition("" + random.between(0, 3), random.between(0, values - 1), "" + random.between(0, 3));
        model.add(automaton.build(), x);
        return model;
    }

    /** Each step is checked, also where the model has solutions, and the steps leave all of the compiled clauses. */
    private ProofReport assertDerived(Model model, Options options, String name) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ProofReport report = new Prover(model, options).encode(out, folder.resolve("p.cnf"), folder.resolve("p.drat"));
        DratChecker checker = new DratChecker(lines("p.cnf"));
        assertTrue(checker.follows(lines("p.drat")), name);
        for (Set<Integer> clause :
                DratChecker.clauses(out.toString(UTF_8).lines().toList()))
            assertTrue(checker.has(clause), name + ": " + clause);
        return report;
    }

    /** Whether it was refuted. */
    private boolean assertAnswered(Model model, Options options, String name) throws IOException {
        Files.deleteIfExists(folder.resolve("p.drat"));
        Optional<Solution> found = solve(model, options.threads(1)).solution();
        Set<List<Integer>> solutions = BruteForce.solutions(model);
        assertEquals(solutions.isEmpty(), found.isEmpty(), name);
        if (found.isEmpty()) {
            assertTrue(DratChecker.refutes(lines("p.cnf"), lines("p.drat")), name);
        } else {
            assertTrue(solutions.contains(found.get().values(model.variables())), name);
            assertFalse(Files.exists(folder.resolve("p.drat")), name);
        }
        return found.isEmpty();
    }

    private ProofReport solve(Model model, Options options) throws IOException {
        return new Prover(model, options).solve(folder.resolve("p.cnf"), folder.resolve("p.drat"), better -> {});
    }

    private static <T> T inTurn(T[] choices, int seed) {
        return choices[seed % choices.length];
    }

    private List<String> lines(String name) throws IOException {
        return Files.readAllLines(folder.resolve(name));
    }
}
