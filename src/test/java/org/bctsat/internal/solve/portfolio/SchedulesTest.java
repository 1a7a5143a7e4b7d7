package org.bctsat.internal.solve.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.bctsat.Backend;
import org.bctsat.Bctsat;
import org.bctsat.Options;
import org.bctsat.Solver;
import org.bctsat.internal.encode.compile.Pipeline;
import org.bctsat.internal.simplify.flat.FlatProblem;
import org.bctsat.internal.simplify.passes.Presolve;
import org.bctsat.internal.solve.engine.Engine;
import org.bctsat.internal.solve.engine.RelationPlan;
import org.bctsat.internal.solve.propagation.PropagatorChoice;
import org.bctsat.internal.solve.propagation.RelationForms;
import org.bctsat.internal.support.tuning.Tuning;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Model;
import org.bctsat.model.Solution;
import org.bctsat.model.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SchedulesTest {
    private static Expressions.Span span(Expression start, int length) {
        return new Expressions.Span(start, new Expression.Constant(length));
    }

    /** Resources, precedences with any gap, and pairs kept apart by other gaps than the resources have. */
    private static Model schedule(Random random) {
        Model model = new Model();
        List<Variable> starts = IntStream.range(0, 4)
                .mapToObj(task -> model.newVariable("s" + task, Domain.range(task - 2, task + 3)))
                .toList();
        for (int resource = random.nextInt(3); resource > 0; resource--) {
            model.add(Expressions.cumulative(
                    starts.stream()
                            .map(start -> span(start.plus(random.nextInt(8) / 7), random.nextInt(4)))
                            .toList(),
                    starts.stream()
                            .map(start -> new Expression.Constant(random.nextInt(1, 4)))
                            .toList(),
                    new Expression.Constant(random.nextInt(3, 5))));
        }
        for (int a = 0; a < starts.size(); a++) {
            for (int b = a + 1; b < starts.size(); b++) {
                Expression before = starts.get(a).plus(random.nextInt(3)).le(starts.get(b));
                Expression after = starts.get(b).plus(random.nextInt(1, 4)).le(starts.get(a));
                int kind = random.nextInt(6);
                if (kind < 4) model.add(kind == 0 ? before : before.or(after));
            }
        }
        return model;
    }

    @Test
    void listsWhatSat4jDoes() {
        int solvable = 0;
        for (int seed = 0; seed < 300; seed++) {
            Model model = schedule(new Random(seed));
            Set<Solution> expected = solutions(model, new Options().backend(Backend.SAT4J));
            assertEquals(
                    expected,
                    solutions(model, new Options().backend(Backend.LAZY).tune("engine.redundant-pause", "0")),
                    "seed " + seed);
            if (!expected.isEmpty()) solvable++;
        }
        assertTrue(solvable > 150 && solvable < 300, solvable + " had solutions");
    }

    /** A time table alone would have to try all orders. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void tasksThatCannotOverlapAreSeenNotToFitWithoutSearch(boolean onResource) {
        Model model = new Model();
        List<Variable> starts = model.newArray("s", Domain.range(0, 189), 20).variables();
        List<Expressions.Span> tasks =
                starts.stream().map(start -> span(start, 10)).toList();
        model.add(
                onResource
                        ? Expressions.cumulative(
                                tasks, Collections.nCopies(20, new Expression.Constant(6)), new Expression.Constant(11))
                        : Expressions.noOverlap(tasks.stream().map(List::of).toList(), false));
        FlatProblem flat = Pipeline.flatten(model, EngineTest.SETTINGS, Presolve.of(false));
        RelationForms forms = new RelationForms(flat.relations(), PropagatorChoice.FASTEST, Tuning.DEFAULT);
        assertFalse(new Engine(
                        model, flat, forms, new RelationPlan(forms, RelationPlan.Allowance.NONE, EngineTest.SETTINGS))
                .cdcl()
                .settle());
    }

    private static Set<Solution> solutions(Model model, Options options) {
        Set<Solution> found = new HashSet<>();
        try (Solver solver = Bctsat.solver(model, options.threads(1))) {
            solver.forEach(found::add);
        }
        return found;
    }
}
