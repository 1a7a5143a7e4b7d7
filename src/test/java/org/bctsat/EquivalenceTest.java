package org.bctsat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.cnf.Strength;
import org.bctsat.internal.encode.formula.StoredFormula;
import org.bctsat.internal.encode.formula.ValueMap;
import org.bctsat.internal.format.dimacs.CnfWriter;
import org.bctsat.internal.relation.tree.Reducer;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Model;
import org.bctsat.model.Operation;
import org.bctsat.model.Table;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.Cardinality;
import org.bctsat.testing.ClauseMutations;
import org.bctsat.testing.Compiled;
import org.bctsat.testing.ExhaustiveChecker;
import org.bctsat.testing.RandomCnf;
import org.bctsat.testing.RandomExpressions;
import org.bctsat.testing.RandomModels;
import org.bctsat.testing.RecordedCnf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Meaning and repair through the API, and proofs at sizes where listing solutions is hopeless. */
class EquivalenceTest {
    private static StrengthChecker checker(Strength... levels) {
        return new StrengthChecker(new Options().timeout(Duration.ofMinutes(10)), levels);
    }

    private static int[] upTo(int last) {
        return IntStream.rangeClosed(1, last).toArray();
    }

    private static Finding equivalence(StrengthReport report) {
        return report.equivalence().orElseThrow();
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "REFERENCE")
    void everyEncodingMeansItsConstraint(Encoding encoding) {
        for (long seed = 0; seed < 60; seed++) {
            Options options = new Options().timeout(Duration.ofMinutes(10)).encoding(encoding);
            Model model = new RandomModels(seed).oneConstraint(4);
            assertEquals(
                    Verdict.HOLDS,
                    equivalence(new StrengthChecker(options, Strength.WEAK_CONSISTENCY).check(model))
                            .verdict(),
                    "seed " + seed);
        }
    }

    @ParameterizedTest
    @EnumSource
    void soDoesEverySideConstraint(Operation operation) {
        for (long seed = 0; seed < 12; seed++) {
            RandomExpressions random = new RandomExpressions(seed, 0);
            random.model().add(random.condition(operation, 1));
            Finding finding = equivalence(checker(Strength.WEAK_CONSISTENCY).check(random.model()));
            assertEquals(Verdict.HOLDS, finding.verdict(), "seed " + seed + ": " + finding.witness());
        }
    }

    /** The files are our own, so their variables have several values and are found by the value map. */
    @Test
    void mutantsOfAFileGetTheVerdictsOfTheExhaustiveChecker() throws IOException {
        int wrong = 0;
        int tried = 0;
        for (int seed = 0; tried < 1000; seed++) {
            RandomModels random = new RandomModels(seed);
            Model model = random.oneConstraint(3);
            Encoding encoding = List.of(Encoding.values()).get(seed % Encoding.values().length);
            Compiled own = Compiled.of(model, encoding.implementation, Reducer.BY_AREA);
            int booleans = (int) own.cnf().size().variables();
            if (booleans > 14 || own.values().booleans().length == 0) continue;
            List<int[]> original =
                    own.cnf().clauses().stream().map(EquivalenceTest::array).toList();
            for (int mutant = 0; mutant < 8; mutant++, tried++) {
                List<int[]> clauses = ClauseMutations.mutate(original, booleans, random);
                ByteArrayOutputStream text = new ByteArrayOutputStream();
                StoredFormula formula = new RandomCnf(booleans, clauses, new int[0]).into(new StoredFormula(0));
                new CnfWriter(formula, own.values(), encoding.toString())
                        .writeDimacs(Set.copyOf(own.values().model().variables()), text);
                DimacsCnf cnf = DimacsCnf.read(new ByteArrayInputStream(text.toByteArray()), "mutant")
                        .against(model);
                ExhaustiveChecker oracle = new ExhaustiveChecker(booleans, clauses, cnf.inputs());
                StrengthReport report = checker().check(cnf);
                String message = "seed " + seed + ", mutant " + mutant;
                for (Strength level : Strength.values())
                    assertEquals(
                            oracle.holds(level) ? Verdict.HOLDS : Verdict.FAILS,
                            report.finding(level).verdict(),
                            message + ", " + level);
                boolean right = meansTheModel(clauses, booleans, own, model);
                assertEquals(
                        right ? Verdict.HOLDS : Verdict.FAILS,
                        equivalence(report).verdict(),
                        message);
                if (right) continue;
                wrong++;
                Witness witness = equivalence(report).witness().orElseThrow();
                assertEquals(witness.isAdmitted(), oracle.hasModel(array(witness.assumed())), message);
                if (!witness.tuple().isEmpty())
                    assertNotEquals(
                            witness.isAdmitted(),
                            BruteForce.solutions(model)
                                    .contains(List.copyOf(witness.tuple().values())),
                            message);
            }
        }
        assertTrue(wrong > 100 && wrong < 900, wrong + " mutants are wrong");
    }

