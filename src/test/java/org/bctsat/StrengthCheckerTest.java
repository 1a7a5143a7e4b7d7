package org.bctsat;

import static org.bctsat.cnf.Strength.DOMAIN_CONSISTENCY;
import static org.bctsat.cnf.Strength.PARTIAL_WEAK_CONSISTENCY;
import static org.bctsat.cnf.Strength.PROPAGATION_COMPLETENESS;
import static org.bctsat.cnf.Strength.UNIT_REFUTATION_COMPLETENESS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.cnf.Strength;
import org.bctsat.internal.relation.tree.Reducer;
import org.bctsat.model.Domain;
import org.bctsat.model.Mdd;
import org.bctsat.model.Model;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.bctsat.testing.Compiled;
import org.bctsat.testing.NaiveChecker;
import org.bctsat.testing.RandomCnf;
import org.bctsat.testing.RandomModels;
import org.bctsat.testing.RecordedCnf;
import org.bctsat.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class StrengthCheckerTest {
    /** So long that no verdict here depends on the machine. */
    private static Options patient() {
        return new Options().timeout(Duration.ofMinutes(10));
    }

    @Test
    void agreesWithTheNaiveCheckerAndItsWitnessesAreMinimal() {
        StrengthChecker checker = new StrengthChecker(patient());
        Set<List<Verdict>> patterns = new HashSet<>();
        for (long seed = 0; seed < 2500; seed++) {
            RandomCnf cnf = RandomCnf.of(seed, 5);
            NaiveChecker naive = cnf.naive();
            StrengthReport report = checker.check(cnf.clauses(), cnf.inputs());
            for (Strength level : Strength.values()) {
                assertEquals(
                        naive.holds(level) ? Verdict.HOLDS : Verdict.FAILS,
                        report.finding(level).verdict(),
                        level + ", seed " + seed);
                report.finding(level).witness().ifPresent(witness -> assertMinimal(witness, level, naive));
            }
            patterns.add(report.levels().values().stream().map(Finding::verdict).toList());
        }
        assertTrue(patterns.size() >= 7, "the CNFs tell too few levels apart: " + patterns);
    }

    @Test
    void example101OfTheThesis() {
        StrengthReport report = new StrengthChecker(patient())
                .check(List.of(new int[] {1, 2}, new int[] {-2, 3}, new int[] {1, -3}), new int[] {1, 2});
        assertEquals(Verdict.HOLDS, report.finding(UNIT_REFUTATION_COMPLETENESS).verdict());
        assertEquals(
                "assume nothing; then 1 must hold, yet propagation does not set it",
                report.finding(DOMAIN_CONSISTENCY).witness().orElseThrow().toString());
    }

    /** Without a clause that the rest imply, the same function is encoded, and only strength can suffer. */
    @ParameterizedTest
    @EnumSource(names = {"SUPPORT", "MDD_COMPLETE_PATH"})
    void noticesExactlyWhenANeededClauseIsRemoved(Encoding encoding) {
        Compiled compiled =
                Compiled.of(Bctsat.read(Samples.file("witness.xml")), encoding.implementation, Reducer.BY_AREA);
        List<List<Integer>> clauses = compiled.cnf().clauses();
        int needed = 0;
        for (int removed = 0; removed < clauses.size(); removed++) {
            List<Integer> clause = clauses.get(removed);
            List<int[]> rest = new ArrayList<>(clauses.stream()
                    .map(each -> each.stream().mapToInt(Integer::intValue).toArray())
                    .toList());
            rest.remove(removed);
            RecordedCnf cnf =
                    new RandomCnf((int) compiled.cnf().size().variables(), rest, new int[0]).into(new RecordedCnf());
            if (cnf.isSatisfiable(clause.stream().map(literal -> -literal).toList())) continue;
            boolean stillPropagates = clause.stream()
                    .allMatch(literal -> cnf.propagate(clause.stream()
                                    .filter(other -> !other.equals(literal))
                                    .map(other -> -other)
                                    .toList())
                            .map(known -> known.contains(literal))
                            .orElse(true));
            if (!stillPropagates) needed++;
            StrengthReport report = new StrengthChecker(patient(), PROPAGATION_COMPLETENESS)
                    .check(rest, compiled.values().booleans());
            assertEquals(
                    stillPropagates ? Verdict.HOLDS : Verdict.FAILS,
                    report.finding(PROPAGATION_COMPLETENESS).verdict(),
                    "without " + clause);
        }
        assertTrue(needed > 0);
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"LOG", "DIRECT", "REFERENCE"})
    void everyEncodingIsProvedToHaveItsDeclaredStrength(Encoding encoding) {
        for (long seed = 0; seed < 120; seed++) {
            Options options = patient().encoding(encoding).reduction(seed % 3 == 0 ? Reduction.NONE : Reduction.AREA);
            StrengthReport report = new StrengthChecker(
                            options, encoding.strength().toArray(Strength[]::new))
                    .check(new RandomModels(seed).oneConstraint(4));
            for (Strength level : encoding.strength())
                assertEquals(
                        Verdict.HOLDS,
                        report.finding(level).verdict(),
                        level + ", seed " + seed + ": " + report.finding(level).witness());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MDD_MINIMAL    | PARTIAL_WEAK_CONSISTENCY     | 23  | 00 10
            MDD_GENMINISAT | PARTIAL_WEAK_CONSISTENCY     | 33  | 00 10 21
            MDD_TSEITIN    | DOMAIN_CONSISTENCY           | 22  | 00 10
            MDD_BASIC_PATH | DOMAIN_CONSISTENCY           | 23  | 00 11
            MDD_LEVEL_PATH | DOMAIN_CONSISTENCY           | 23  | 00 11
            MDD_TSEITIN    | UNIT_REFUTATION_COMPLETENESS | 33  | 00 01 12 22
            MDD_NNF_PATH   | UNIT_REFUTATION_COMPLETENESS | 222 | 000 001 010 011 100 110
            """)
    void knownCounterexamplesAreFoundAndReplay(Encoding encoding, Strength level, String sizes, String tuples) {
        Model model = new Model();
        sizes.chars().forEach(size -> model.newVariable("x" + model.variables().size(), Domain.range(0, size - '1')));
        model.add(
                Table.allowing(Stream.of(tuples.split(" ", -1))
                        .map(tuple -> tuple.chars().map(digit -> digit - '0').toArray())
                        .toArray(int[][]::new)),
                model.variables());
        Witness witness = new StrengthChecker(patient().encoding(encoding), level)
                .check(model)
                .finding(level)
                .witness()
                .orElseThrow();
        Compiled compiled = Compiled.of(model, encoding.implementation, Reducer.BY_AREA);
        assertMinimal(
                witness,
                level,
                new NaiveChecker(
                        compiled.cnf(),
                        IntStream.of(compiled.values().booleans()).boxed().collect(Collectors.toSet())));
    }

    /** The roster's rule has over a million tuples, so this takes a certificate. */
    @Test
    void domainConsistencyIsProvedWithoutVisitingTheTuples() {
        StrengthReport report =
                new StrengthChecker(patient(), DOMAIN_CONSISTENCY).check(Bctsat.read(Samples.file("roster.xml")));
        assertEquals(Verdict.HOLDS, report.finding(DOMAIN_CONSISTENCY).verdict());
        assertEquals(
                List.of(8, 14, 4, 1),
                report.relations().stream()
                        .map(relation -> relation.constraints().size())
                        .toList());
    }

    @Test
    void theSameClausesAreProvedWithACertificateAndUnknownWithout() {
        Model model = Bctsat.read(Samples.file("cases/nfa-blowup.xml"));
        StrengthReport certified =
                new StrengthChecker(patient().encoding(Encoding.SUPPORT), PROPAGATION_COMPLETENESS).check(model);
        assertEquals(
                List.of("certificate"),
                certified.finding(PROPAGATION_COMPLETENESS).methods());
        // No diagram of this automaton fits in memory.
        assertEquals(Verdict.HOLDS, certified.equivalence().orElseThrow().verdict());
        Compiled compiled = Compiled.of(model, Encoding.SUPPORT.implementation, Reducer.BY_AREA);
        List<int[]> clauses = compiled.cnf().clauses().stream()
                .map(each -> each.stream().mapToInt(Integer::intValue).toArray())
                .toList();
        StrengthReport bare = new StrengthChecker(
                        new Options().timeout(Duration.ofMillis(500)), PROPAGATION_COMPLETENESS)
                .check(clauses, compiled.values().booleans());
        assertEquals(Verdict.UNKNOWN, bare.finding(PROPAGATION_COMPLETENESS).verdict());
        assertFalse(Thread.currentThread().isInterrupted());
    }

    @Test
    void aRepeatedVariableIsNotedAndJudgedByItsClauses() {
        Model model = new Model();
        Variable x = model.newVariable("x", Domain.range(0, 1));
        model.add(
                Mdd.builder()
                        .edge("r", 0, "a")
                        .edge("a", 1, "t")
                        .edge("r", 1, "b")
                        .edge("b", 0, "t")
                        .build(),
                x,
                x);
        StrengthReport report = new StrengthChecker(patient().encoding(Encoding.PARTIAL_SUPPORT)).check(model);
        assertTrue(report.notes().get(0).contains("occurs twice"));
        assertEquals(
                "assume nothing; then there is no solution, yet propagation finds no conflict",
                report.finding(PARTIAL_WEAK_CONSISTENCY).witness().orElseThrow().toString());
    }

    private static void assertMinimal(Witness witness, Strength level, NaiveChecker naive) {
        assertTrue(witness.isMinimal());
        int kept = witness.unsupported().orElse(0);
        assertTrue(naive.isCounterexample(level, witness.assumed(), kept), level + ": " + witness);
        for (int spared : witness.assumed()) {
            assertFalse(
                    naive.isCounterexample(
                            level,
                            witness.assumed().stream()
                                    .filter(literal -> literal != spared)
                                    .toList(),
                            kept),
                    level + ": " + witness);
        }
    }

    @Test
    void variablesThatNoClauseUsesCostNothing() {
        List<int[]> hiddenConflict = List.of(
                new int[] {50_001, 50_002}, new int[] {50_001, -50_002}, new int[] {-50_001, 50_002}, new int[] {
                    -50_001, -50_002
                });
        StrengthReport report = new StrengthChecker(patient())
                .check(hiddenConflict, IntStream.rangeClosed(1, 50_000).toArray());
        for (Finding finding : report.levels().values())
            assertEquals(List.of(), finding.witness().orElseThrow().assumed());
    }
}
