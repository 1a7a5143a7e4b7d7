package org.bctsat;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.bctsat.cnf.ClauseList;
import org.bctsat.cnf.Strength;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Model;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.bctsat.testing.BruteForce;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Check proves the meaning and the promised strength of prime implicates, and of what the toolbox writes. */
class CheckedClausesTest {

    static List<Strength> promises() {
        return List.of(Strength.WEAK_CONSISTENCY, Strength.DOMAIN_CONSISTENCY, Strength.PROPAGATION_COMPLETENESS);
    }

    @ParameterizedTest
    @MethodSource("promises")
    void smallRelationsWithAndWithoutAuxiliaries(Strength level) {
        Random random = new Random(1);
        List<Model> models = List.of(
                relation(8, 2, tuple -> random.nextInt(5) < 2),
                relation(10, 2, tuple -> number(tuple, 0, 3) + number(tuple, 3, 3) == number(tuple, 6, 4)),
                relation(5, 3, tuple -> random.nextInt(5) > 0),
                relation(3, 7, tuple -> random.nextBoolean()),
                relation(2, 40, tuple -> random.nextInt(3) == 0));
        for (Model model : models) {
            for (Options options : List.of(
                    options(level),
                    options(level).auxiliaries(0),
                    options(level).definedAuxiliaries(true)))
                assertProved(new StrengthChecker(options, level).check(model), level, "model " + models.indexOf(model));
        }
    }

    @ParameterizedTest
    @MethodSource("promises")
    void sumsAndParity(Strength level) {
        // Without a certificate, a level on hidden Booleans takes a step of search for each solution.
        int inputs = level == Strength.PROPAGATION_COMPLETENESS ? 7 : 12;
        long[] weights = new Random(2).longs(inputs, -9, 10).toArray();
        assertProved(
                level,
                inputs,
                (toolbox, x) -> toolbox.sum(x).atMost(3),
                x -> Expressions.sum(x).le(3));
        assertProved(
                level,
                inputs,
                (toolbox, x) -> toolbox.sum(x).exactly(4),
                x -> Expressions.sum(x).eq(4));
        assertProved(
                level,
                20,
                (toolbox, x) -> toolbox.sum(x).atMost(1),
                x -> Expressions.sum(x).le(1));
        assertProved(
                level,
                inputs,
                (toolbox, x) -> toolbox.sum(x).weights(weights).atLeast(3),
                x -> weighted(x, weights).ge(3));
        assertProved(level, inputs, (toolbox, x) -> toolbox.parity(1, x), x -> isOdd(x));
    }

    /** The last input is the condition. */
    @Test
    void conditions() {
        Strength level = Strength.WEAK_CONSISTENCY;
        int[] first = IntStream.rangeClosed(1, 12).toArray();
        assertProved(
                level,
                13,
                (toolbox, x) -> toolbox.onlyIf(13).sum(first).between(3, 5),
                x -> Expressions.any(List.of(
                        x.get(12).eq(0),
                        Expressions.all(List.of(
                                Expressions.sum(x.subList(0, 12)).ge(3),
                                Expressions.sum(x.subList(0, 12)).le(5))))));
        assertProved(
                level,
                13,
                (toolbox, x) -> toolbox.iff(13).sum(first).atLeast(7),
                x -> x.get(12).eq(Expressions.sum(x.subList(0, 12)).ge(7)));
        assertProved(
                level,
                13,
                (toolbox, x) -> toolbox.iff(13).parity(1, first),
                x -> x.get(12).eq(isOdd(x.subList(0, 12))));
    }

    private static void assertProved(
            Strength level,
            int inputs,
            BiConsumer<Toolbox, int[]> writer,
            Function<List<Variable>, Expression> meaning) {
        int[] literals = IntStream.rangeClosed(1, inputs).toArray();
        ClauseList cnf = new ClauseList(inputs);
        writer.accept(new Toolbox(cnf, options(level)), literals);
        Model model = new Model();
        Expression condition =
                meaning.apply(model.newArray("x", Domain.range(0, 1), inputs).variables());
        model.add(condition);
        assertProved(
                new StrengthChecker(options(level), level)
                        .check(DimacsCnf.of(cnf.clauses(), literals).against(model)),
                level,
                condition.toString());
    }

    private static void assertProved(StrengthReport report, Strength level, String message) {
        assertEquals(Verdict.HOLDS, report.equivalence().orElseThrow().verdict(), message);
        assertEquals(Verdict.HOLDS, report.finding(level).verdict(), message);
    }

    private static Options options(Strength level) {
        return new Options().strength(level).timeout(Duration.ofMinutes(2));
    }

    private static Expression weighted(List<Variable> x, long[] weights) {
        return Expressions.sum(IntStream.range(0, x.size())
                .mapToObj(i -> x.get(i).times(weights[i]))
                .toList());
    }

    private static Expression isOdd(List<Variable> x) {
        return Expressions.any(IntStream.rangeClosed(0, x.size() / 2)
                .mapToObj(half -> Expressions.sum(x).eq(2 * half + 1))
                .toList());
    }

    private static Model relation(int columns, int values, Predicate<List<Integer>> allows) {
        Model model = new Model();
        List<Variable> scope =
                model.newArray("x", Domain.range(0, values - 1), columns).variables();
        int[][] rows = BruteForce.tuples(scope.stream().map(Variable::domain).toList()).stream()
                .filter(allows)
                .map(tuple -> tuple.stream().mapToInt(value -> value).toArray())
                .toArray(int[][]::new);
        model.add(Table.allowing(rows), scope);
        return model;
    }

    private static int number(List<Integer> bits, int first, int length) {
        return IntStream.range(0, length).map(i -> bits.get(first + i) << i).sum();
    }
}