    private static boolean meansTheModel(List<int[]> clauses, int booleans, Compiled own, Model model) {
        for (List<ValueMap.Meaning> meanings : own.values().meanings()) {
            List<int[]> valueless = Stream.concat(
                            clauses.stream(), meanings.stream().map(ValueMap.Meaning::denial))
                    .toList();
            if (new ExhaustiveChecker(booleans, valueless, new int[0]).hasModel()) return false;
        }
        RecordedCnf mutant = new RandomCnf(booleans, clauses, new int[0]).into(new RecordedCnf());
        return new Compiled(mutant, own.values(), own.formula()).solutions().equals(BruteForce.solutions(model));
    }

    /** Two vectors differ somewhere. In the order of the scope, the diagram has a node for each value of the first. */
    @Test
    void aTableWithStarsNeedsNoDiagram() {
        int length = 32;
        Table.Builder rows = Table.builder();
        for (int row = 0; row < 2 * length; row++) {
            Domain[] cells = Collections.nCopies(2 * length, Domain.all()).toArray(Domain[]::new);
            cells[row / 2] = Domain.of(row % 2);
            cells[length + row / 2] = Domain.of(1 - row % 2);
            rows.row(cells);
        }
        Model model = new Model();
        model.add(
                rows.allowed(),
                model.newArray("x", Domain.range(0, 1), 2 * length).variables());
        assertEquals(
                List.of("certificate"),
                equivalence(checker(Strength.DOMAIN_CONSISTENCY).check(model)).methods());
    }

    /** A Boolean for each partial sum, from the root down. The inputs must be taken layer by layer. */
    @Test
    void aDiagramOfAWeightedSumIsProved() {
        int inputs = 40;
        int limit = 150;
        Model model = new Model();
        RandomModels random = new RandomModels(1);
        IntBinaryOperator reached = (layer, total) -> inputs + 1 + layer * (limit + 1) + total;
        List<int[]> clauses = new ArrayList<>(List.of(new int[] {reached.applyAsInt(0, 0)}));
        Expression sum = Expression.of(0);
        for (int layer = 0; layer < inputs; layer++) {
            int weight = random.between(1, 20);
            sum = sum.plus(model.newVariable("x" + layer, Domain.range(0, 1)).times(weight));
            for (int total = 0; total <= limit; total++) {
                int here = reached.applyAsInt(layer, total);
                clauses.add(new int[] {-here, reached.applyAsInt(layer + 1, total)});
                clauses.add(
                        total + weight > limit
                                ? new int[] {-here, -layer - 1}
                                : new int[] {-here, -layer - 1, reached.applyAsInt(layer + 1, total + weight)});
            }
        }
        model.add(sum.le(limit));
        StrengthReport report = checker(Strength.DOMAIN_CONSISTENCY)
                .check(DimacsCnf.of(clauses, upTo(inputs)).against(model));
        assertEquals(Verdict.HOLDS, report.finding(Strength.DOMAIN_CONSISTENCY).verdict());
        assertEquals(Verdict.HOLDS, equivalence(report).verdict());
    }

