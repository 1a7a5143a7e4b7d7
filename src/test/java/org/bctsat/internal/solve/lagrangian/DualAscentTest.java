package org.bctsat.internal.solve.lagrangian;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import org.bctsat.internal.encode.compile.Pipeline;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.encode.encoding.AutoEncoding;
import org.bctsat.internal.relation.tree.Reducer;
import org.bctsat.internal.simplify.flat.FlatProblem;
import org.bctsat.internal.solve.cdcl.Literals;
import org.bctsat.internal.solve.engine.Engine;
import org.bctsat.internal.solve.engine.EngineQuestions;
import org.bctsat.internal.solve.engine.RelationPlan;
import org.bctsat.internal.solve.propagation.PropagatorChoice;
import org.bctsat.internal.solve.propagation.RelationForms;
import org.bctsat.internal.solve.query.Reply;
import org.bctsat.model.Assumption;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Model;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.Oracle;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Lagrangian bound and its pruning, against brute force. */
class DualAscentTest {
    private static final Settings SETTINGS = new Settings(
            AutoEncoding.DOMAIN_CONSISTENCY, Reducer.BY_AREA, 1, Long.MAX_VALUE, Long.MAX_VALUE, step -> {});

    private static Model priced(int seed, int tables) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Model model = new Model();
        List<Variable> x = model.newArray("x", Domain.range(0, 3), 6).variables();
        for (int i = 0; i < tables; i++) {
            Table.Builder rows = Table.builder();
            for (int row = 0; row < 30; row++) rows.row(random.ints(3, 0, 4).toArray());
            model.add(rows.allowed(), x.get(2 * i), x.get(2 * i + 1), x.get((2 * i + 2) % 6));
        }
        if (tables > 2 && seed % 2 == 0) model.add(Expressions.sum(x).le(8));
        if (tables > 2 && seed % 3 == 0) model.add(Expressions.allDifferent(x.subList(1, 5)));
        if (tables > 2 && seed % 5 == 0)
            model.add(x.get(0).eq(1).or(x.get(3).ne(2)).or(x.get(4).gt(1)));
        model.minimise(Expressions.sum(x.stream()
                .map(variable -> Expressions.element(
                        random.longs(4, -20, 20).mapToObj(Expression::of).toList(), variable))
                .toList()));
        return model;
    }

    private static long costOf(Model model, List<Integer> tuple) {
        return new Oracle(variable -> tuple.get(variable.index()))
                .value(model.objective().orElseThrow().expression())
                .orElseThrow();
    }

    /** With two tables the constraints form a tree, where the bound is the optimum. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void theBoundIsTrueAndPruningLeavesEveryCheaperSolution(int tables) {
        int exact = 0;
        int pruned = 0;
        for (int seed = 0; seed < 60; seed++) {
            Model model = priced(seed, tables);
            Set<List<Integer>> solutions = BruteForce.solutions(model);
            if (solutions.isEmpty()) continue;
            long optimum = solutions.stream()
                    .mapToLong(tuple -> costOf(model, tuple))
                    .min()
                    .orElseThrow();
            FlatProblem flat = Pipeline.flatten(model, SETTINGS, false);
            RelationForms forms = new RelationForms(flat.relations(), PropagatorChoice.FASTEST);
            Engine engine =
                    new Engine(model, flat, forms, new RelationPlan(forms, RelationPlan.Allowance.NONE, SETTINGS));
            assertTrue(engine.cdcl().settle());
            DualAscent dual = new DualAscent(engine, forms);
            for (int step = 0; step < 3000 && !dual.hasConverged(); step++) dual.climb(optimum + 5);
            assertTrue(dual.bound() <= optimum, "seed " + seed);
            exact += dual.bound() == optimum ? 1 : 0;

            dual.prune(() -> new Ceiling(Literals.TRUE, optimum + 5));
            boolean anyPruned = false;
            for (List<Integer> tuple : solutions) {
                List<Assumption> values = model.variables().stream()
                        .map(variable -> variable.is(tuple.get(variable.index())))
                        .toList();
                boolean kept = new EngineQuestions(engine).solve(values).finish() instanceof Reply.Solved;
                assertTrue(kept || costOf(model, tuple) >= optimum + 6, "seed " + seed);
                anyPruned |= !kept;
            }
            pruned += anyPruned ? 1 : 0;
        }
        assertTrue(exact >= (tables == 2 ? 58 : 10), "the bound was exact only " + exact + " times");
        assertTrue(pruned > 30, "it pruned only " + pruned + " times");
    }
}
