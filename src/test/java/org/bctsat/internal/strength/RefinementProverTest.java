package org.bctsat.internal.strength;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.cnf.Strength;
import org.bctsat.internal.encode.compile.Compilation;
import org.bctsat.internal.encode.encoding.ConstraintEncoding;
import org.bctsat.internal.encode.encoding.MddEncoding;
import org.bctsat.internal.encode.encoding.TreeEncoding;
import org.bctsat.internal.relation.tree.Reducer;
import org.bctsat.internal.strength.bdd.Bdd;
import org.bctsat.internal.strength.symbolic.AdmittedTuples;
import org.bctsat.internal.strength.symbolic.ColumnSolutions;
import org.bctsat.internal.strength.symbolic.EvaluationOrder;
import org.bctsat.model.Automaton;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.bctsat.testing.Compiled;
import org.bctsat.testing.NaiveChecker;
import org.bctsat.testing.RandomCnf;
import org.bctsat.testing.RandomModels;
import org.bctsat.testing.RecordedCnf;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The prover alone. In the whole checker, sampling finds most flaws first and would hide a proof that is wrong. */
class RefinementProverTest {
    @ParameterizedTest
    @EnumSource
    void agreesWithTheNaiveCheckerOnRandomCnf(Strength level) {
        int failing = 0;
        for (long seed = 0; seed < 600; seed++) {
            RandomCnf cnf = RandomCnf.of(seed, 5);
            try (LoadedCnf loaded = SymbolicProofTest.load(cnf)) {
                if (!assertAgrees(loaded, level, seed % 2 == 0, cnf.naive(), "seed " + seed)) failing++;
            }
        }
        assertTrue(failing >= 5 && failing < 500, failing + " of the CNFs fail");
    }

    /** Here the proposals must also argue on the diagram of the tuples. */
    @ParameterizedTest
    @EnumSource(names = {"WEAK_CONSISTENCY", "PARTIAL_WEAK_CONSISTENCY", "DOMAIN_CONSISTENCY"})
    void agreesWithTheNaiveCheckerOnConstraints(Strength level) {
        List<ConstraintEncoding> encodings = Stream.<ConstraintEncoding>concat(
                        Stream.of(TreeEncoding.values()), Stream.of(MddEncoding.values()))
                .toList();
        int failing = 0;
        for (int seed = 0; seed < 180; seed++) {
            RandomModels random = new RandomModels(seed);
            Model model = new Model();
            List<Variable> scope = model.newArray("x", Domain.range(0, seed % 5 == 0 ? 2 : 1), seed % 5 == 0 ? 2 : 3)
                    .variables();
            model.add(random.relation(scope.size()), scope);
            Compilation compilation = Compiled.compilation(
                    model, encodings.get(seed % 12), seed % 7 < 4 ? Reducer.NONE : Reducer.BY_AREA);
            CheckedCnf checked = CheckedCnf.of(compilation, compilation.groups().get(0));
            RecordedCnf cnf = new RecordedCnf();
            checked.formula().emit(cnf);
            NaiveChecker naive =
                    new NaiveChecker(cnf, IntStream.of(checked.inputs()).boxed().collect(Collectors.toSet()));
            try (LoadedCnf loaded = new LoadedCnf(checked)) {
                if (!assertAgrees(loaded, level, true, naive, "seed " + seed)) failing++;
            }
        }
        assertTrue(failing > 0);
    }

    /** A step for each solution would take billions. */
    @ParameterizedTest
    @EnumSource(names = {"WEAK_CONSISTENCY", "PARTIAL_WEAK_CONSISTENCY", "DOMAIN_CONSISTENCY"})
    void arguesOnTheDiagramWhereTheInputsAreBits(Strength level) {
        Model model = new Model();
        Automaton noTwoThrees = Automaton.startingAt("other")
                .accepting("other", "three")
                .transition("other", Domain.range(0, 2), "other")
                .transition("other", 3, "three")
                .transition("three", Domain.range(0, 2), "other")
                .build();
        model.add(noTwoThrees, model.newArray("x", Domain.range(0, 3), 16).variables());
        Compilation compilation = Compiled.compilation(model, TreeEncoding.LOG, Reducer.BY_AREA);
        try (LoadedCnf loaded = new LoadedCnf(
                        CheckedCnf.of(compilation, compilation.groups().get(0)));
                RefinementProver prover =
                        new RefinementProver(loaded, new LevelDefinition(level, loaded), solutions(loaded))) {
            assertFalse(prover.refine());
        }
    }

    private static boolean assertAgrees(
            LoadedCnf loaded, Strength level, boolean onDiagram, NaiveChecker naive, String message) {
        try (RefinementProver prover = new RefinementProver(
                loaded, new LevelDefinition(level, loaded), onDiagram ? solutions(loaded) : null)) {
            for (int steps = 0; prover.refine(); steps++) assertTrue(steps < 10_000, message);
            assertEquals(naive.holds(level), prover.counterexample().isEmpty(), message);
            prover.counterexample()
                    .ifPresent(example -> assertTrue(
                            naive.isCounterexample(
                                    level,
                                    IntStream.of(example.assumed()).boxed().toList(),
                                    example.kept()),
                            message));
            return prover.counterexample().isEmpty();
        }
    }

    static @Nullable ColumnSolutions solutions(LoadedCnf loaded) {
        EvaluationOrder order = EvaluationOrder.candidates(
                        loaded.clauses(), loaded.inputs(), loaded.codes().allSettled())
                .get(0);
        AdmittedTuples admitted = AdmittedTuples.of(loaded.codes(), order, new Bdd(1 << 20), loaded::solve);
        return loaded.solutions(admitted.space(), admitted.tuples()).orElse(null);
    }
}
