package org.bctsat;

import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.error.SolverException;
import org.bctsat.model.Assumption;
import org.bctsat.model.ConstraintTree;
import org.bctsat.model.Domain;
import org.bctsat.model.Expressions;
import org.bctsat.model.Model;
import org.bctsat.model.Operator;
import org.bctsat.model.Relation;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.bctsat.model.VariableArray;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.RandomModels;
import org.bctsat.testing.RoomyModels;
import org.bctsat.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CountingTest {
    /** A count under these options has made no SAT call. */
    private static final Options NO_SOLVER = new Options().backend(Backend.command("no-such-solver"));

    private static final Domain BIT = Domain.range(0, 1);
    private static final Table NOT_BOTH = Table.builder().row(1, 1).forbidden();

    /** A random model, a projection and some assumptions, with the answer by brute force. */
    private record Question(Model model, List<Variable> projection, Assumption[] assumptions) {
        static Question random(long seed, boolean withTrees) {
            RandomModels random = new RandomModels(-seed);
            Model model = seed % 2 == 0 ? new RoomyModels(seed).model() : new Model();
            for (int i = random.between(1, 6 - model.variables().size()); i > 0; i--)
                model.newVariable("w" + i, random.domain());
            for (int i = random.between(0, seed % 2 == 0 ? 1 : 4); i > 0; i--) {
                int arity = random.between(1, 4);
                Relation relation = withTrees ? random.relation(arity) : random.layered(arity);
                model.add(relation, pick(model, arity, random));
            }
            List<Variable> projection = seed % 3 == 0 ? model.variables() : pick(model, random.between(0, 5), random);
            Assumption[] assumptions = pick(model, random.between(0, 2) / 2, random).stream()
                    .map(variable -> variable.isNot(random.value()))
                    .toArray(Assumption[]::new);
            return new Question(model, projection, assumptions);
        }

        private static List<Variable> pick(Model model, int count, RandomModels random) {
            List<Variable> all = model.variables();
            return Stream.generate(() -> all.get(random.between(0, all.size() - 1)))
                    .limit(count)
                    .toList();
        }

        Set<List<Integer>> answer() {
            return BruteForce.solutions(model).stream()
                    .filter(tuple -> Stream.of(assumptions)
                            .allMatch(assumed -> assumed.values()
                                    .contains(tuple.get(assumed.variable().index()))))
                    .map(tuple -> projection.stream()
                            .map(variable -> tuple.get(variable.index()))
                            .toList())
                    .collect(toSet());
        }

        BigInteger count(Options options) {
            return Bctsat.count(model, projection, options, assumptions);
        }
    }

    @Test
    void pathsAloneGiveTheCountOfBruteForce() {
        int withSeveral = 0;
        for (long seed = 0; seed < 1000; seed++) {
            Question question = Question.random(seed, false);
            int expected = question.answer().size();
            assertEquals(BigInteger.valueOf(expected), question.count(NO_SOLVER), "seed " + seed);
            if (expected > 1 && question.model().constraints().size() > 1) withSeveral++;
        }
        assertTrue(withSeveral >= 50, "only " + withSeveral + " questions were of interest");
    }

    @Test
    void theSolverListsAndCountsEachProjectionOnce() {
        List<Encoding> encodings = List.of(Encoding.values());
        for (int seed = 0; seed < 600; seed++) {
            Question question = Question.random(seed, true);
            Set<List<Integer>> expected = question.answer();
            BigInteger count = BigInteger.valueOf(expected.size());
            Options options = new Options()
                    .encoding(encodings.get(seed / 3 % encodings.size()))
                    .presolve(seed % 5 > 0);
            assertEquals(count, question.count(options), "seed " + seed);
            try (Solver solver = Bctsat.compile(question.model(), options).solver()) {
                List<List<Integer>> listed = new ArrayList<>();
                solver.forEach(
                        question.projection(),
                        Long.MAX_VALUE,
                        solution -> listed.add(solution.values(question.projection())),
                        question.assumptions());
                assertEquals(expected, Set.copyOf(listed), "seed " + seed);
                assertEquals(expected.size(), listed.size(), "seed " + seed);
                assertEquals(
                        count, Listing.count(solver, question.projection(), question.assumptions()), "seed " + seed);
            }
        }
    }

    @Test
    void aChainInAnyOrderOfDeclarationHasAFibonacciNumber() {
        Model model = new Model();
        List<Variable> chain = new ArrayList<>(model.newArray("x", BIT, 3000).variables());
        Collections.shuffle(chain, new Random(1));
        BigInteger shorter = BigInteger.ONE;
        BigInteger words = BigInteger.TWO;
        for (int i = 1; i < chain.size(); i++) {
            model.add(NOT_BOTH, chain.get(i - 1), chain.get(i));
            words = words.add(shorter);
            shorter = words.subtract(shorter);
        }
        assertEquals(words, Bctsat.count(model, model.variables(), NO_SOLVER));
        List<Variable> alternate =
                IntStream.range(0, 1500).mapToObj(i -> chain.get(2 * i)).toList();
        assertEquals(BigInteger.TWO.pow(1500), Bctsat.count(model, alternate, NO_SOLVER));
    }

    @Test
    void sideConstraintsOfManyTuplesNeedNoSolver() {
        Model clause = new Model();
        clause.add(Expressions.any(clause.newArray("b", BIT, 200).variables()));
        assertEquals(
                BigInteger.TWO.pow(200).subtract(BigInteger.ONE), Bctsat.count(clause, clause.variables(), NO_SOLVER));

        Model lists = new Model();
        VariableArray x = lists.newArray("x", BIT, 2, 50);
        lists.add(Expressions.lex(x.row(0), Operator.LESS, x.row(1)));
        assertEquals(
                BigInteger.TWO.pow(99).subtract(BigInteger.TWO.pow(49)),
                Bctsat.count(lists, lists.variables(), NO_SOLVER));

        // Only the bounds that the constraints imply make these domains narrow.
        Model parts = new Model();
        List<Variable> y = parts.newArray("y", Domain.range(-1_000_000_000, 1_000_000_000), 8)
                .variables();
        for (Variable part : y) parts.add(part.ge(0));
        parts.add(Expressions.sum(y).eq(40));
        assertEquals(BigInteger.valueOf(62_891_499), Bctsat.count(parts, y, NO_SOLVER));
    }

    @Test
    void aVariableInManyConstraintsIsDecidedOnce() {
        Model model = new Model();
        List<Variable> x = model.newArray("x", BIT, 20_000).variables();
        for (Variable leaf : x.subList(1, x.size())) model.add(NOT_BOTH, x.get(0), leaf);
        assertEquals(BigInteger.TWO.pow(19_999).add(BigInteger.ONE), Bctsat.count(model, x, NO_SOLVER));
    }

    @Test
    void freeVariablesAndComponentsMultiply() {
        Model model = new Model();
        model.newArray("free", Domain.all(), 3);
        Variable fixed = model.newVariable("fixed", Domain.of(0));
        VariableArray x = model.newArray("x", BIT, 500, 2);
        for (int row = 0; row < 500; row++) {
            model.add(NOT_BOTH, x.row(row));
            model.add(NOT_BOTH, fixed, x.get(row, 0));
        }
        assertEquals(BigInteger.valueOf(3).pow(500).shiftLeft(96), Bctsat.count(model, model.variables(), NO_SOLVER));
    }

    @Test
    void aGridTooWideForTheFirstSweepIsCountedByALaterOne() {
        int width = 16;
        int height = 17;
        Model model = new Model();
        VariableArray x = model.newArray("x", BIT, height, width);
        for (int row = 0; row < height; row++) {
            for (int column = 0; column < width; column++) {
                if (row > 0) model.add(NOT_BOTH, x.get(row - 1, column), x.get(row, column));
                if (column > 0) model.add(NOT_BOTH, x.get(row, column - 1), x.get(row, column));
            }
        }
        assertEquals(independentSets(width, height), Bctsat.count(model, model.variables(), NO_SOLVER));
    }

    @Test
    void whereverASweepGivesUpTheSolverTakesOver() {
        Model crossword = Bctsat.read(Samples.file("crossword.xml"));
        BigInteger expected = Bctsat.count(crossword, crossword.variables(), new Options().presolve(false));
        for (long nodes : new long[] {0, 300, 1000, Options.DEFAULT_MAX_NODES})
            assertEquals(expected, Bctsat.count(crossword, crossword.variables(), new Options().maxNodes(nodes)));
    }

    @Test
    void aPartWithoutSolutionsEndsACountThatWouldNeverFinish() {
        Model model = new Model();
        model.add(
                Samples.notAllDifferent(40),
                model.newArray("x", Domain.range(1, 40), 40).variables());
        VariableArray y = model.newArray("y", BIT, 3);
        ConstraintTree.Builder differ = ConstraintTree.builder();
        Relation edge = differ.link(differ.original(BIT), differ.original(BIT), (a, b) -> a != b)
                .build();
        for (int i = 0; i < 3; i++) model.add(edge, y.get(i), y.get((i + 1) % 3));
        assertEquals(BigInteger.ZERO, Bctsat.count(model));
    }

    /** Each of two neighbours is below a million, or the other is. A tree in the part brings hidden variables. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aClassOfValuesCountsForAllItsMembers(boolean withTree) {
        Model model = new Model();
        VariableArray x = model.newArray("x", Domain.range(0, 999_999_999), 3);
        Variable bit = model.newVariable("bit", BIT);
        Domain low = Domain.range(0, 999_999);
        Table someLow =
                Table.builder().row(low, Domain.all()).row(Domain.all(), low).allowed();
        model.add(someLow, x.get(0), x.get(1));
        model.add(someLow, x.get(1), x.get(2));
        model.add(
                Table.builder()
                        .row(low, Domain.of(0))
                        .row(low.complement(), Domain.of(1))
                        .allowed(),
                x.get(1),
                bit);
        if (withTree) {
            ConstraintTree.Builder same = ConstraintTree.builder();
            same.link(same.original(BIT), same.original(BIT), (a, b) -> a == b);
            model.add(same.build(), bit, model.newVariable("copy", BIT));
        }
        BigInteger middleLow = BigInteger.TEN.pow(6 + 9 + 9);
        BigInteger middleHigh = BigInteger.valueOf(999_000_000).multiply(BigInteger.TEN.pow(6 + 6));
        assertEquals(middleLow.add(middleHigh), Bctsat.count(model));
        assertEquals(middleHigh, Bctsat.count(model, x.variables(), new Options(), bit.is(1)));
        assertEquals(BigInteger.TEN.pow(9), Bctsat.count(model, List.of(x.get(1), bit), new Options()));
    }

    @Test
    void withoutPresolveEverySolutionComesFromTheClauses() {
        Model model = new Model();
        model.add(NOT_BOTH, model.newArray("x", BIT, 2).variables());
        Options options = new Options().presolve(false).backend(Backend.command("no-such-solver"));
        assertThrows(SolverException.class, () -> Bctsat.count(model, model.variables(), options));
    }

    @Test
    void aVariableOfAnotherModelIsRefused() {
        List<Variable> stranger = List.of(new Model().newVariable("x", BIT));
        assertThrows(IllegalArgumentException.class, () -> Bctsat.count(new Model(), stranger, new Options()));
        try (Solver solver = Bctsat.compile(new Model()).solver()) {
            assertThrows(IllegalArgumentException.class, () -> solver.count(stranger));
        }
    }

    /** By the transfer matrix over whole rows. */
    private static BigInteger independentSets(int width, int height) {
        int[] rows = IntStream.range(0, 1 << width)
                .filter(row -> (row & row << 1) == 0)
                .toArray();
        List<BigInteger> ways = Collections.nCopies(rows.length, BigInteger.ONE);
        for (int done = 1; done < height; done++) {
            List<BigInteger> above = ways;
            ways = IntStream.of(rows)
                    .mapToObj(row -> IntStream.range(0, rows.length)
                            .filter(i -> (rows[i] & row) == 0)
                            .mapToObj(above::get)
                            .reduce(BigInteger.ZERO, BigInteger::add))
                    .toList();
        }
        return ways.stream().reduce(BigInteger.ZERO, BigInteger::add);
    }
}
