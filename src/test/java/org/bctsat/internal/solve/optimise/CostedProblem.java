package org.bctsat.internal.solve.optimise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.bctsat.internal.encode.compile.Pipeline;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.encode.encoding.AutoEncoding;
import org.bctsat.internal.relation.tree.Reducer;
import org.bctsat.internal.simplify.flat.FlatProblem;
import org.bctsat.internal.simplify.passes.Presolve;
import org.bctsat.internal.solve.engine.Engine;
import org.bctsat.internal.solve.engine.RelationPlan;
import org.bctsat.internal.solve.propagation.PropagatorChoice;
import org.bctsat.internal.solve.propagation.RelationForms;
import org.bctsat.internal.solve.query.Incumbent;
import org.bctsat.internal.support.tuning.Tuning;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Model;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.Oracle;

/** A model that minimises, with its optimum by brute force: {@link Incumbent#NONE} if it has no solution. */
record CostedProblem(long seed, Model model, long optimum) {
    /** An engine on the problem. Its incumbent fails the test at any bound above the optimum. */
    record Run(CostEngine costs, RelationForms forms, Incumbent incumbent) {}

    /** Constraints that keep the variables from their cheap values, under costs of several shapes and sizes. */
    static CostedProblem random(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        int top = random.nextInt(1, 4);
        Model model = new Model();
        List<Variable> x = model.newArray("x", Domain.range(0, top), new int[] {8, 5, 4}[top - 1])
                .variables();
        for (int i = random.nextInt(2, 7); i > 0; i--) {
            List<Variable> some = random.ints(0, x.size())
                    .distinct()
                    .limit(3)
                    .mapToObj(x::get)
                    .toList();
            switch (random.nextInt(5)) {
                case 0 -> model.add(Expressions.count(some, Domain.of(0)).le(1));
                case 1 -> model.add(Expressions.sum(some).ge(random.nextInt(1, 2 * top + 1)));
                case 2 -> model.add(some.get(0).ne(some.get(1)));
                case 3 ->
                    model.add(some.get(0)
                            .gt(0)
                            .or(some.get(1).eq(top))
                            .or(some.get(2).gt(some.get(0))));
                default -> {
                    Table.Builder rows = Table.builder();
                    for (int row = 0; row < 8 * top * top; row++)
                        rows.row(random.ints(3, 0, top + 1).toArray());
                    model.add(rows.allowed(), some);
                }
            }
        }
        int heaviest = new int[] {2, 10, 100_000}[random.nextInt(3)];
        List<Expression> terms = new ArrayList<>();
        for (Variable variable : x) {
            terms.add(
                    random.nextInt(3) > 0
                            ? variable.times(random.nextInt(1, heaviest))
                            : Expressions.element(
                                    random.longs(top + 1, -heaviest, heaviest)
                                            .mapToObj(Expression::of)
                                            .toList(),
                                    variable));
        }
        model.minimise(Expressions.sum(terms));
        return of(seed, model);
    }

    static CostedProblem of(long seed, Model model) {
        Expression cost = model.objective().orElseThrow().expression();
        long optimum = BruteForce.solutions(model).stream()
                .mapToLong(tuple -> new Oracle(variable -> tuple.get(variable.index()))
                        .value(cost)
                        .orElseThrow())
                .min()
                .orElse(Incumbent.NONE);
        return new CostedProblem(seed, model, optimum);
    }

    /** There must be a solution. */
    Run start(Tuning tuning) {
        Settings settings = new Settings(
                        AutoEncoding.DOMAIN_CONSISTENCY, Reducer.BY_AREA, 1, Long.MAX_VALUE, Long.MAX_VALUE, step -> {})
                .with(tuning);
        FlatProblem flat = Pipeline.flatten(model, settings, Presolve.of(seed % 2 == 0));
        RelationForms forms = new RelationForms(flat.relations(), PropagatorChoice.FASTEST, Tuning.DEFAULT);
        Engine engine = new Engine(model, flat, forms, new RelationPlan(forms, RelationPlan.Allowance.NONE, settings));
        Incumbent incumbent = new Incumbent(
                model.objective().orElseThrow(),
                0,
                better -> {},
                bound -> assertTrue(bound <= optimum, "seed " + seed + ": the bound " + bound + " is false"));
        return new Run(new CostEngine(engine, List.of(), incumbent), forms, incumbent);
    }

    void assertProved(Incumbent incumbent) {
        assertEquals(optimum, incumbent.cost(), "seed " + seed);
        assertEquals(optimum, incumbent.bound(), "seed " + seed);
    }
}
