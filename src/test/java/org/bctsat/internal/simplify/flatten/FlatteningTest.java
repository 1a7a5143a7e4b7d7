package org.bctsat.internal.simplify.flatten;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.bctsat.Backend;
import org.bctsat.Bctsat;
import org.bctsat.Options;
import org.bctsat.Solver;
import org.bctsat.internal.encode.compile.Pipeline;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.encode.encoding.AutoEncoding;
import org.bctsat.internal.relation.tree.Reducer;
import org.bctsat.internal.simplify.flat.FlatConstraint.AllDifferent;
import org.bctsat.internal.simplify.flat.FlatConstraint.Linear;
import org.bctsat.internal.simplify.flat.FlatProblem;
import org.bctsat.internal.simplify.flat.Sum;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.internal.simplify.passes.Presolve;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Model;
import org.bctsat.model.Operator;
import org.bctsat.model.Solution;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.bctsat.testing.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the flat problem holds, and that it keeps the solutions that brute force finds. */
class FlatteningTest {
    private static final int SEEDS = Integer.getInteger("seeds", 150);
    private static final Settings SETTINGS =
            new Settings(AutoEncoding.DOMAIN_CONSISTENCY, Reducer.NONE, 1, Long.MAX_VALUE, Long.MAX_VALUE, step -> {});

    @Test
    void aSumOfWideVariablesIsOneConstraintThatKnowsItsOrigin() {
        Model model = new Model();
        List<Variable> x = model.newArray("x", Domain.range(0, 1_000_000), 3).variables();
        Expression sum =
                x.get(0).times(6).plus(x.get(1).times(10)).minus(x.get(2).times(4));
        Constraint first = model.add(sum.le(7));
        model.add(sum.le(6));
        FlatProblem flat = flatten(model);
        assertEquals(List.of(), flat.clauses());
        assertEquals(1, flat.constraints().size(), "after dividing by 2 they are the same");
        Linear linear = (Linear) flat.constraints().get(0);
        assertSame(first, linear.origin());
        assertEquals(
                List.of(3L, 5L, -2L),
                linear.sum().terms().stream().map(View::scale).toList());
    }

    @Test
    void anObjectiveShowsTheSumsThatDefineIt() {
        Model model = new Model();
        List<Variable> x = model.newArray("x", Domain.range(0, 1), 4).variables();
        Variable part = model.newVariable("part", Domain.range(0, 100));
        Variable total = model.newVariable("total", Domain.range(0, 1000));
        model.add(part.eq(x.get(0).times(3).plus(x.get(1).times(4))));
        model.add(total.eq(part.times(2).plus(x.get(2)).plus(5)));
        model.add(Expressions.sum(x).eq(2));
        model.minimise(total);
        Sum expanded = flatten(model).objectives().get(0).expanded();
        assertEquals(5, expanded.low());
        assertEquals(
                Set.of(6L, 8L, 1L), expanded.terms().stream().map(View::scale).collect(Collectors.toSet()));
    }

    @Test
    void pairsThatDifferBecomeOneAllDifferent() {
        Model model = new Model();
        List<Variable> pigeons = model.newArray("p", Domain.range(1, 30), 30).variables();
        Table same = Table.forbidding(IntStream.rangeClosed(1, 30)
                .mapToObj(hole -> new int[] {hole, hole})
                .toArray(int[][]::new));
        for (int i = 0; i < pigeons.size(); i++) {
            for (Variable earlier : pigeons.subList(0, i)) model.add(same, earlier, pigeons.get(i));
        }
        FlatProblem flat = flatten(model);
        assertEquals(List.of(), flat.relations().batches());
        assertEquals(30, ((AllDifferent) flat.constraints().get(0)).items().size());
        assertTrue(Pipeline.flattenKeepingRelations(model, SETTINGS, true).hasOnlyRelations());
        for (Variable pigeon : pigeons) model.add(pigeon.ne(7));
        assertEquals(Set.of(), solutions(model, Backend.SAT4J));
    }

    @Test
    void equalVariablesShareOneView() {
        Model model = new Model();
        Variable x = model.newVariable("x", Domain.range(0, 9));
        Variable y = model.newVariable("y", Domain.range(5, 20));
        model.add(x.eq(y));
        FlatProblem flat = flatten(model);
        assertEquals(flat.views().get(x), flat.views().get(y));
        assertEquals(List.of(), flat.constraints());
        assertEquals(BruteForce.solutions(model), solutions(model, Backend.SAT4J));
    }

