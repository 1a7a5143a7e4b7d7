package org.bctsat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bctsat.cnf.CnfSize;
import org.bctsat.cnf.Strength;
import org.bctsat.error.LimitException;
import org.bctsat.internal.encode.compile.Compilation;
import org.bctsat.internal.encode.compile.ModelFormula;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Relation;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.Compiled;
import org.bctsat.testing.RandomModels;
import org.bctsat.testing.RecordedCnf;
import org.bctsat.testing.RoomyModels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Prime implicates, the cap on auxiliaries, and defined auxiliaries. */
class SmallRelationsTest {
    private static final int[] PRESENT = {12, 5, 6, 11, 9, 0, 10, 13, 3, 14, 15, 8, 4, 7, 1, 2};

    private static boolean fullAdder(int bits) {
        return Integer.bitCount(bits & 7) == bits >> 3;
    }

    private static boolean fourBitAdder(int bits) {
        return ((bits + (bits >> 4)) & 15) == bits >> 8;
    }

    private static boolean differences(int bits) {
        return IntStream.range(0, 16).anyMatch(x -> (PRESENT[x] ^ PRESENT[x ^ (bits & 15)]) == bits >> 4);
    }

    private static Options fewestClauses() {
        return new Options().strength(Strength.WEAK_CONSISTENCY).auxiliaries(0);
    }

    @Test
    void coversHaveTheKnownFewestClauses() {
        assertEquals(new CnfSize(0, 1, 6), size(booleans(6, bits -> bits > 0), fewestClauses()));
        assertEquals(
                10,
                size(booleans(5, SmallRelationsTest::fullAdder), fewestClauses())
                        .clauses());
        assertEquals(
                36,
                size(booleans(8, SmallRelationsTest::differences), fewestClauses())
                        .clauses());
    }

    @Test
    void addersAreNoLargerThanTheirPublishedPropagationCompleteEncodings() {
        Options complete = new Options().strength(Strength.PROPAGATION_COMPLETENESS);
        assertEquals(new CnfSize(0, 14, 44), size(booleans(5, SmallRelationsTest::fullAdder), complete));
        CnfSize wide = size(booleans(12, SmallRelationsTest::fourBitAdder), complete.auxiliaries(3));
        assertEquals(3, wide.variables());
        assertTrue(wide.clauses() <= 43, wide.toString());
    }

