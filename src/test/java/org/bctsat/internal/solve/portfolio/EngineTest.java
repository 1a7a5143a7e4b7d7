package org.bctsat.internal.solve.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.bctsat.Backend;
import org.bctsat.Bctsat;
import org.bctsat.Listing;
import org.bctsat.Options;
import org.bctsat.Solver;
import org.bctsat.internal.encode.compile.Pipeline;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.encode.encoding.AutoEncoding;
import org.bctsat.internal.relation.tree.Reducer;
import org.bctsat.internal.simplify.flat.FlatProblem;
import org.bctsat.internal.simplify.passes.Presolve;
import org.bctsat.internal.solve.cdcl.Literals;
import org.bctsat.internal.solve.cdcl.ReasonRecorder;
import org.bctsat.internal.solve.cdcl.SmallThresholds;
import org.bctsat.internal.solve.engine.Engine;
import org.bctsat.internal.solve.engine.EngineQuestions;
import org.bctsat.internal.solve.engine.Lemmas;
import org.bctsat.internal.solve.engine.RelationPlan;
import org.bctsat.internal.solve.propagation.PropagatorChoice;
import org.bctsat.internal.solve.propagation.RelationForms;
import org.bctsat.internal.solve.query.Reply;
import org.bctsat.internal.support.tuning.Tuning;
import org.bctsat.model.Assumption;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Model;
import org.bctsat.model.Operation;
import org.bctsat.model.Solution;
import org.bctsat.model.Variable;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.RandomExpressions;
import org.bctsat.testing.RandomModels;
import org.bctsat.testing.RandomQuestion;
import org.bctsat.testing.RoomyModels;
import org.bctsat.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The learning engine on whole models. -Dseeds=N tries more. */
class EngineTest {
    private static final int SEEDS = Integer.getInteger("seeds", 100);
    static final Settings SETTINGS = new Settings(
            AutoEncoding.DOMAIN_CONSISTENCY, Reducer.BY_AREA, 1, Long.MAX_VALUE, Long.MAX_VALUE, step -> {});

    /** The first member of the portfolio propagates its relations, and the engine alone has their clauses. */
    private static Options options(int seed) {
        Options options = new Options()
                .backend(seed % 2 == 0 ? Backend.LAZY : Backend.PORTFOLIO)
                .presolve(seed % 5 > 0)
                .threads(1);
        if (seed % 3 == 0) return options;
        for (Map.Entry<String, Object> entry :
                SmallThresholds.of(seed).changed().entrySet())
            options = options.tune(entry.getKey(), entry.getValue().toString());
        return options;
    }

    @Test
    void everyReasonOfARelationHoldsInAllItsTuples() {
        int reasons = 0;
        for (int seed = 0; seed < 3 * SEEDS; seed++) {
            Model model =
                    seed % 2 == 0 ? new RoomyModels(seed).oneConstraint() : new RandomModels(seed).oneConstraint(5);
            Set<List<Integer>> tuples = BruteForce.solutions(model);
            if (tuples.isEmpty()) continue;
            FlatProblem flat = Pipeline.flatten(model, SETTINGS, Presolve.of(false));
            RelationForms forms = new RelationForms(
                    flat.relations(), List.of(PropagatorChoice.values()).get(seed / 2 % 4), Tuning.DEFAULT);
            Engine engine =
                    new Engine(model, flat, forms, new RelationPlan(forms, RelationPlan.Allowance.NONE, SETTINGS));
            Set<IntList> given = new HashSet<>();
            engine.cdcl()
                    .use(new ReasonRecorder(
                            engine.theory(), engine.cdcl().trail(), clause -> given.add(IntList.of(clause))));
            Random random = new Random(seed);
            for (int dive = 0; dive < 20; dive++) {
                List<Assumption> assumptions = someValues(model, random);
                assertEquals(
                        tuples.stream().anyMatch(tuple -> RandomQuestion.satisfies(tuple, assumptions)),
                        new EngineQuestions(engine).solve(assumptions, true).finish() instanceof Reply.Solved,
                        "seed " + seed);
            }
            Lemmas meanings = new Lemmas(engine);
            for (IntList clause : given) {
                if (clause.contains(Literals.TRUE)) continue;
                reasons++;
                List<Assumption> lemma = meanings.translate(clause.toIntArray()).orElseThrow();
                for (List<Integer> tuple : tuples)
                    assertTrue(
                            lemma.stream().anyMatch(part -> RandomQuestion.satisfies(tuple, List.of(part))),
                            "seed " + seed);
            }
        }
        assertTrue(reasons > 1000, "only " + reasons + " reasons were given");
    }

