package org.bctsat.internal.solve.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.bctsat.internal.encode.compile.Pipeline;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.simplify.flat.FlatProblem;
import org.bctsat.internal.simplify.passes.Presolve;
import org.bctsat.internal.solve.engine.Engine;
import org.bctsat.internal.solve.engine.EngineQuestions;
import org.bctsat.internal.solve.engine.RelationPlan;
import org.bctsat.internal.solve.propagation.PropagatorChoice;
import org.bctsat.internal.solve.propagation.RelationForms;
import org.bctsat.internal.solve.query.Job;
import org.bctsat.internal.solve.query.Reply;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;
import org.bctsat.model.Assumption;
import org.bctsat.model.Domain;
import org.bctsat.model.Expressions;
import org.bctsat.model.Model;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.RandomQuestion;
import org.junit.jupiter.api.Test;

/** The engine's dives by belief propagation. */
class BeliefsTest {
    private static final Tuning DIVING =
            Tuning.DEFAULT.with(Tunables.BELIEF_DELAY, 1L).with(Tunables.BELIEF_SHARE, 1000.0);

    private static Engine engine(Model model, Tuning tuning) {
        Settings settings = EngineTest.SETTINGS.with(tuning);
        FlatProblem flat = Pipeline.flatten(model, settings, Presolve.of(false));
        RelationForms forms = new RelationForms(flat.relations(), PropagatorChoice.FASTEST, tuning);
        return new Engine(model, flat, forms, new RelationPlan(forms, RelationPlan.Allowance.NONE, settings));
    }

    /** In small steps, so that dives are cut short and resumed. */
    private static Reply solve(Engine engine, List<Assumption> assumptions) {
        Job<Reply> job = new EngineQuestions(engine).solve(assumptions, true);
        return Stream.generate(() -> job.advance(50))
                .flatMap(Optional::stream)
                .findFirst()
                .orElseThrow();
    }

    private static Model randomTables(Random random) {
        Model model = new Model();
        List<Variable> x = model.newArray("x", Domain.range(0, 2), 7).variables();
        for (int i = 0; i < 5; i++) {
            Table.Builder rows = Table.builder();
            for (int row = 0; row < 300; row++) rows.row(random.ints(6, 0, 3).toArray());
            model.add(
                    rows.allowed(),
                    random.ints(0, x.size())
                            .distinct()
                            .limit(6)
                            .mapToObj(x::get)
                            .toList());
        }
        return model;
    }

    @Test
    void divesKeepEveryAnswer() {
        int refuted = 0;
        int questions = 0;
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            Model model = randomTables(random);
            List<Variable> x = model.variables();
            if (seed % 2 == 0) model.add(Expressions.allDifferent(x.subList(0, 2 + seed % 4 / 2)));
            Set<List<Integer>> tuples = BruteForce.solutions(model);
            Engine engine = engine(model, DIVING.with(Tunables.BELIEF_SHARE, 1.0));
            for (int i = 0; i < 20; i++, questions++) {
                List<Assumption> assumptions = random.ints(2, 0, x.size())
                        .distinct()
                        .mapToObj(place -> x.get(place).is(random.nextInt(3)))
                        .toList();
                Reply reply = solve(engine, assumptions);
                assertEquals(
                        tuples.stream().anyMatch(tuple -> RandomQuestion.satisfies(tuple, assumptions)),
                        reply instanceof Reply.Solved,
                        "seed " + seed);
                if (reply instanceof Reply.Solved solved) solved.box().checked();
                else refuted++;
            }
        }
        assertTrue(refuted > questions / 10 && refuted < questions * 9 / 10, refuted + " of " + questions + " refuted");
    }

    /** Conflicts alone do not find one in seconds. */
    @Test
    void findsAKnightsTourWithFewConflicts() {
        int side = 10;
        Table.Builder jumps = Table.builder();
        for (int from = 0; from < side * side; from++) {
            for (int to = 0; to < side * side; to++) {
                if (Math.abs((from / side - to / side) * (from % side - to % side)) == 2) jumps.row(from, to);
            }
        }
        Table jump = jumps.allowed();
        Model model = new Model();
        List<Variable> squares = model.newArray("square", Domain.range(0, side * side - 1), side * side)
                .variables();
        for (int i = 0; i < squares.size(); i++) model.add(jump, squares.get(i), squares.get((i + 1) % squares.size()));
        model.add(Expressions.allDifferent(squares));
        Engine engine = engine(model, DIVING);
        assertInstanceOf(
                        Reply.Solved.class, solve(engine, List.of(squares.get(0).is(0))))
                .box()
                .checked();
        assertTrue(engine.cdcl().conflicts() < 1000, engine.cdcl().conflicts() + " conflicts");
    }
}
