package org.bctsat.internal.strength;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.bctsat.cnf.Strength;
import org.bctsat.internal.encode.compile.Compilation;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.encode.encoding.AutoEncoding;
import org.bctsat.internal.encode.formula.StoredFormula;
import org.bctsat.internal.relation.tree.Reducer;
import org.bctsat.internal.strength.bdd.Bdd;
import org.bctsat.internal.strength.bdd.TupleSpace;
import org.bctsat.internal.strength.symbolic.AdmittedTuples;
import org.bctsat.internal.strength.symbolic.ColumnSolutions;
import org.bctsat.internal.strength.symbolic.EvaluationOrder;
import org.bctsat.internal.strength.symbolic.HornForm;
import org.bctsat.internal.strength.symbolic.PartialAssignments;
import org.bctsat.internal.strength.symbolic.SteppedColumn;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.Cardinality;
import org.bctsat.testing.ClauseMutations;
import org.bctsat.testing.ExhaustiveChecker;
import org.bctsat.testing.RandomCnf;
import org.bctsat.testing.RandomModels;
import org.junit.jupiter.api.Test;

/** Each proof for clauses without a certificate, alone, on random clauses and on mutants of textbook encodings. */
class SymbolicProofTest {
    private static final int CASES = 3000;

    /** Some of the textbook encodings have Booleans renamed to their negations. */
    static RandomCnf example(long seed) {
        if (seed % 2 == 0) return RandomCnf.of(seed, 7);
        RandomModels random = new RandomModels(seed);
        int inputs = random.between(3, 4);
        int most = random.between(1, 2);
        List<int[]> clauses =
                seed % 3 == 0 ? Cardinality.counter(inputs, most) : Cardinality.totalizer(inputs, most, seed % 3 == 1);
        int booleans = 1
                + clauses.stream()
                        .flatMapToInt(IntStream::of)
                        .map(Math::abs)
                        .max()
                        .orElseThrow();
        for (int i = random.between(0, 2); i > 0; i--) clauses = ClauseMutations.mutate(clauses, booleans, random);
        int negated = random.between(0, 1) * random.between(0, 1 << booleans);
        return new RandomCnf(
                booleans,
                clauses.stream()
                        .map(clause -> IntStream.of(clause)
                                .map(literal -> ((negated >> Math.abs(literal)) & 1) == 1 ? -literal : literal)
                                .toArray())
                        .toList(),
                IntStream.rangeClosed(1, inputs).toArray());
    }

    @Test
    void theTwoOraclesAgree() {
        for (long seed = 0; seed < 300; seed++) {
            RandomCnf cnf = RandomCnf.of(seed, 5);
            for (Strength level : Strength.values())
                assertEquals(cnf.naive().holds(level), oracle(cnf).holds(level), level + ", seed " + seed);
        }
    }

    @Test
    void theFormOfHornClausesProvesOnlyWhatIsTrue() {
        Map<Set<Strength>, Integer> outcomes = new HashMap<>();
        for (long seed = 0; seed < CASES; seed++) {
            RandomCnf cnf = example(seed);
            try (LoadedCnf loaded = load(cnf)) {
                Set<Strength> levels = HornForm.strength(loaded.clauses(), loaded.inputs());
                outcomes.merge(levels, 1, Integer::sum);
                ExhaustiveChecker oracle = oracle(cnf);
                for (Strength level : levels) {
                    if (levels.stream().noneMatch(other -> other != level && other.implies(level)))
                        assertTrue(oracle.holds(level), level + ", seed " + seed);
                }
            }
        }
        assertEquals(4, outcomes.values().stream().filter(count -> count >= 20).count(), outcomes.toString());
    }

    @Test
    void propagationOnDiagramsIsExact() {
        for (long seed = 0; seed < CASES; seed++) {
            RandomCnf cnf = example(seed);
            try (LoadedCnf loaded = load(cnf)) {
                for (EvaluationOrder order : EvaluationOrder.candidates(
                        loaded.clauses(), loaded.inputs(), loaded.codes().allSettled())) {
                    AdmittedTuples admitted = AdmittedTuples.of(loaded.codes(), order, new Bdd(1 << 20), loaded::solve);
                    assertExact(admitted, loaded, oracle(cnf), "seed " + seed);
                }
            }
        }
    }

