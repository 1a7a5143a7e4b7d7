package org.bctsat.internal.solve.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.bctsat.error.LimitException;
import org.bctsat.internal.solve.query.Incumbent;
import org.bctsat.internal.solve.query.Job;
import org.bctsat.internal.solve.query.ProblemSolver;
import org.bctsat.internal.solve.query.Reply;
import org.bctsat.model.Assumption;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReserveTest {
    private static ProblemSolver optimiser(Function<Incumbent, Job<Incumbent>> job) {
        return new ProblemSolver() {
            @Override
            public Job<Reply> solve(List<Assumption> assumptions) {
                throw new UnsupportedOperationException();
            }

            @Override
            public Job<Reply> list(List<Variable> projection, List<Assumption> assumptions) {
                throw new UnsupportedOperationException();
            }

            @Override
            public Job<Incumbent> optimise(List<Assumption> assumptions, Incumbent incumbent) {
                return job.apply(incumbent);
            }
        };
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void takesOverWhenOnlyNeighbourhoodSearchIsLeft(int threads) {
        Model model = new Model();
        model.minimise(model.newVariable("x", Domain.range(0, 1)));
        Incumbent incumbent = new Incumbent(model.objective().orElseThrow(), 0, better -> {}, bound -> {});
        Member endless = new Member(() -> optimiser(unused -> budget -> Optional.empty()), true, false, 0);
        Member creeping = new Member(
                () -> optimiser(unused -> budget -> {
                    throw new LimitException(LimitException.Limit.RANGE, "creeps");
                }),
                true);
        Member reserve = new Member(() -> optimiser(given -> budget -> Optional.of(given)), false);
        try (Portfolio portfolio = new Portfolio(List.of(endless, creeping), threads, reserve)) {
            assertEquals(incumbent, portfolio.optimise(List.of(), incumbent).finish());
        }
    }
}
