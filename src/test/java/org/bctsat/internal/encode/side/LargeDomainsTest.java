package org.bctsat.internal.encode.side;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.bctsat.Backend;
import org.bctsat.Bctsat;
import org.bctsat.Options;
import org.bctsat.Solver;
import org.bctsat.model.Assumption;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Model;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.bctsat.testing.BruteForce;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Clauses that only larger domains get, against the constraints' definitions. */
class LargeDomainsTest {
    @ParameterizedTest
    @ValueSource(ints = {300, 5000})
    void tasksOfVaryingLengthKeepTheirSchedules(int horizon) {
        Model model = new Model();
        List<Variable> starts =
                model.newArray("start", Domain.range(-5, horizon), 3).variables();
        List<Variable> lengths = model.newArray("length", Domain.range(0, 9), 3).variables();
        model.add(Expressions.cumulative(
                IntStream.range(0, 3)
                        .mapToObj(i -> new Expressions.Span(starts.get(i), lengths.get(i)))
                        .toList(),
                List.of(Expression.of(1), Expression.of(2), Expression.of(1)),
                Expression.of(2)));
        Random random = new Random(horizon);
        try (Solver solver = Bctsat.solver(model, new Options().backend(Backend.SAT4J))) {
            for (int round = 0; round < 200; round++) {
                int[] at = random.ints(3, 0, 16).map(offset -> offset - 5).toArray();
                int[] lasting = random.ints(3, 0, 10).toArray();
                if (round % 2 == 1) Arrays.setAll(at, i -> horizon - 5 - at[i]);
                boolean fits = IntStream.of(0, 2)
                        .allMatch(i -> Math.max(at[i], at[1]) >= Math.min(at[i] + lasting[i], at[1] + lasting[1]));
                Assumption[] schedule = IntStream.range(0, 6)
                        .mapToObj(i -> i < 3
                                ? starts.get(i).is(at[i])
                                : lengths.get(i - 3).is(lasting[i - 3]))
                        .toArray(Assumption[]::new);
                assertEquals(fits, solver.solve(schedule).isPresent(), "round " + round);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void optionalTasksOnALongHorizonKeepTheirSchedules(int capacity) {
        Model model = new Model();
        List<Variable> starts =
                model.newArray("start", Domain.range(0, 9000), 3).variables();
        List<Variable> lengths = model.newArray("length", Domain.range(0, 4), 3).variables();
        int height = capacity == 3 ? 2 : 1;
        List<Variable> heights =
                model.newArray("height", Domain.of(0, height), 3).variables();
        List<Expressions.Span> spans = IntStream.range(0, 3)
                .mapToObj(i -> new Expressions.Span(starts.get(i), lengths.get(i)))
                .toList();
        model.add(Expressions.cumulative(spans, heights, Expression.of(capacity)));
        Random random = new Random(capacity);
        try (Solver solver = Bctsat.solver(model, new Options().backend(Backend.SAT4J))) {
            for (int round = 0; round < 300; round++) {
                int[] load = new int[9];
                List<Assumption> schedule = new ArrayList<>();
                for (int i = 0; i < 3; i++) {
                    int at = random.nextInt(5);
                    int lasting = random.nextInt(5);
                    int using = random.nextInt(5) == 0 ? 0 : height;
                    for (int time = at; time < at + lasting; time++) load[time] += using;
                    schedule.addAll(List.of(
                            starts.get(i).is(4094 + at),
                            lengths.get(i).is(lasting),
                            heights.get(i).is(using)));
                }
                boolean fits = IntStream.of(load).allMatch(used -> used <= capacity);
                assertEquals(
                        fits, solver.solve(schedule.toArray(Assumption[]::new)).isPresent(), "round " + round);
            }
        }
    }

    /** The table treats all values with one remainder alike, and the sum tells them apart. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void classesOfValuesKeepTheirMembers(boolean asCnf) {
        Model model = new Model();
        List<Variable> x = model.newArray("x", Domain.range(0, 39), 2).variables();
        Variable remainder = model.newVariable("remainder", Domain.range(0, 6));
        Table.Builder rows = Table.builder();
        for (int value = 0; value < 40; value++) rows.row(value, value % 7);
        Table table = rows.allowed();
        x.forEach(variable -> model.add(table, variable, remainder));
        model.add(x.get(0).plus(x.get(1)).plus(remainder).le(50));
        List<List<Integer>> listed = new ArrayList<>();
        try (Solver solver = Bctsat.solver(model, new Options().backend(asCnf ? Backend.SAT4J : Backend.LAZY))) {
            solver.forEach(found ->
                    listed.add(model.variables().stream().map(found::value).toList()));
        }
        assertEquals(BruteForce.solutions(model), Set.copyOf(listed));
        assertEquals(Set.copyOf(listed).size(), listed.size());
    }
}
