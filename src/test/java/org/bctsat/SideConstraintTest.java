package org.bctsat;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bctsat.cnf.Strength;
import org.bctsat.error.LimitException;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Model;
import org.bctsat.model.Operation;
import org.bctsat.model.Operator;
import org.bctsat.model.Solution;
import org.bctsat.model.Variable;
import org.bctsat.testing.Oracle;
import org.bctsat.testing.RandomExpressions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Against the tests' own oracle, which shares no code with the product. -Dseeds=N tries more. */
class SideConstraintTest {
    private static final int SEEDS = Integer.getInteger("seeds", 60);
    private static final List<Encoding> ENCODINGS =
            List.of(Encoding.AUTO, Encoding.AUTO, Encoding.LOG, Encoding.PARTIAL_SUPPORT, Encoding.MDD_TSEITIN);

    @ParameterizedTest
    @EnumSource(Operation.class)
    void everyOperationKeepsItsSolutions(Operation operation) {
        for (int seed = 0; seed < SEEDS; seed++) {
            RandomExpressions random =
                    new RandomExpressions(seed * 31L + operation.name().hashCode(), 0);
            random.model().add(random.condition(operation, seed % 3));
            if (seed % 4 == 0) random.model().add(random.relation(2), random.variable(), random.variable());
            if (seed % 5 == 0) random.model().add(random.number(2));
            assertSameSolutions(random, seed);
            assertEquals(random.solutions().size(), Bctsat.count(random.model()).intValue(), describe(random, seed));
        }
    }

    /** These reach the totalizer, the adder and binary variables. */
    @ParameterizedTest
    @EnumSource(Operation.class)
    void alsoOverWideDomains(Operation operation) {
        for (int seed = 0; seed < SEEDS / 6; seed++) {
            RandomExpressions random =
                    new RandomExpressions(seed * 37L + operation.name().hashCode(), seed % 2 == 0 ? 90 : 9000);
            random.model().add(random.condition(operation, 0));
            assertSameSolutions(random, 5 * seed);
        }
    }

    @Test
    void distancesAndExtremesAreComparedWithoutAnIntegerOfTheirOwn() {
        for (int seed = 0; seed < SEEDS; seed++) {
            RandomExpressions random = new RandomExpressions(seed, 200);
            List<Variable> pair = random.model().variables().subList(0, 2);
            Expression side = List.of(
                            pair.get(0).minus(pair.get(1)).abs(), Expressions.maximum(pair), Expressions.minimum(pair))
                    .get(seed % 10 % 3);
            Expression comparison = side.compare(
                    List.of(Operator.values()).get(seed / 10 % 6),
                    seed % 4 == 0 ? random.variable() : Expression.of(seed % 7 - 1));
            random.model().add(seed % 3 == 0 ? comparison.not() : comparison);
            assertSameSolutions(random, 5 * seed);
        }
        Model model = new Model();
        List<Variable> queens = model.newArray("q", Domain.range(1, 1000), 2).variables();
        model.add(queens.get(0).minus(queens.get(1)).abs().ne(3));
        assertTrue(Bctsat.compile(model).size().literals() < 25_000);
    }

    @Test
    void aNumberOfValuesAtItsExtremesNeedsNoCount() {
        for (int seed = 0; seed < 6 * 5 * 2; seed++) {
            RandomExpressions random = new RandomExpressions(seed, 200);
            Expression comparison = Expressions.numberOfValues(
                            Stream.generate(random::variable).limit(3).toList())
                    .compare(List.of(Operator.values()).get(seed % 6), Expression.of(seed / 6 % 5));
            random.model().add(seed < 30 ? comparison : comparison.not());
            assertSameSolutions(random, 5 * seed);
        }
        Model model = new Model();
        model.add(Expressions.numberOfValues(
                        model.newArray("x", Domain.range(1, 1_000_000), 4).variables())
                .gt(1));
        assertTrue(Bctsat.compile(model).size().literals() < 10_000);
    }

    @Test
    void reifiedRelationsKeepTheirSolutions() {
        for (int seed = 0; seed < 4 * SEEDS; seed++) {
            RandomExpressions random = new RandomExpressions(seed, 0);
            Expression guard = random.variable().gt(0);
            Expression relation = random.membership(seed % 2);
            random.model()
                    .add(List.of(guard.iff(relation), guard.implies(relation), relation.implies(guard))
                            .get(seed % 3));
            assertSameSolutions(random, seed);
        }
    }

