package org.bctsat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bctsat.cnf.ClauseList;
import org.bctsat.cnf.LiteralColumn;
import org.bctsat.cnf.Strength;
import org.bctsat.cnf.TightenableBound;
import org.bctsat.cnf.UnitPropagator;
import org.bctsat.error.LimitException;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Relation;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.bctsat.testing.Oracle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;

/** Each constraint against its definition, on all assignments of a few Booleans. An assignment has a bit for each. */
class ToolboxTest {
    private static final int INPUTS = 7;
    private static final int CONDITION = -INPUTS;
    private static final long[] ODD_WEIGHTS = {1, 1, 2, 3, 0, -1, -4, 7, 1L << 33, Long.MAX_VALUE, Long.MIN_VALUE};

    private record Sum(int[] literals, long[] weights) {
        static Sum random(Random random, int seed) {
            boolean distinct = seed % 4 != 3;
            int[] literals = IntStream.range(0, distinct ? INPUTS - 1 - random.nextInt(2) : random.nextInt(9))
                    .map(i -> (random.nextBoolean() ? 1 : -1) * (1 + (distinct ? i : random.nextInt(INPUTS))))
                    .toArray();
            return new Sum(
                    literals,
                    IntStream.of(literals)
                            .mapToLong(literal -> switch (seed % 4) {
                                case 0 -> 1;
                                case 1 -> random.nextInt(-9, 10);
                                case 2 -> random.nextLong() >> (seed % 8 == 2 ? 0 : 50);
                                default -> ODD_WEIGHTS[random.nextInt(ODD_WEIGHTS.length)];
                            })
                            .toArray());
        }

        BigInteger value(int assignment) {
            return IntStream.range(0, literals.length)
                    .filter(i -> isTrue(literals[i], assignment))
                    .mapToObj(i -> BigInteger.valueOf(weights[i]))
                    .reduce(BigInteger.ZERO, BigInteger::add);
        }

        BigInteger nearSomeValue(Random random) {
            return value(random.nextInt(1 << INPUTS)).add(BigInteger.valueOf(random.nextInt(-1, 2)));
        }

        LiteralSum in(Toolbox toolbox) {
            return toolbox.sum(literals).weights(weights);
        }
    }

