package org.bctsat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.bctsat.error.UnsupportedInputException;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.bctsat.testing.RandomExpressions;
import org.bctsat.testing.RandomModels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SearchTest {
    static List<Backend> searches() {
        return Backend.known().stream().filter(Backend::searchesTrees).toList();
    }

    @ParameterizedTest
    @MethodSource("searches")
    void listsAndCountsWhatBruteForceDoesUnderAssumptions(Backend backend) {
        for (long seed = 0; seed < 200; seed++) {
            RandomModels random = new RandomModels(seed);
            Options options =
                    new Options().backend(backend).presolve(seed % 3 == 0).threads(1);
            SolverTest.assertAgreesWithBruteForce(
                    random.model(), seed % 2 == 0 ? options : options.seed(seed), random, 4, "seed " + seed);
        }
    }

    /** These take many restarts, so a wrong nogood would lose solutions. */
    @ParameterizedTest
    @MethodSource("searches")
    void findsTheKnownNumbersOfQueens(Backend backend) {
        Model model = queens(9);
        try (Solver solver = Bctsat.solver(model, new Options().backend(backend))) {
            assertEquals(
                    BigInteger.valueOf(28),
                    Listing.count(solver, model.variables().get(0).is(0)));
            assertEquals(BigInteger.valueOf(352), Listing.count(solver));
        }
    }

    @Test
    void theOptimumIsTheBestOfAllSolutions() {
        for (int seed = 0; seed < 200; seed++) {
            RandomExpressions random = new RandomExpressions(seed, seed % 8 == 0 ? 9000 : 0);
            Model model = random.model();
            model.add(random.relation(2), random.variable(), random.variable());
            model.minimise(
                    random.number(seed % 8 == 0 ? 1 : 2).plus(random.variable().times(seed % 7 - 3)));
            Options options = new Options()
                    .backend(Backend.AC)
                    .presolve(seed % 2 == 0)
                    .encoding(seed % 3 == 0 ? Encoding.LOG : Encoding.AUTO);
            try (Solver solver = Bctsat.solver(model, options)) {
                assertEquals(
                        random.solutions().stream()
                                .flatMap(solution -> solution.cost().stream().boxed())
                                .min(Long::compare),
                        solver.optimise(better -> {}, random.windows())
                                .map(best -> best.cost().orElseThrow()),
                        "seed " + seed);
            }
        }
    }

    @Test
    void aSideConstraintIsRefusedByNameButThePortfolioTakesIt() {
        Model model = queens(6);
        model.add(model.variables().get(0).plus(model.variables().get(1)).gt(4));
        assertEquals(BigInteger.valueOf(2), Bctsat.count(model));
        String message = assertThrows(
                        UnsupportedInputException.class, () -> Bctsat.solve(model, new Options().backend(Backend.AC)))
                .getMessage();
        assertTrue(message.contains(model.constraints().get(15) + ": the solver ac propagates only"), message);
    }

    @Test
    void compilesNoClauses() {
        List<String> steps = new ArrayList<>();
        assertTrue(Bctsat.solve(
                        queens(8), new Options().backend(Backend.AC).threads(1).progress(steps::add))
                .isPresent());
        assertTrue(steps.contains("solving"));
        assertFalse(steps.contains("compiling"));
    }

    private static Model queens(int size) {
        Model model = new Model();
        List<Variable> queens =
                model.newArray("q", Domain.range(0, size - 1), size).variables();
        for (int distance = 1; distance < size; distance++) {
            Table.Builder attacks = Table.builder();
            for (int row = 0; row < size; row++)
                attacks.cell(row)
                        .cell(Domain.of(row - distance, row, row + distance))
                        .endRow();
            Table safe = attacks.forbidden();
            for (int i = 0; i + distance < size; i++) model.add(safe, queens.get(i), queens.get(i + distance));
        }
        return model;
    }
}