    @Test
    void listsWhatBruteForceDoesAndItsCoresClash() {
        for (int seed = 0; seed < 10 * SEEDS; seed++) {
            RandomExpressions random = new RandomExpressions(seed, new int[] {0, 0, 0, 90, 300, 9000, 0}[seed % 7]);
            for (int i = 0; i <= seed % 3 / 2; i++)
                random.model()
                        .add(random.condition(
                                List.of(Operation.values()).get((seed + 5 * i) % Operation.values().length),
                                seed % 7 < 3 ? 1 : 0));
            if (seed % 4 == 0)
                random.model().add(random.relation(3), random.variable(), random.variable(), random.variable());
            List<Solution> expected = random.solutions();
            try (Solver solver = Bctsat.solver(random.model(), options(seed))) {
                List<Solution> found = new ArrayList<>();
                solver.forEach(found::add, random.windows());
                assertEquals(Set.copyOf(expected), Set.copyOf(found), "seed " + seed);
                assertEquals(expected.size(), found.size(), "seed " + seed);
                List<Variable> first = random.model().variables().subList(0, 1);
                assertEquals(
                        expected.stream()
                                .map(solution -> solution.values(first))
                                .distinct()
                                .count(),
                        Listing.count(solver, first, random.windows()).longValue(),
                        "seed " + seed);
                Optional<List<Assumption>> core = solver.core(random.windows());
                assertEquals(expected.isEmpty(), core.isPresent(), "seed " + seed);
                if (core.isEmpty()) continue;
                assertTrue(List.of(random.windows()).containsAll(core.get()), "seed " + seed);
                try (Solver judge = Bctsat.solver(random.model(), new Options().backend(Backend.SAT4J))) {
                    assertEquals(Optional.empty(), judge.solve(core.get().toArray(Assumption[]::new)), "seed " + seed);
                }
            }
        }
    }

    /** These take thousands of conflicts, so the engine restarts, forgets, vivifies and eliminates between the questions. */
    @ParameterizedTest
    @ValueSource(strings = {"sat4j", "cadical"})
    void agreesWithASatSolverOnHardModels(String name) {

        Backend judge = name.equals("sat4j") ? Backend.SAT4J : Backend.CADICAL;
        Samples.assumeInstalled(judge);
        for (int seed = 0; seed < SEEDS / 25; seed++) {
            Model model = new RandomNetworks(seed + name.length()).hard(36, 105);
            List<Variable> x = model.variables();
            model.add(Expressions.sum(x.subList(0, 20)).le(Expressions.sum(x.subList(20, 36))));
            model.add(Expressions.allDifferent(x.subList(3, 7)));
            Random random = new Random(seed);
            try (Solver ours = Bctsat.solver(model, options(seed));
                    Solver theirs = Bctsat.solver(model, new Options().backend(judge))) {
                for (int question = 0; question < 8; question++) {
                    Assumption[] some = random.ints(2, 0, x.size())
                            .mapToObj(i -> x.get(i).is(random.nextInt(4)))
                            .toArray(Assumption[]::new);
                    assertEquals(
                            theirs.solve(some).isPresent(), ours.solve(some).isPresent(), "seed " + seed);
                }
            }
        }
    }