    private static Options options(String kind) {
        Options large = new Options().tune("sum.small-diagram", "0").tune("sum.cover-literals", "0");
        return switch (kind) {
            case "usual" -> new Options();
            case "large" -> large;
            case "modular" -> large.tune("sum.full-propagation", "0").tune("sum.every-bound", "0");
            case "adder" -> options("modular").tune("sum.over-adder", "0");
            case "weak" -> large.strength(Strength.WEAK_CONSISTENCY);
            case "domain" -> large.strength(Strength.DOMAIN_CONSISTENCY);
            case "complete" -> new Options().strength(Strength.PROPAGATION_COMPLETENESS);
            case "defined" -> large.definedAuxiliaries(true);
            case "defined domain" -> options("domain").definedAuxiliaries(true);
            case "none" -> new Options().auxiliaries(0);
            default -> new Options().encoding(Encoding.SUPPORT);
        };
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "usual",
                "large",
                "modular",
                "adder",
                "weak",
                "domain",
                "complete",
                "defined",
                "defined domain",
                "none"
            })
    void aSumAddsUp(String kind) {
        for (int seed = 0; seed < 72; seed++) {
            Random random = new Random(seed);
            Sum sum = Sum.random(random, seed);
            BigInteger one = sum.nearSomeValue(random);
            BigInteger other = random.nextBoolean() ? one : sum.nearSomeValue(random);
            int sides = random.nextInt(3);
            BigInteger low = sides == 0 ? null : seed % 9 == 0 ? one : one.min(other);
            BigInteger high = sides == 1 ? null : seed % 9 == 0 ? other : one.max(other);
            verify(
                    kind,
                    seed % 3,
                    seed % 4 != 3,
                    toolbox -> sum.in(toolbox).between(low, high),
                    bits -> (low == null || low.compareTo(sum.value(bits)) <= 0)
                            && (high == null || sum.value(bits).compareTo(high) <= 0),
                    "seed " + seed);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"usual", "domain", "defined", "none"})
    void parityCountsTheTrueLiterals(String kind) {
        for (int seed = 0; seed < 36; seed++) {
            int[] literals = Sum.random(new Random(seed), seed).literals;
            int parity = seed / 12 % 2;
            verify(
                    kind,
                    seed % 3,
                    seed % 4 != 3,
                    toolbox -> toolbox.parity(parity, literals),
                    bits -> IntStream.of(literals)
                                            .filter(literal -> isTrue(literal, bits))
                                            .count()
                                    % 2
                            == parity,
                    "seed " + seed);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"usual", "domain", "support", "defined", "none"})
    void aRelationTakesBitsAndConditions(String kind) {
        for (int seed = 0; seed < 27; seed++) {
            Random random = new Random(seed);
            Table.Builder rows = Table.builder();
            for (int row = random.nextInt(7); row > 0; row--)
                rows.row(cell(random, 8), cell(random, 4), cell(random, 2));
            Relation relation = switch (seed / 3 % 3) {
                case 0 -> rows.allowed();
                case 1 -> rows.forbidden();
                default ->
                    Bctsat.expression(List.of(".* [1-3] .*", "[2-6] 0 . | . 1 1", "[^3]* 1")
                            .get(seed / 9));
            };
            verify(
                    kind,
                    seed % 3,
                    true,
                    toolbox -> toolbox.add(
                            relation, LiteralColumn.bits(1, 2, 3), LiteralColumn.bits(-4, -5), LiteralColumn.of(6)),
                    bits -> Oracle.accepts(relation, bits & 7, ~bits >> 3 & 3, bits >> 5 & 1),
                    "seed " + seed);
        }
    }

    @Test
    void aWholeModelTakesBitsAndConditions() {
        Model model = new Model();
        Variable x = model.newVariable("x", Domain.of(0, 1, 2, 5, 6));
        Variable y = model.newVariable("y", Domain.range(0, 7));
        model.add(x.plus(y).le(8));
        model.add(Table.forbidding(new int[] {1, 1}, new int[] {5, 0}), x, y);
        for (int condition = 0; condition < 3; condition++) {
            verify(
                    "usual",
                    condition,
                    false,
                    toolbox -> toolbox.add(
                            model,
                            variable -> variable.equals(x) ? LiteralColumn.bits(1, 2, 3) : LiteralColumn.bits(4, 5, 6)),
                    bits -> x.domain().contains(bits & 7)
                            && new Oracle(variable -> variable.equals(x) ? bits & 7 : bits >> 3 & 7).satisfies(model),
                    "condition " + condition);
        }
    }

    @Test
    void wideColumnsAndRowsOfManyRangesAreNotListed() {
        ClauseList cnf = new ClauseList(31);
        Table range = Table.builder().row(Domain.range(1000, 2_000_000_000)).allowed();
        new Toolbox(cnf)
                .add(range, LiteralColumn.bits(IntStream.rangeClosed(1, 31).toArray()));
        for (int value : new int[] {0, 999, 1000, 1 << 30, 2_000_000_000, 2_000_000_001})
            assertEquals(range.accepts(value), new Judge(cnf).admits(literals(value, 31)));

        Domain middle = Domain.range(1, 14);
        Table box = Table.builder().row(middle, middle, middle, middle).forbidden();
        ClauseList boxed = new ClauseList(16);
        new Toolbox(boxed)
                .add(
                        box,
                        IntStream.range(0, 4)
                                .mapToObj(i -> LiteralColumn.bits(4 * i + 1, 4 * i + 2, 4 * i + 3, 4 * i + 4))
                                .toArray(LiteralColumn[]::new));
        Judge judge = new Judge(boxed);
        new Random(1)
                .ints(200, 0, 1 << 16)
                .forEach(bits -> assertEquals(
                        box.accepts(bits & 15, bits >> 4 & 15, bits >> 8 & 15, bits >> 12),
                        judge.admits(literals(bits, 16))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"usual", "modular", "adder", "defined"})
    void assumptionsTightenABound(String kind) {
        for (int seed = 0; seed < 24; seed++) {
            if (kind.equals("defined") && seed % 4 > 1) continue;
            Random random = new Random(seed);
            Sum sum = Sum.random(random, seed);
            int sign = random.nextBoolean() ? 1 : -1;
            BigInteger first = seed % 5 == 0 ? null : sum.nearSomeValue(random);
            ClauseList cnf = new ClauseList(INPUTS);
            TightenableBound bound = sum.in(new Toolbox(cnf, options(kind))).tightenable(first, sign > 0);
            Judge judge = new Judge(cnf);
            for (int turn = 0; turn < 4; turn++) {
                BigInteger tighter = turn == 0 ? BigInteger.valueOf(-sign).shiftLeft(70) : sum.nearSomeValue(random);
                int[] assumed = bound.assumptions(tighter);
                assertTrue(bound.additive() || assumed.length <= 1);
                for (int bits = 0; bits < 1 << INPUTS; bits++) {
                    BigInteger value = sum.value(bits);
                    assertEquals(
                            sign * value.compareTo(tighter) <= 0
                                    && (first == null || sign * value.compareTo(first) <= 0),
                            judge.admits(IntStream.concat(IntStream.of(assumed), IntStream.of(literals(bits, INPUTS)))
                                    .toArray()),
                            "seed " + seed);
                }
            }
        }
    }

    @Test
    void smallConstraintsGetTheClausesThatOneWouldWriteByHand() {
        assertEquals(
                "[[-1, -2, -3], [-1, -2, -4], [-1, -3, -4], [-2, -3, -4]]",
                written(toolbox -> toolbox.sum(1, 2, 3, 4).atMost(2)));
        assertEquals("[[1, -2, 3, -4]]", written(toolbox -> toolbox.onlyIf(4).clause(1, -2, 3)));
        assertEquals("[]", written(toolbox -> toolbox.sum(1, -1, 2).between(1, Long.MAX_VALUE)));
        assertEquals("[[]]", written(toolbox -> toolbox.sum(1, 2).weights(2, 4).exactly(3)));
        assertEquals("[[-4]]", written(toolbox -> toolbox.add(Table.allowing(new int[] {0}), 4)));
    }

    @Test
    void aTemplateIsStampedWithNewAuxiliaries() {
        ClauseList template = new ClauseList(5);
        new Toolbox(template).parity(1, 1, 2, 3, 4, 5);
        ClauseList cnf = new ClauseList(INPUTS);
        new Toolbox(cnf).stamp(template, 1, 2, 3, 4, 5);
        new Toolbox(cnf).stamp(template, 3, 4, 5, 6, -7);
        for (int bits = 0; bits < 1 << INPUTS; bits++)
            assertEquals(
                    Integer.bitCount(bits & 31) % 2 == 1 && Integer.bitCount(bits >> 2) % 2 == 0,
                    new Judge(cnf).admits(literals(bits, INPUTS)));
    }

    @Test
    void aCapIsMetOrRefused() {
        int[] hundred = IntStream.rangeClosed(1, 100).toArray();
        ClauseList cnf = new ClauseList(100);
        new Toolbox(cnf, new Options().auxiliaries(250)).sum(hundred).atMost(50);
        new Toolbox(cnf, new Options().auxiliaries(15)).parity(0, hundred);
        assertTrue(cnf.top() <= 100 + 250 + 15);
        Toolbox none = new Toolbox(cnf, new Options().auxiliaries(0));
        assertThrows(LimitException.class, () -> none.parity(0, hundred));
        assertThrows(LimitException.class, () -> none.sum(hundred).tightenableAtMost(3));
        assertThrows(LimitException.class, () -> none.sum(hundred).atMost(50));
    }

    @Test
    void slipsAreRefused() {
        Toolbox toolbox = new Toolbox(new ClauseList(0));
        assertEquals(
                "row 2 has 4 in column 1, whose literals spell only 0..3",
                assertThrows(
                                IllegalArgumentException.class,
                                () -> toolbox.add(
                                        Table.allowing(new int[] {3}, new int[] {4}), LiteralColumn.bits(1, 2)))
                        .getMessage());
        assertEquals(
                "the sink gave 1 as a new Boolean, but that is one of yours",
                assertThrows(IllegalArgumentException.class, () -> toolbox.parity(0, 1, 2, 3, 4, 5, 6))
                        .getMessage());
        assertThrows(IllegalArgumentException.class, () -> toolbox.sum(1, 0));
        assertThrows(IllegalArgumentException.class, () -> toolbox.sum(1, 2).weights(1));
        assertThrows(IllegalStateException.class, () -> toolbox.onlyIf(1).iff(2));
    }

    /**
     * @param condition 0 for none, 1 for one way, 2 for both
     * @param distinct whether no Boolean repeats, so that a strength is promised
     */
    private static void verify(
            String kind, int condition, boolean distinct, Consumer<Toolbox> write, IntPredicate holds, String name) {
        ClauseList cnf = new ClauseList(INPUTS);
        Toolbox plain = new Toolbox(cnf, options(kind));
        write.accept(condition == 0 ? plain : condition == 1 ? plain.onlyIf(CONDITION) : plain.iff(CONDITION));
        UnitPropagator state = load(cnf);
        Judge judge = new Judge(cnf);
        List<Integer> allowed = new ArrayList<>();
        for (int bits = 0; bits < 1 << INPUTS; bits++) {
            boolean on = condition == 0 || isTrue(CONDITION, bits);
            boolean wanted = on ? holds.test(bits) : condition == 1 || !holds.test(bits);
            if (wanted) allowed.add(bits);
            assertEquals(wanted, judge.admits(literals(bits, INPUTS)), name);
            if (wanted && bits % 5 == 0 && kind.startsWith("defined"))
                assertFalse(judge.leavesChoice(literals(bits, INPUTS)), name);
            if (kind.equals("weak") && distinct) assertEquals(wanted, propagate(state, literals(bits, INPUTS)), name);
        }
        if (kind.equals("none")) assertEquals(INPUTS, cnf.top(), name);
        if (distinct && (kind.endsWith("domain") || kind.equals("complete"))) verifyPropagation(state, allowed, name);
    }

    private static void verifyPropagation(UnitPropagator state, List<Integer> allowed, String name) {
        Random random = new Random(0);
        for (int turn = 0; turn < 200; turn++) {
            int[] assumed = IntStream.of(literals(random.nextInt(), INPUTS))
                    .filter(literal -> random.nextBoolean())
                    .toArray();
            List<Integer> fitting = allowed.stream()
                    .filter(bits -> IntStream.of(assumed).allMatch(literal -> isTrue(literal, bits)))
                    .toList();
            assertEquals(!fitting.isEmpty(), propagate(state, assumed), name);
            for (int literal = -INPUTS; literal <= INPUTS && !fitting.isEmpty(); literal++) {
                int own = literal;
                if (own != 0)
                    assertEquals(fitting.stream().noneMatch(bits -> isTrue(own, bits)), state.isFalse(own), name);
            }
        }
    }

    private static UnitPropagator load(ClauseList cnf) {
        UnitPropagator state = new UnitPropagator();
        for (int i = 0; i < cnf.top(); i++) state.newVariable();
        cnf.clauses().forEach(state::addClause);
        return state;
    }

    /** False at a conflict. */
    private static boolean propagate(UnitPropagator state, int[] assumed) {
        state.undoAll();
        return !state.hasConflict() && IntStream.of(assumed).allMatch(state::assume);
    }

    /** Sat4j, loaded once for many questions. */
    private static final class Judge {
        private final ISolver solver = SolverFactory.newLight();
        private boolean contradictory;

        Judge(ClauseList cnf) {
            solver.newVar(cnf.top());
            try {
                for (int[] clause : cnf.clauses()) solver.addClause(new VecInt(clause.clone()));
            } catch (ContradictionException e) {
                contradictory = true;
            }
        }

        boolean admits(int... assumed) {
            try {
                return !contradictory && solver.isSatisfiable(new VecInt(assumed), true);
            } catch (TimeoutException e) {
                throw new AssertionError(e);
            }
        }

        /** Whether the inputs, which it admits, leave some auxiliary a choice. */
        boolean leavesChoice(int[] inputs) {
            assertTrue(admits(inputs));
            return IntStream.of(solver.model())
                    .filter(literal -> Math.abs(literal) > INPUTS)
                    .anyMatch(literal -> admits(IntStream.concat(IntStream.of(inputs), IntStream.of(-literal))
                            .toArray()));
        }
    }

    private static String written(Consumer<Toolbox> write) {
        ClauseList cnf = new ClauseList(4);
        write.accept(new Toolbox(cnf));
        return Arrays.deepToString(cnf.clauses().toArray());
    }

    private static Domain cell(Random random, int values) {
        int low = random.nextInt(values);
        return random.nextInt(5) == 0
                ? Domain.all()
                : Domain.range(low, random.nextBoolean() ? low : random.nextInt(low, values));
    }

    private static int[] literals(int assignment, int booleans) {
        return IntStream.rangeClosed(1, booleans)
                .map(bool -> isTrue(bool, assignment) ? bool : -bool)
                .toArray();
    }

    private static boolean isTrue(int literal, int assignment) {
        return (assignment >> (Math.abs(literal) - 1) & 1) == (literal > 0 ? 1 : 0);
    }
}