    /** Variables of several values, with ladders and classes, in clauses that are right or have been spoilt. */
    @Test
    void implicatesAndPartialAssignmentsProveOnlyWhatIsTrue() {
        Settings settings = new Settings(
                AutoEncoding.PROPAGATION_COMPLETENESS, Reducer.BY_AREA, 1, Long.MAX_VALUE, Long.MAX_VALUE, step -> {});
        Map<Set<Strength>, Integer> outcomes = new HashMap<>();
        for (int seed = 0; seed < 400; seed++) {
            RandomModels random = new RandomModels(seed);
            Model model = new Model();
            List<Variable> scope = model.newArray("x", Domain.range(0, seed % 2 == 0 ? 2 : 3), seed % 2 == 0 ? 3 : 2)
                    .variables();
            model.add(random.relation(scope.size()), scope);
            Compilation compilation = Compilation.of(
                    model.constraints(),
                    seed % 4 < 2 ? settings : settings.with(Tuning.DEFAULT.with(Tunables.PRIMES_POINTS, 0)));
            CheckedCnf right = CheckedCnf.of(compilation, compilation.groups().get(0));
            if (right.variables() > 16) continue;
            CertificateBuilder written = new CertificateBuilder();
            right.formula().emit(written);
            for (int mutant = 0; mutant < 4; mutant++) {
                List<int[]> clauses = mutant == 0
                        ? written.clauses()
                        : ClauseMutations.mutate(written.clauses(), right.variables(), random);
                StoredFormula formula = new StoredFormula(right.variables());
                clauses.forEach(formula::addClause);
                ExhaustiveChecker oracle = new ExhaustiveChecker(right.variables(), clauses, right.inputs());
                Set<Strength> levels = byImplicates(
                        new CheckedCnf(formula, right.inputs(), right.vocabulary(), right.values(), null),
                        oracle,
                        "seed " + seed + ", mutant " + mutant);
                outcomes.merge(levels, 1, Integer::sum);
                for (Strength level : List.of(Strength.DOMAIN_CONSISTENCY, Strength.PROPAGATION_COMPLETENESS))
                    assertTrue(
                            !levels.contains(level) || oracle.holds(level),
                            level + ", seed " + seed + ", mutant " + mutant);
            }
        }
        assertEquals(3, outcomes.values().stream().filter(count -> count >= 10).count(), outcomes.toString());
    }

    private static Set<Strength> byImplicates(CheckedCnf cnf, ExhaustiveChecker oracle, String message) {
        try (LoadedCnf loaded = new LoadedCnf(cnf)) {
            ColumnSolutions solutions = RefinementProverTest.solutions(loaded);
            if (solutions == null || !solutions.keepInStep()) return Set.of();
            assertPartialAssignmentsAreExact(loaded, solutions, oracle, message);
            return new ImplicateProof(loaded, solutions).strength(example -> {});
        }
    }

    private static void assertExact(
            AdmittedTuples admitted, LoadedCnf loaded, ExhaustiveChecker oracle, String message) {
        int[] inputs = loaded.cnf().inputs();
        TupleSpace space = admitted.space();
        for (List<Integer> tuple : BruteForce.tuples(loaded.cnf().domains())) {
            int point = space.bdd()
                    .all(IntStream.range(0, inputs.length)
                            .map(i -> space.at(i, tuple.get(i)))
                            .toArray());
            int[] literals = IntStream.range(0, inputs.length)
                    .map(i -> (2 * tuple.get(i) - 1) * inputs[i])
                    .toArray();
            assertEquals(oracle.hasModel(literals), space.bdd().and(point, admitted.tuples()) != Bdd.FALSE, message);
        }
        assertEquals(oracle.holds(Strength.WEAK_CONSISTENCY), admitted.needsNoSearch(), message);
        ColumnSolutions solutions = loaded.solutions(space, admitted.tuples()).orElseThrow();
        LevelDefinition level = new LevelDefinition(Strength.DOMAIN_CONSISTENCY, loaded);
        Set<Strength> byImplicates = new ImplicateProof(loaded, solutions)
                .strength(example -> assertTrue(level.isRefutedBy(example), message));
        if (inputs.length > 0)
            assertEquals(oracle.holds(Strength.DOMAIN_CONSISTENCY), !byImplicates.isEmpty(), message);
        if (byImplicates.contains(Strength.PROPAGATION_COMPLETENESS))
            assertTrue(oracle.holds(Strength.PROPAGATION_COMPLETENESS), message);
        assertPartialAssignmentsAreExact(loaded, solutions, oracle, message);
    }

    private static void assertPartialAssignmentsAreExact(
            LoadedCnf loaded, ColumnSolutions solutions, ExhaustiveChecker oracle, String message) {
        LevelDefinition level = new LevelDefinition(Strength.DOMAIN_CONSISTENCY, loaded);
        PartialAssignments.Suspicion suspicion =
                (assumed, kept) -> level.isRefutedBy(new Counterexample(assumed, kept));
        for (EvaluationOrder order : EvaluationOrder.candidates(
                loaded.clauses(), loaded.inputs(), SteppedColumn.booleansOf(solutions.columns()))) {
            PartialAssignments all = new PartialAssignments(order, solutions, new Bdd(1 << 20));
            boolean refutes = all.provesRefutation(suspicion);
            assertEquals(oracle.holds(Strength.PARTIAL_WEAK_CONSISTENCY), refutes, message);
            assertEquals(oracle.holds(Strength.DOMAIN_CONSISTENCY), refutes && all.provesPruning(suspicion), message);
        }
    }

    static LoadedCnf load(RandomCnf cnf) {
        return new LoadedCnf(CheckedCnf.of(cnf.into(new StoredFormula(0)), cnf.inputs(), Integer::toString));
    }

    private static ExhaustiveChecker oracle(RandomCnf cnf) {
        return new ExhaustiveChecker(cnf.variables(), cnf.clauses(), cnf.inputs());
    }
}
