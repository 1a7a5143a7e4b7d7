package org.bctsat.internal.solve.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.bctsat.Backend;
import org.bctsat.Bctsat;
import org.bctsat.Options;
import org.bctsat.Solver;
import org.bctsat.internal.simplify.presolve.Problem;
import org.bctsat.internal.solve.cdcl.SearchOutcome;
import org.bctsat.internal.solve.propagation.Network;
import org.bctsat.internal.solve.propagation.PropagatorChoice;
import org.bctsat.internal.solve.propagation.RelationForms;
import org.bctsat.internal.solve.search.Search;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;
import org.bctsat.model.Assumption;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.RandomQuestion;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The search that does not learn. */
class SearchTest {
    /** Only nogoods keep a restart from finding a solution again, and a range gives them positive literals. */
    @Test
    void listsEachSolutionOnceThoughItRestartsAtEveryFailure() {
        for (int seed = 0; seed < 200; seed++) {
            Model model = new RandomNetworks(seed).hard(6, 10);
            List<Variable> x = model.variables();
            List<Assumption> assumed =
                    List.of(x.get(0).isIn(Domain.range(1, 2)), x.get(1).isIn(Domain.range(0, 2)));
            Options options = new Options()
                    .backend(Backend.AC)
                    .presolve(false)
                    .tune("search.long-run", "1")
                    .tune("search.long-run-growth", "1.01")
                    .tune("search.short-run", "1")
                    .tune("search.scan-work", seed % 2 == 0 ? "0" : "1000");
            List<List<Integer>> found = new ArrayList<>();
            try (Solver solver = Bctsat.solver(model, options)) {
                solver.forEach(solution -> found.add(solution.values(x)), assumed.toArray(Assumption[]::new));
            }
            Set<List<Integer>> expected = new HashSet<>(BruteForce.solutions(model));
            expected.removeIf(tuple -> !RandomQuestion.satisfies(tuple, assumed));
            assertEquals(expected, Set.copyOf(found), "seed " + seed);
            assertEquals(expected.size(), found.size(), "seed " + seed);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"FASTEST", "ROWS"})
    void itsWorkOnALongAutomatonGrowsLinearly(PropagatorChoice choice) {
        long small = work(2_000, choice);
        long large = work(20_000, choice);
        assertTrue(large < 12 * small, large + " against " + small);
    }

    private static long work(int length, PropagatorChoice choice) {
        Model model = new Model();
        model.add(
                Bctsat.expression("0? (1{2,4} 0 | 2{1,2} 0{2})* 1{0,4}"),
                model.newArray("x", Domain.range(0, 2), length).variables());
        RelationForms forms = new RelationForms(Problem.asWritten(model.constraints()), choice, Tuning.DEFAULT);
        Network network = new Network(forms.graph(List.of(0), 1));
        Search search = new Search(network, OptionalLong.empty(), Tuning.DEFAULT.with(Tunables.SCAN_WORK, 0L));
        assertEquals(SearchOutcome.SOLVED, search.run(Long.MAX_VALUE));
        return network.domains().work();
    }
}