    @Test
    void partsArePropagationCompleteUnderEveryCap() {
        for (Model model : List.of(
                booleans(8, bits -> Integer.bitCount(bits) % 3 == 1),
                booleans(9, bits -> ((bits + (bits >> 3)) & 7) == bits >> 6))) {
            for (int cap : new int[] {1, 3, 100}) {
                Options options = new Options()
                        .strength(Strength.PROPAGATION_COMPLETENESS)
                        .auxiliaries(cap);
                assertTrue(size(model, options).variables() <= cap);
                assertHolds(Strength.PROPAGATION_COMPLETENESS, model, options, "cap " + cap);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"WEAK_CONSISTENCY", "DOMAIN_CONSISTENCY", "PROPAGATION_COMPLETENESS"})
    void aCapKeepsTheSolutionsAndTheStrength(Strength level) {
        for (long seed = 0; seed < 120; seed++) {
            Model model = oneConstraint(seed);
            int cap = (int) (seed % 3);
            Options options = quick().strength(level).auxiliaries(cap);
            assertTrue(size(model, options).variables() <= cap, "seed " + seed);
            assertEquals(BruteForce.solutions(model), compiled(model, options).solutions(), "seed " + seed);
            assertHolds(level, model, options, "seed " + seed);
        }
    }

    @Test
    void withoutATruthTableNoAuxiliariesStillKeepTheSolutions() {
        for (long seed = 0; seed < 200; seed++) {
            Model model = oneConstraint(seed);
            Options options = fewestClauses().tune("auto.primes-points", "0").tune("auto.canonical-points", "0");
            assertEquals(0, size(model, options).variables(), "seed " + seed);
            assertEquals(BruteForce.solutions(model), compiled(model, options).solutions(), "seed " + seed);
        }
    }

    @Test
    void aWideAtMostOneWithoutAuxiliariesIsItsPairs() {
        assertEquals(new CnfSize(0, 1225, 2450), size(over(Bctsat.expression("0* 1? 0*"), 50, 2), fewestClauses()));
    }

    @Test
    void rulesAboutShortRunsNeedOnlyTheirWindowsWithoutAuxiliaries() {
        // Blocks of at least two: 010 is forbidden at 98 places, 10 at the start and 01 at the end.
        assertEquals(new CnfSize(0, 100, 298), size(over(Bctsat.expression("(0 | 1 1+)*"), 100, 2), fewestClauses()));
    }

    @Test
    void aCapThatCannotBeMetIsRefused() {
        Model parity = over(Bctsat.expression("0* (1 0* 1 0*)*"), 60, 2);
        for (Options options : List.of(
                quick().auxiliaries(0).tune("auto.capped-steps", "10000"),
                new Options().encoding(Encoding.SUPPORT).auxiliaries(5))) {
            LimitException refusal = assertThrows(LimitException.class, () -> size(parity, options));
            assertEquals(LimitException.Limit.AUXILIARIES, refusal.limit());
        }
    }

    @Test
    void definedAuxiliariesLeaveOneModelForEachSolution() {
        List<Options> choices = List.of(
                quick().fastestStrength(),
                quick().strength(Strength.WEAK_CONSISTENCY),
                quick().strength(Strength.PROPAGATION_COMPLETENESS));
        for (long seed = 0; seed < 180; seed++) {
            Model model = oneConstraint(seed);
            Options options = choices.get((int) (seed % 3)).definedAuxiliaries(true);
            options.tune("auto.primes-points", seed % 4 < 2 ? "0" : "4096");
            options.tune("auto.canonical-points", seed % 5 < 3 ? "0" : "4096");
            Compiled compiled = compiled(model, options);
            Set<List<Integer>> solutions = BruteForce.solutions(model);
            assertEquals(solutions, compiled.solutions(), "seed " + seed);
            for (List<Integer> solution : solutions.stream().limit(5).toList())
                assertDetermined(compiled.cnf(), compiled.literals(solution), "seed " + seed);
        }
    }

    private static void assertDetermined(RecordedCnf cnf, List<Integer> inputs, String message) {
        Set<Integer> implied = cnf.propagate(inputs).orElseThrow();
        for (int variable = 1; variable <= cnf.size().variables(); variable++) {
            if (implied.contains(variable) || implied.contains(-variable)) continue;
            assertTrue(
                    !cnf.isSatisfiable(RecordedCnf.with(implied, variable))
                            || !cnf.isSatisfiable(RecordedCnf.with(implied, -variable)),
                    message);
        }
    }

    @Test
    void everySpellingGivesTheSameClauses() {
        for (long seed = 0; seed < 120; seed++) {
            Model model = oneConstraint(seed);
            List<Domain> domains =
                    model.variables().stream().map(Variable::domain).toList();
            if (!model.constraints().get(0).scope().equals(model.variables())) continue;
            Set<List<Integer>> solutions = BruteForce.solutions(model);
            List<List<Integer>> tuples = new ArrayList<>(BruteForce.tuples(domains));
            Collections.shuffle(tuples, new Random(seed));
            Table.Builder allowed = Table.builder();
            Table.Builder forbidden = Table.builder();
            for (List<Integer> tuple : tuples) {
                (solutions.contains(tuple) ? allowed : forbidden)
                        .row(tuple.stream().mapToInt(Integer::intValue).toArray());
            }
            Options options = seed % 3 == 0
                    ? quick().fastestStrength()
                    : quick().strength(seed % 3 == 1 ? Strength.WEAK_CONSISTENCY : Strength.DOMAIN_CONSISTENCY);
            for (Relation spelling : List.of(allowed.allowed(), forbidden.forbidden())) {
                Model other = model.withoutConstraints();
                other.add(spelling, model.variables());
                assertEquals(
                        compiled(model, options).cnf().clauses(),
                        compiled(other, options).cnf().clauses(),
                        "seed " + seed);
            }
        }
    }

    @Test
    void onlyACapOnAuxiliariesBuysALongSearchForPrimes() {
        Model model = booleans(8, SmallRelationsTest::differences);
        assertTrue(method(model, weak()).contains("prime"));
        for (String limit : List.of("auto.primes-points.uncapped", "auto.primes-steps")) {
            assertFalse(method(model, weak().tune(limit, "10")).contains("prime"), limit);
            assertTrue(method(model, weak().tune(limit, "10").auxiliaries(0)).contains("prime"), limit);
        }
    }

    private static Options weak() {
        return new Options().strength(Strength.WEAK_CONSISTENCY);
    }

    private static String method(Model model, Options options) {
        return compilation(model, options).groups().get(0).relation().method();
    }

    private static Options quick() {
        return new Options().threads(1).tune("auto.primes-allowance", "2000").tune("auto.allowance", "2000");
    }

    private static void assertHolds(Strength level, Model model, Options options, String message) {
        StrengthReport report = new StrengthChecker(options, level).check(model);
        assertEquals(Verdict.HOLDS, report.finding(level).verdict(), message);
    }

    private static Model oneConstraint(long seed) {
        return seed % 2 == 0 ? new RandomModels(seed).oneConstraint(4) : new RoomyModels(seed).oneConstraint();
    }

    private static Compiled compiled(Model model, Options options) {
        ModelFormula formula = new ModelFormula(model, compilation(model, options));
        RecordedCnf cnf = new RecordedCnf();
        formula.emit(cnf);
        return new Compiled(cnf, formula.valueMap(), formula);
    }

    private static Compilation compilation(Model model, Options options) {
        return Compilation.of(model.constraints(), options.snapshot().settings());
    }

    private static CnfSize size(Model model, Options options) {
        return compilation(model, options).groups().get(0).size();
    }

    /** The first column is the lowest bit. */
    private static Model booleans(int width, IntPredicate allowed) {
        int[][] rows = IntStream.range(0, 1 << width)
                .filter(allowed)
                .mapToObj(bits ->
                        IntStream.range(0, width).map(i -> bits >> i & 1).toArray())
                .toArray(int[][]::new);
        return over(Table.allowing(rows), width, 2);
    }

    private static Model over(Relation relation, int arity, int values) {
        Model model = new Model();
        for (int i = 0; i < arity; i++) model.newVariable("x" + i, Domain.range(0, values - 1));
        model.add(relation, model.variables());
        return model;
    }
}
