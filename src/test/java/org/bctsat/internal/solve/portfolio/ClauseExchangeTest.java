package org.bctsat.internal.solve.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.Set;
import org.bctsat.internal.encode.compile.Pipeline;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.simplify.flat.FlatProblem;
import org.bctsat.internal.solve.cdcl.SmallThresholds;
import org.bctsat.internal.solve.engine.ClauseExchange;
import org.bctsat.internal.solve.engine.Engine;
import org.bctsat.internal.solve.engine.EngineQuestions;
import org.bctsat.internal.solve.engine.RelationPlan;
import org.bctsat.internal.solve.propagation.PropagatorChoice;
import org.bctsat.internal.solve.propagation.RelationForms;
import org.bctsat.internal.solve.query.Reply;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.model.Assumption;
import org.bctsat.model.Model;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.RandomQuestion;
import org.junit.jupiter.api.Test;

class ClauseExchangeTest {
    private static Engine engine(Model model, FlatProblem flat, Settings settings, RelationPlan.Allowance allowance) {
        RelationForms forms = new RelationForms(flat.relations(), PropagatorChoice.FASTEST, settings.tuning());
        return new Engine(model, flat, forms, new RelationPlan(forms, allowance, settings));
    }

    /** One engine has hidden Booleans that the other lacks, and each asks under assumptions of its own. */
    @Test
    void enginesThatTradeClausesAnswerAsBruteForceDoes() {
        for (int seed = 0; seed < 1000; seed++) {
            Model model = new RandomNetworks(seed).hard(5, 10 + seed % 6);
            Set<List<Integer>> solutions = BruteForce.solutions(model);
            Settings settings = EngineTest.SETTINGS.with(SmallThresholds.of(seed));
            FlatProblem flat = Pipeline.flatten(model, settings, false);
            List<Engine> engines = List.of(
                    engine(model, flat, settings, RelationPlan.Allowance.NONE),
                    engine(model, flat, settings, RelationPlan.Allowance.generous(settings.tuning())));
            ClauseExchange exchange = new ClauseExchange();
            engines.forEach(engine -> exchange.connect(engine, true));
            Random random = new Random(seed);
            for (int question = 0; question < 8; question++) {
                List<Assumption> assumed =
                        List.of(model.variables().get(random.nextInt(5)).is(random.nextInt(4)));
                assertEquals(
                        solutions.stream().anyMatch(tuple -> RandomQuestion.satisfies(tuple, assumed)),
                        new EngineQuestions(engines.get(question % 2))
                                        .solve(assumed)
                                        .finish()
                                instanceof Reply.Solved,
                        "seed " + seed);
            }
        }
    }

    @Test
    void anEngineNeedsFarFewerConflictsForWhatAnotherHasRefuted() {
        long first = 0;
        long second = 0;
        for (int seed = 0; seed < 10; seed++) {
            Model model = new RandomNetworks(seed).hard(15, 85);
            Settings settings = EngineTest.SETTINGS.with(
                    SmallThresholds.of(seed).with(Tunables.SHARED_GLUE, 100).with(Tunables.SHARED_LITERALS, 100));
            FlatProblem flat = Pipeline.flatten(model, settings, false);
            ClauseExchange exchange = new ClauseExchange();
            long[] conflicts = new long[2];
            for (int turn = 0; turn < 2; turn++) {
                Engine engine = engine(model, flat, settings, RelationPlan.Allowance.NONE);
                exchange.connect(engine, true);
                assertInstanceOf(
                        Reply.Refuted.class,
                        new EngineQuestions(engine).solve(List.of()).finish());
                conflicts[turn] = engine.cdcl().conflicts();
            }
            first += conflicts[0];
            second += conflicts[1];
        }
        assertTrue(5 * second < first, second + " conflicts after " + first);
    }
}