    @Test
    void countersAndTotalizersAreProvedAtEveryLevel() {
        for (List<int[]> clauses : List.of(Cardinality.counter(80, 25), Cardinality.totalizer(80, 25, false))) {
            StrengthReport report =
                    checker().check(DimacsCnf.of(clauses, upTo(80)).against(Cardinality.model(80, 25)));
            assertEquals(
                    List.of("horn"),
                    report.finding(Strength.PROPAGATION_COMPLETENESS).methods());
            assertEquals(List.of("diagram"), equivalence(report).methods());
        }
    }

    @Test
    void aTotalizerThatIsNotHornIsProvedOnDiagrams() {
        StrengthReport report = checker(Strength.DOMAIN_CONSISTENCY)
                .check(DimacsCnf.of(Cardinality.totalizer(40, 13, true), upTo(40))
                        .against(Cardinality.model(40, 13)));
        assertEquals(
                List.of("diagram"), report.finding(Strength.DOMAIN_CONSISTENCY).methods());
        assertEquals(Verdict.HOLDS, equivalence(report).verdict());
    }

    @ParameterizedTest
    @CsvSource({"19, true, 20", "21, false, 21"})
    void aLimitThatIsOffByOneGivesATupleOnTheBorder(int meant, boolean admitted, int ones) {
        Witness witness = equivalence(checker(Strength.WEAK_CONSISTENCY)
                        .check(DimacsCnf.of(Cardinality.counter(60, 20), upTo(60))
                                .against(Cardinality.model(60, meant))))
                .witness()
                .orElseThrow();
        assertEquals(admitted, witness.isAdmitted());
        assertEquals(admitted, witness.repair().isPresent());
        assertEquals(
                ones,
                witness.tuple().values().stream().mapToInt(Integer::intValue).sum());
    }

    @Test
    void aPlantedWeaknessIsMendedByTheClauseThatWasSplit() {
        List<int[]> clauses = new ArrayList<>(Cardinality.counter(60, 20));
        int[] overflow = clauses.stream()
                .filter(clause -> clause[0] == -30 && clause[1] < 0)
                .findFirst()
                .orElseThrow();
        clauses.remove(overflow);
        for (int split : new int[] {5000, -5000}) clauses.add(new int[] {overflow[0], overflow[1], split});
        DimacsCnf weak = DimacsCnf.of(clauses, upTo(60));
        StrengthChecker checker = checker(Strength.DOMAIN_CONSISTENCY);
        List<Integer> missing = List.of(overflow[0], overflow[1]);
        assertEquals(
                missing,
                checker.check(weak)
                        .finding(Strength.DOMAIN_CONSISTENCY)
                        .witness()
                        .orElseThrow()
                        .repair()
                        .orElseThrow());
        Repair repair = checker.repair(weak);
        assertEquals(List.of(missing), repair.added());
        assertEquals(
                Verdict.HOLDS,
                repair.report().finding(Strength.DOMAIN_CONSISTENCY).verdict());
    }

    @ParameterizedTest
    @EnumSource
    void aRepairKeepsTheModelsAndReachesTheLevel(Strength level) {
        int mended = 0;
        for (long seed = 0; seed < 300; seed++) {
            RandomCnf cnf = RandomCnf.of(seed, 8);
            Repair repair = checker(level).repair(DimacsCnf.of(cnf.clauses(), cnf.inputs()));
            List<int[]> all = Stream.concat(
                            cnf.clauses().stream(), repair.added().stream().map(EquivalenceTest::array))
                    .toList();
            ExhaustiveChecker before = new ExhaustiveChecker(cnf.variables(), cnf.clauses(), cnf.inputs());
            ExhaustiveChecker after = new ExhaustiveChecker(cnf.variables(), all, cnf.inputs());
            assertEquals(before.models(), after.models(), "seed " + seed);
            assertTrue(after.holds(level), "seed " + seed);
            assertEquals(Verdict.HOLDS, repair.report().finding(level).verdict(), "seed " + seed);
            assertEquals(before.holds(level), repair.added().isEmpty(), "seed " + seed);
            if (!repair.added().isEmpty()) mended++;
        }
        assertTrue(mended >= 5, mended + " needed repair");
    }

    private static int[] array(List<Integer> literals) {
        return literals.stream().mapToInt(Integer::intValue).toArray();
    }
}