    /** Each level is the one before, plus 0 or 700, less an outflow that a table ties to it. */
    @Test
    void valuesFlowBetweenTablesAndEquations() {
        Model model = new Model();
        List<Variable> level = model.newArray("level", Domain.range(0, 6000), 8).variables();
        Table.Builder rows = Table.builder();
        for (int stored = 0; stored <= 6000; stored++) rows.row(stored, 0).row(stored, Math.min(stored, 500));
        Table outflows = rows.allowed();
        model.add(level.get(0).eq(0));
        for (int i = 1; i < level.size(); i++) {
            Variable in = model.newVariable("in" + i, Domain.of(0, 700));
            Variable out = model.newVariable("out" + i, Domain.range(0, 500));
            model.add(outflows, level.get(i - 1), out);
            model.add(level.get(i).eq(level.get(i - 1).plus(in).minus(out)));
        }
        View last = flatten(model).views().get(level.get(7));
        assertFalse(last.isWide());
        assertEquals(4900, last.high());
        assertTrue(LongStream.of(last.values()).allMatch(value -> value % 100 == 0));
    }

    @Test
    void networksOfPairsAndEquationsKeepTheirSolutions() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Model model = network(new Random(seed));
            assertEquals(
                    BruteForce.solutions(model),
                    solutions(model, seed % 2 == 0 ? Backend.SAT4J : Backend.PORTFOLIO),
                    "seed " + seed);
        }
    }

    @Test
    void sumsOverAtMostOneGroupsKeepTheirSolutions() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            Model model = new Model();
            List<Variable> x = model.newArray("x", Domain.range(0, 1), 9).variables();
            List<Expression> literals = x.stream()
                    .<Expression>map(each -> random.nextInt(4) == 0 ? each.not() : each)
                    .toList();
            for (int from = 0; from < 8; from += 2 + random.nextInt(3)) {
                List<Expression> group = literals.subList(from, Math.min(9, from + 2 + random.nextInt(3)));
                model.add(Expressions.sum(group)
                        .compare(random.nextBoolean() ? Operator.EQUAL : Operator.AT_MOST, Expression.of(1)));
            }
            for (int sums = 1 + random.nextInt(2); sums > 0; sums--) {
                Expression sum = Expressions.sum(x.stream()
                        .map(each -> each.times(random.nextInt(9) - 3))
                        .toList());
                model.add(sum.compare(
                        List.of(Operator.values()).get(random.nextInt(6)), Expression.of(random.nextInt(8))));
            }
            assertEquals(BruteForce.solutions(model), solutions(model, Backend.SAT4J), "seed " + seed);
        }
    }

    @Test
    void tasksOfVariableLengthKeepTheirSolutions() {
        for (int seed = 0; seed < SEEDS / 30; seed++) {
            Random random = new Random(seed);
            Model model = new Model();
            List<Variable> starts =
                    model.newArray("start", Domain.range(0, 4), 3).variables();
            Variable length = model.newVariable("length", Domain.range(random.nextInt(2), 4));
            for (Variable other : starts.subList(1, 3))
                model.add(starts.get(0)
                        .plus(length)
                        .le(other)
                        .or(other.plus(1 + random.nextInt(3)).le(starts.get(0)))
                        .or(other.plus(length).eq(seed)));
            model.add(starts.get(0).plus(length).le(starts.get(1).plus(2 + random.nextInt(3))));
            model.add(starts.get(0).plus(length).le(starts.get(2).plus(3)));
            assertEquals(BruteForce.solutions(model), solutions(model, Backend.SAT4J), "seed " + seed);
        }
    }

    @Test
    void aConditionGetsOnlyTheDirectionThatIsReliedOn() {
        List<Long> sizes = new ArrayList<>();
        for (Operator operator : List.of(Operator.AT_LEAST, Operator.EQUAL)) {
            Model model = new Model();
            List<Variable> x = model.newArray("x", Domain.range(0, 99), 4).variables();
            model.add(Expressions.sum(List.of(
                            x.get(0).lt(x.get(1)),
                            x.get(1).lt(x.get(2)),
                            x.get(2).lt(x.get(3))))
                    .compare(operator, Expression.of(2)));
            sizes.add(Bctsat.compile(model).size().clauses());
        }
        assertTrue(sizes.get(1) - sizes.get(0) >= 3 * 99, sizes.toString());
    }

    @ParameterizedTest
    @CsvSource({
        "2, 30, 1, 30, 729, 3",
        "-1000, 1000, 0, 1000, 64, 6",
        "-9000, 9000, 1, 9000, -27, 2",
        "2, 2, 0, 9000, 1024, 1",
        "-5000, 5000, 1, 70, 1, 105"
    })
    void aPowerIsBoundedByItsResult(
            int lowBase, int highBase, int lowExponent, int highExponent, int result, int count) {
        Model model = new Model();
        Variable base = model.newVariable("base", Domain.range(lowBase, highBase));
        Variable exponent = model.newVariable("exponent", Domain.range(lowExponent, highExponent));
        model.add(base.pow(exponent).eq(result));
        assertEquals(count, solutions(model, Backend.SAT4J).size());
    }

    @Test
    void productsOf32BitsAreBoundedByTheirResult() {
        Model model = new Model();
        List<Variable> x = model.newArray("x", Domain.all(), 3).variables();
        model.add(x.get(0).times(x.get(1)).eq(x.get(2)));
        try (Solver solver =
                Bctsat.compile(model, new Options().backend(Backend.SAT4J)).solver()) {
            for (int[] factors : new int[][] {
                {-46_340, 46_340},
                {Integer.MIN_VALUE, 1},
                {0, Integer.MAX_VALUE},
                {-7, -9},
                {65_536, 32_768},
                {Integer.MIN_VALUE, -1}
            }) {
                long product = (long) factors[0] * factors[1];
                assertEquals(
                        product == (int) product ? Optional.of((int) product) : Optional.empty(),
                        solver.solve(x.get(0).is(factors[0]), x.get(1).is(factors[1]))
                                .map(solution -> solution.value(x.get(2))));
            }
        }
    }

    @Test
    void divisionMaximumAndElementTake32Bits() {
        Model model = new Model();
        List<Variable> x = model.newArray("x", Domain.all(), 6).variables();
        model.add(x.get(0).div(x.get(1)).eq(x.get(2)));
        model.add(x.get(0).mod(x.get(1)).eq(x.get(3)));
        model.add(Expressions.maximum(x.subList(0, 2)).eq(x.get(4)));
        model.add(Expressions.element(x.subList(0, 3), x.get(3).abs()).eq(x.get(5)));
        try (Solver solver =
                Bctsat.compile(model, new Options().backend(Backend.SAT4J)).solver()) {
            Solution solution = solver.solve(
                            x.get(0).is(-2_000_000_002), x.get(1).is(1_000_000))
                    .orElseThrow();
            assertEquals(
                    List.of(-2000, -2, 1_000_000, -2000),
                    x.subList(2, 6).stream().map(solution::value).toList());
        }
    }

    private static Model network(Random random) {
        Model model = new Model();
        int size = 3 + random.nextInt(3);
        for (int i = 0; i < size; i++)
            model.newVariable("x" + i, Domain.of(random.ints(6, 0, size + 1).toArray()));
        List<Variable> x = model.variables();
        boolean onlyTables = random.nextInt(3) == 0;
        for (int i = 0; i < size; i++) {
            for (Variable earlier : x.subList(0, i)) {
                int kind = random.nextInt(12);
                if (kind < 7 || onlyTables) model.add(pairs(random, size, kind == 0), earlier, x.get(i));
                else if (kind < 11) model.add(kind == 7 ? earlier.eq(x.get(i)) : earlier.ne(x.get(i)));
            }
        }
        if (!onlyTables && random.nextBoolean())
            model.add(x.get(0)
                    .times(1 + random.nextInt(2))
                    .minus(x.get(size - 1))
                    .eq(x.get(1).times(random.nextInt(5) - 2).plus(1)));
        return model;
    }

    /** The equal pairs or the others, as allowed or forbidden rows, and now and then with a slip. */
    private static Table pairs(Random random, int highest, boolean equal) {
        boolean allows = random.nextBoolean();
        boolean slips = random.nextInt(4) == 0;
        Table.Builder rows = Table.builder();
        for (int a = 0; a <= highest; a++) {
            for (int b = 0; b <= highest; b++) {
                if (((a == b) == (equal == allows)) == (slips && random.nextInt(12) == 0)) continue;
                if (slips && random.nextInt(12) == 0) rows.row(Domain.of(a), Domain.of(b, b + 1));
                else rows.row(a, b);
            }
        }
        return allows ? rows.allowed() : rows.forbidden();
    }

    private static FlatProblem flatten(Model model) {
        return Pipeline.flatten(model, SETTINGS, Presolve.of(true));
    }

    private static Set<List<Integer>> solutions(Model model, Backend backend) {
        Set<List<Integer>> found = new HashSet<>();
        try (Solver solver = Bctsat.solver(model, new Options().backend(backend).threads(1))) {
            solver.forEach(solution -> assertTrue(
                    found.add(model.variables().stream().map(solution::value).toList())));
        }
        return found;
    }
}