    @Test
    void theOptimumIsTheBestOfAllSolutions() {
        for (int seed = 0; seed < 4 * SEEDS; seed++) {
            RandomExpressions random = new RandomExpressions(seed, seed % 8 == 0 ? 9000 : 0);
            Model model = random.model();
            model.add(random.relation(2), random.variable(), random.variable());
            Expression objective =
                    random.number(seed % 8 == 0 ? 1 : 2).plus(random.variable().times(seed % 7 * 100 + 1));
            int sign = seed % 3 == 0 ? -1 : 1;
            if (sign < 0) model.maximise(objective);
            else model.minimise(objective);
            List<Long> costs = new ArrayList<>();
            try (Solver solver = seed % 5 < 3 ? Bctsat.compile(model).solver() : Bctsat.solver(model, new Options())) {
                Optional<Solution> best =
                        solver.optimise(better -> costs.add(sign * better.cost().orElseThrow()), random.windows());
                assertEquals(
                        random.solutions().stream()
                                .flatMap(solution -> new Oracle(solution::value)
                                        .value(objective).stream().boxed())
                                .min(Comparator.comparingLong(cost -> sign * cost)),
                        best.map(solution -> solution.cost().orElseThrow()),
                        objective + ", " + describe(random, seed));
                assertEquals(
                        costs.stream()
                                .distinct()
                                .sorted(Comparator.reverseOrder())
                                .toList(),
                        costs);
                assertEquals(
                        random.solutions().size(),
                        Listing.count(solver, random.windows()).intValue(),
                        "no bound outlasts the call");
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Operation.class)
    void whatIsPromisedHolds(Operation operation) {
        for (int seed = 0; seed < SEEDS / 4; seed++) {
            RandomExpressions random =
                    new RandomExpressions(seed * 41L + operation.name().hashCode(), 0);
            random.model()
                    .add(
                            seed % 5 == 0
                                    ? random.variable().gt(0).iff(random.membership(0))
                                    : random.condition(operation, seed % 2));
            Options options = new Options().presolve(false).threads(1);
            Set<Strength> promised = Bctsat.compile(random.model(), options)
                    .sideConstraints()
                    .get(0)
                    .strength();
            if (promised.isEmpty()) continue;
            Strength strongest = Collections.max(promised);
            assertEquals(
                    Verdict.HOLDS,
                    new StrengthChecker(options, strongest)
                            .check(random.model())
                            .finding(strongest)
                            .verdict(),
                    strongest + ", " + describe(random, seed));
        }
    }

    @Test
    void arcConsistencyLeavesTheSupportedValues() {
        for (int seed = 0; seed < SEEDS; seed++) {
            RandomExpressions random = new RandomExpressions(seed, 0);
            random.model().add(random.condition(List.of(Operation.values()).get(seed % Operation.values().length), 1));
            List<Solution> solutions = random.solutions();
            Optional<Map<Variable, Domain>> supported = solutions.stream()
                    .findAny()
                    .map(any -> random.model().variables().stream()
                            .collect(Collectors.toMap(
                                    variable -> variable,
                                    variable -> Domain.of(solutions.stream()
                                            .mapToInt(each -> each.value(variable))
                                            .toArray()))));
            assertEquals(
                    supported, Bctsat.compile(random.model()).propagator().arcConsistency(), describe(random, seed));
        }
    }

    @Test
    void independentPartsAreCountedApart() {
        Model model = new Model();
        for (int part = 0; part < 20; part++) {
            List<Variable> x =
                    model.newArray("x" + part, Domain.range(0, 99), 3).variables();
            model.add(Expressions.sum(x).le(2));
            model.add(x.get(0).ne(1));
        }
        model.newVariable("free", Domain.range(1, 5));
        // Of the ten ways to share out at most 2 among three, three give 1 to the first.
        assertEquals(BigInteger.valueOf(7).pow(20).multiply(BigInteger.valueOf(5)), Bctsat.count(model));
    }

    @Test
    void aWideProductIsNotListed() {
        Model model = new Model();
        Variable p = model.newVariable("p", Domain.range(2, 1_000_000_000));
        Variable q = model.newVariable("q", Domain.range(2, 1_000_000_000));
        model.add(p.times(q).eq(1009L * 1013).and(p.le(q)));
        assertTrue(Bctsat.compile(model).size().literals() < 200_000);
        assertEquals("p=1009 q=1013", Bctsat.solve(model).orElseThrow().toString());
    }

    @Test
    void overflowIsRefusedByName() {
        Model model = new Model();
        Variable x = model.newVariable("x", Domain.all());
        model.add(x.times(x).times(x).ne(8));
        LimitException refusal = assertThrows(LimitException.class, () -> Bctsat.solve(model));
        assertEquals(LimitException.Limit.RANGE, refusal.limit());
        assertTrue(refusal.getMessage().contains("condition #1"), refusal.getMessage());
    }

    @Test
    void anEmptyDomainLeavesNoOptimum() {
        Model model = new Model();
        Variable x = model.newVariable("x", Domain.of());
        model.add(x.ge(0));
        model.minimise(x);
        assertEquals(Optional.empty(), Bctsat.solve(model));
    }

    private static void assertSameSolutions(RandomExpressions random, int seed) {
        Options options = new Options()
                .encoding(ENCODINGS.get(seed % ENCODINGS.size()))
                .presolve(seed % 7 != 1)
                .backend(seed % 11 < 6 ? Backend.SAT4J : Backend.PORTFOLIO)
                .threads(1);
        List<Solution> found = new ArrayList<>();
        assertDoesNotThrow(
                () -> {
                    try (Solver solver = Bctsat.compile(random.model(), options).solver()) {
                        solver.forEach(found::add, random.windows());
                    }
                },
                () -> describe(random, seed));
        assertEquals(Set.copyOf(random.solutions()), Set.copyOf(found), describe(random, seed));
        assertEquals(random.solutions().size(), found.size(), describe(random, seed));
    }

    private static String describe(RandomExpressions random, int seed) {
        return "seed " + seed + ": "
                + random.model().constraints().stream()
                        .map(Constraint::asExpression)
                        .toList() + " over "
                + random.model().variables().stream().map(Variable::domain).toList();
    }
}