    @Test
    void sumsThatChaseEachOtherAreRefutedAtOnce() {
        Model model = new Model();
        List<Variable> x =
                model.newArray("x", Domain.range(0, 2_000_000_000), 3).variables();
        Variable way = model.newVariable("way", Domain.range(0, 2));
        model.add(way.eq(0)
                .implies(x.get(0)
                        .lt(x.get(1))
                        .and(x.get(1).lt(x.get(2)))
                        .and(x.get(2).lt(x.get(0)))));
        model.add(way.eq(1).implies(x.get(0).times(2).eq(x.get(1).times(2).plus(way))));
        FlatProblem flat = Pipeline.flatten(model, SETTINGS, Presolve.of(false));
        RelationForms forms = new RelationForms(flat.relations(), PropagatorChoice.FASTEST, Tuning.DEFAULT);
        Engine engine = new Engine(model, flat, forms, new RelationPlan(forms, RelationPlan.Allowance.NONE, SETTINGS));
        assertTrue(
                new EngineQuestions(engine)
                                .solve(List.of(way.isIn(Domain.range(0, 1))), true)
                                .finish()
                        instanceof Reply.Refuted);
        // Each step of a chase makes a literal, and the sums are added up after a few dozen.
        assertTrue(
                engine.cdcl().trail().variables() < 300, engine.cdcl().trail().variables() + " Booleans");
    }

    @Test
    void anAddedConstraintCountsForAllLaterQuestions() {
        for (int seed = 0; seed < 2 * SEEDS; seed++) {
            RandomExpressions random = new RandomExpressions(seed, seed % 4 == 0 ? 300 : 0);
            random.model().add(random.relation(2), random.variable(), random.variable());
            try (Solver solver = Bctsat.solver(random.model(), options(seed))) {
                for (int round = 0; round < 3; round++) {
                    assertEquals(
                            random.solutions().size(),
                            Listing.count(solver, random.windows()).intValue(),
                            "seed " + seed);
                    Expression more = random.condition(
                                    List.of(Operation.values()).get((seed + round) % Operation.values().length), 0)
                            .or(random.variable().gt(1));
                    random.model().add(more);
                    solver.add(more);
                }
            }
        }
    }

    @Test
    void whatItHasLearntHoldsInEverySolution() {
        int clauses = 0;
        for (int seed = 0; seed < SEEDS / 2; seed++) {
            Model model = new RandomNetworks(seed).hard(7, 19);
            Set<List<Integer>> solutions = BruteForce.solutions(model);
            if (solutions.isEmpty()) continue;
            FlatProblem flat = Pipeline.flatten(model, SETTINGS, Presolve.of(false));
            RelationForms forms = new RelationForms(flat.relations(), PropagatorChoice.FASTEST, Tuning.DEFAULT);
            EngineQuestions questions = new EngineQuestions(
                    new Engine(model, flat, forms, new RelationPlan(forms, RelationPlan.Allowance.NONE, SETTINGS)));
            for (Variable variable : model.variables())
                questions.solve(List.of(variable.is(0)), true).finish();
            for (List<Assumption> lemma : questions.lemmas()) {
                if (lemma.size() > 1) clauses++;
                for (List<Integer> solution : solutions)
                    assertTrue(
                            lemma.stream().anyMatch(part -> RandomQuestion.satisfies(solution, List.of(part))),
                            "seed " + seed);
            }
        }
        assertTrue(clauses > 2 * SEEDS, "only " + clauses + " lemmas were more than a fact");
    }

    private static List<Assumption> someValues(Model model, Random random) {
        return model.variables().stream()
                .filter(variable -> random.nextInt(3) > 0)
                .map(variable -> variable.isIn(Domain.of(variable.domain()
                        .values()
                        .filter(value -> random.nextInt(5) < 3)
                        .toArray())))
                .toList();
    }
}
