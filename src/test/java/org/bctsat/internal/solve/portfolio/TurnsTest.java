package org.bctsat.internal.solve.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import java.util.List;
import java.util.Optional;
import org.bctsat.Bctsat;
import org.bctsat.Options;
import org.bctsat.internal.encode.compile.Pipeline;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.encode.encoding.AutoEncoding;
import org.bctsat.internal.relation.tree.Reducer;
import org.bctsat.internal.simplify.flat.FlatProblem;
import org.bctsat.internal.simplify.passes.Presolve;
import org.bctsat.internal.solve.engine.Engine;
import org.bctsat.internal.solve.engine.EngineQuestions;
import org.bctsat.internal.solve.engine.RelationPlan;
import org.bctsat.internal.solve.propagation.PropagatorChoice;
import org.bctsat.internal.solve.propagation.RelationForms;
import org.bctsat.internal.solve.query.Job;
import org.bctsat.internal.solve.query.Reply;
import org.bctsat.internal.support.tuning.Tuning;
import org.bctsat.model.Domain;
import org.bctsat.model.Expressions;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.junit.jupiter.api.Test;

/** Work that does not fit in one turn of the engine. */
class TurnsTest {
    @Test
    void aDiveThatIsLongerThanATurnEnds() {
        Model model = new Model();
        List<Variable> x = model.newArray("x", Domain.range(0, 3), 200).variables();
        for (int i = 1; i < x.size(); i++) model.add(x.get(i).ne(x.get(i - 1)));
        Settings settings = new Settings(
                AutoEncoding.DOMAIN_CONSISTENCY, Reducer.BY_AREA, 1, Long.MAX_VALUE, Long.MAX_VALUE, step -> {});
        FlatProblem flat = Pipeline.flatten(model, settings, Presolve.of(false));
        RelationForms forms = new RelationForms(flat.relations(), PropagatorChoice.FASTEST, Tuning.DEFAULT);
        Engine engine = new Engine(model, flat, forms, new RelationPlan(forms, RelationPlan.Allowance.NONE, settings));

        Job<Reply> listing = new EngineQuestions(engine).list(x, List.of());
        Optional<Reply> first = Optional.empty();
        for (int turn = 0; turn < 10_000 && first.isEmpty(); turn++) first = listing.advance(10);

        assertInstanceOf(Reply.Solved.class, first.orElseThrow()).box().checked();
    }

    @Test
    void boundsThatCreepThroughAMaximumAreLeftToBinaryArithmetic() {
        Model model = new Model();
        List<Variable> x =
                model.newArray("x", Domain.range(0, 1_000_000_000), 3).variables();
        model.add(Expressions.maximum(x.subList(1, 3)).gt(x.get(0)));
        model.add(x.get(1).le(x.get(0)));
        model.add(x.get(2).le(x.get(0)));

        assertEquals(Optional.empty(), Bctsat.solve(model, new Options().threads(1)));
    }
}
