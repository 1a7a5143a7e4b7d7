package org.bctsat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.cnf.Strength;
import org.bctsat.model.Assumption;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.RandomModels;
import org.bctsat.testing.RoomyModels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PresolveTest {
    private static Set<List<Integer>> listed(Model model, Options options) {
        List<List<Integer>> tuples = new ArrayList<>();
        try (Solver solver = Bctsat.compile(model, options).solver()) {
            solver.forEach(solution ->
                    tuples.add(model.variables().stream().map(solution::value).toList()));
            assertEquals(BigInteger.valueOf(tuples.size()), Listing.count(solver));
        }
        assertEquals(tuples.size(), Set.copyOf(tuples).size(), "a solution came twice");
        return Set.copyOf(tuples);
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "LOG", "PARTIAL_SUPPORT", "MDD_MINIMAL"})
    void keepsExactlyTheSolutions(Encoding encoding) {
        for (long seed = 0; seed < 500; seed++) {
            Model model = seed % 2 == 0 ? new RandomModels(seed).model() : new RoomyModels(seed).model();
            Strength strength = List.of(Strength.values()).get((int) (seed / 2 % Strength.values().length));
            assertEquals(
                    BruteForce.solutions(model),
                    listed(model, new Options().encoding(encoding).strength(strength)),
                    "seed " + seed);
        }
    }

    @Test
    void dropsUnaryRepeatedAndEntailedConstraintsAndJoinsBinaryOnes() {
        Model model = new Model();
        Variable x = model.newVariable("x", Domain.range(0, 3));
        Variable y = model.newVariable("y", Domain.range(0, 3));
        Variable z = model.newVariable("z", Domain.range(0, 3));
        Table different = Table.forbidding(new int[] {0, 0}, new int[] {1, 1}, new int[] {2, 2}, new int[] {3, 3});
        model.add(Table.forbidding(new int[] {3}), List.of(x));
        model.add(different, List.of(x, y));
        model.add(different, List.of(x, y));
        model.add(Table.forbidding(new int[] {0, 1}), List.of(y, x));
        model.add(Table.forbidding(new int[] {3, 0, 0}), List.of(x, y, z));

        List<RelationStatistics> left = Bctsat.compile(model, new Options()).relations();

        assertEquals(
                List.of(List.of(x, y)),
                left.stream()
                        .flatMap(relation -> relation.constraints().stream())
                        .map(Constraint::scope)
                        .toList());
        assertEquals(BruteForce.solutions(model), listed(model, new Options()));
    }

    @Test
    void rangesAcrossAllOfIntCostAFewLiteralsAndAreCountedExactly() {
        Model model = new Model();
        Variable x = model.newVariable("x", Domain.all());
        Variable y = model.newVariable("y", Domain.all());
        Domain negative = Domain.range(Integer.MIN_VALUE, -1);
        model.add(
                Table.builder()
                        .row(negative, Domain.of(Integer.MAX_VALUE))
                        .row(Domain.of(Integer.MAX_VALUE), negative.complement())
                        .allowed(),
                List.of(x, y));

        Cnf cnf = Bctsat.compile(model, new Options());

        assertTrue(cnf.size().literals() < 20, cnf.size().toString());
        try (Solver solver = cnf.solver()) {
            assertEquals(BigInteger.TWO.pow(32), Listing.count(solver));
            assertEquals(
                    Integer.MAX_VALUE, solver.solve(x.is(-12_345)).orElseThrow().value(y));
            assertEquals(Optional.empty(), solver.solve(x.is(0)));
        }
    }

    @Test
    void cuttingWideDomainsKeepsTheSolutions() {
        for (long seed = 0; seed < 60; seed++) {
            RandomModels random = new RandomModels(seed);
            Model model = new Model();
            Variable wide = model.newVariable("wide", Domain.range(-150, 150).without(Domain.of(random.value(), 77)));
            Variable other = model.newVariable("other", random.domain());
            model.add(random.relation(2), List.of(wide, other));
            model.add(seed % 3 == 0 ? random.smartTable(2) : random.table(2), List.of(other, wide));
            assertEquals(BruteForce.solutions(model), listed(model, new Options()), "seed " + seed);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "LOG", "SUPPORT"})
    void aLargeRelationServesVariablesThatHaveLostAValue(Encoding encoding) {
        Random random = new Random(1);
        Table large = Table.allowing(Stream.generate(() -> random.ints(4, 0, 30).toArray())
                .limit(encoding == Encoding.LOG ? 300 : 6_000)
                .toArray(int[][]::new));
        Model model = new Model();
        List<Variable> x = IntStream.range(0, 5)
                .mapToObj(i -> model.newVariable("x" + i, Domain.range(0, 29)))
                .toList();
        model.add(large, x.subList(0, 4));
        model.add(large, x.subList(1, 5));
        model.add(Table.forbidding(new int[] {7}), List.of(x.get(1)));
        long expected = BruteForce.tuples(List.of(Domain.range(0, large.rows() - 1), Domain.range(0, 29))).stream()
                .map(pick -> IntStream.range(0, 5)
                        .map(i -> i < 4 ? large.value(pick.get(0), i) : pick.get(1))
                        .boxed()
                        .toList())
                .distinct()
                .filter(tuple -> tuple.get(0) == 3
                        && tuple.get(1) != 7
                        && large.accepts(tuple.get(1), tuple.get(2), tuple.get(3), tuple.get(4)))
                .count();

        Cnf cnf = Bctsat.compile(model, new Options().encoding(encoding));

        try (Solver solver = cnf.solver()) {
            assertEquals(
                    BigInteger.valueOf(expected), Listing.count(solver, x.get(0).is(3)));
        }
        if (encoding == Encoding.LOG) return;
        assertEquals(cnf.relations().get(0).cnf(), cnf.relations().get(1).cnf(), "compiled once");
        Propagator propagator = cnf.propagator();
        Assumption[] assumed = {x.get(0).is(3), x.get(2).is(4)};
        assertEquals(propagator.arcConsistency(assumed), propagator.unitPropagation(assumed));
    }

    @Test
    void sparseForbiddenRowsPruneByCounting() {
        Model model = new Model();
        Variable x = model.newVariable("x", Domain.range(0, 249));
        Variable y = model.newVariable("y", Domain.range(0, 249));
        Table.Builder rows = Table.builder();
        for (int value = 0; value < 250; value++) rows.row(5, value).row(value, value);
        model.add(rows.forbidden(), List.of(x, y));

        Cnf cnf = Bctsat.compile(model, new Options());

        assertEquals(249, cnf.relations().get(0).cnf().clauses());
        assertEquals(
                x.domain().without(Domain.of(5)),
                cnf.propagator().unitPropagation().orElseThrow().get(x));
    }
}
