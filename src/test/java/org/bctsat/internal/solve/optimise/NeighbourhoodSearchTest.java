package org.bctsat.internal.solve.optimise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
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
import org.bctsat.internal.solve.query.Budgets;
import org.bctsat.internal.solve.query.Incumbent;
import org.bctsat.internal.support.tuning.Tuning;
import org.bctsat.model.Domain;
import org.bctsat.model.Expressions;
import org.bctsat.model.Model;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.junit.jupiter.api.Test;

/** Neighbourhood search with no other solver beside it, on tours whose optimum dynamic programming gives. */
class NeighbourhoodSearchTest {
    private static final int TOWNS = 9;

    private static long shortestPath(long[][] distances) {
        long[][] best = new long[1 << TOWNS][TOWNS];
        for (int visited = 1; visited < best.length; visited++) {
            for (int last = 0; last < TOWNS; last++) {
                int before = visited ^ 1 << last;
                best[visited][last] = before == 0 ? 0 : Long.MAX_VALUE / 2;
                for (int other = 0; other < TOWNS && before < visited; other++) {
                    if ((before >> other & 1) == 1)
                        best[visited][last] =
                                Math.min(best[visited][last], best[before][other] + distances[other][last]);
                }
            }
        }
        return LongStream.of(best[best.length - 1]).min().orElseThrow();
    }

    private static Model path(long[][] distances) {
        Model model = new Model();
        List<Variable> towns =
                model.newArray("town", Domain.range(0, TOWNS - 1), TOWNS).variables();
        List<Variable> legs =
                model.newArray("leg", Domain.range(-50, 200), TOWNS - 1).variables();
        Table.Builder rows = Table.builder();
        for (int pair = 0; pair < TOWNS * TOWNS; pair++)
            rows.row(pair / TOWNS, pair % TOWNS, (int) distances[pair / TOWNS][pair % TOWNS]);
        Table table = rows.allowed();
        for (int i = 0; i < legs.size(); i++) model.add(table, towns.get(i), towns.get(i + 1), legs.get(i));
        model.add(Expressions.allDifferent(towns));
        model.minimise(Expressions.sum(legs));
        return model;
    }

    @Test
    void reachesTheOptimumAndProvesNoFalseBound() {
        Settings settings = new Settings(
                AutoEncoding.DOMAIN_CONSISTENCY, Reducer.BY_AREA, 1, Long.MAX_VALUE, Long.MAX_VALUE, step -> {});
        for (int seed = 0; seed < Integer.getInteger("seeds", 25); seed++) {
            Random random = new Random(seed);
            long[][] distances = Stream.generate(
                            () -> random.longs(TOWNS, -50, 200).toArray())
                    .limit(TOWNS)
                    .toArray(long[][]::new);
            long optimum = shortestPath(distances);
            Model model = path(distances);
            FlatProblem flat = Pipeline.flatten(model, settings, Presolve.of(true));
            RelationForms forms = new RelationForms(flat.relations(), PropagatorChoice.FASTEST, Tuning.DEFAULT);
            Engine engine =
                    new Engine(model, flat, forms, new RelationPlan(forms, RelationPlan.Allowance.NONE, settings));
            Incumbent incumbent = new Incumbent(
                    model.objective().orElseThrow(), 0, better -> {}, bound -> assertTrue(bound <= optimum));
            NeighbourhoodSearch search = new NeighbourhoodSearch(engine, forms, List.of(), incumbent, seed);
            for (int turn = 0; turn < 200 && incumbent.cost() > optimum; turn++) search.advance(Budgets.TURN);
            search.advance(Budgets.TURN);
            assertEquals(optimum, incumbent.cost(), "seed " + seed);
        }
    }
}
