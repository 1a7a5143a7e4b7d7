package org.bctsat.internal.support.tuning;

import java.util.ArrayList;
import java.util.List;

/** The table of tuning: each entry's name, default, range and reason. {@code --tune NAME=VALUE} sets one. */
public final class Tunables {
    private static final List<Tunable<?>> ALL = new ArrayList<>();

    // The passes.

    public static final Tunable<Boolean> MATCH_ROWS =
            on("pass.match-rows", "Overlapping tables often have many rows without a partner.");
    public static final Tunable<Integer> MATCH_ROWS_LEAST =
            count("pass.match-rows.least", 100, 1, 1 << 30, "Tables with fewer rows are not worth the look.");
    public static final Tunable<Boolean> UNARY_TABLES =
            on("pass.unary-tables", "No diagram need be built over the values that they remove.");
    public static final Tunable<Boolean> EQUAL_VARIABLES =
            on("pass.equal-variables", "One variable in place of two needs no clauses to link them.");
    public static final Tunable<Boolean> CLIQUES =
            on("pass.cliques", "An all-different is smaller than its pairs, and can count values.");
    public static final Tunable<Boolean> BOUNDS = on("pass.bounds", "Arithmetic costs in proportion to its ranges.");
    public static final Tunable<Integer> NARROW_DOMAIN = count(
            "pass.diagrams.narrow",
            256,
            1,
            1 << 30,
            "Domains up to this size are not cut into ranges, so that equal ones share their diagrams.");
    public static final Tunable<Boolean> ARC_CONSISTENCY =
            on("pass.arc-consistency", "A value that is removed needs no literal, edge or clause.");
    public static final Tunable<Boolean> COUNTER_JOIN =
            on("pass.counter-join", "An automaton that keeps a sum in its states prunes more than the two apart.");
    public static final Tunable<Long> COUNTER_JOIN_SIZE = work(
            "pass.counter-join.most",
            50_000,
            0,
            "A product with more transitions takes longer to compile than its sum takes to solve.");
    public static final Tunable<Boolean> UNIT_PROPAGATION =
            on("pass.unit-propagation", "What the side constraints fix shrinks the relations too.");
    public static final Tunable<Boolean> BINARY_JOIN =
            on("pass.binary-join", "One table for a pair of variables is smaller than several, and prunes more.");
    public static final Tunable<Long> BINARY_JOIN_PAIRS = work(
            "pass.binary-join.pairs",
            10_000,
            0,
            "Testing this many pairs against a constraint takes about a millisecond.");
    public static final Tunable<Boolean> DENSE_JOIN =
            on("pass.dense-join", "Many large relations on few variables have few solutions together.");
    public static final Tunable<Long> DENSE_JOIN_SIZE =
            work("pass.dense-join.least", 100_000, 0, "Models with fewer transitions compile at once as they are.");
    public static final Tunable<Boolean> ENTAILMENT =
            on("pass.entailment", "A constraint that allows all that is left needs no clauses.");
    public static final Tunable<Boolean> VALUE_CLASSES =
            on("pass.value-classes", "Values that no constraint tells apart need only one literal.");
    public static final Tunable<Boolean> SHARED_DIAGRAMS =
            on("pass.shared-diagrams", "A few lost values should not make a large relation be compiled many times.");
    public static final Tunable<Long> SHARED_DIAGRAM_SIZE =
            work("pass.shared-diagrams.least", 5_000, 0, "A diagram with fewer transitions compiles in milliseconds.");
    public static final Tunable<Double> SHARED_DIAGRAM_USE = ratio(
            "pass.shared-diagrams.use",
            0.8,
            0,
            1,
            "With this share of its transitions in use, sharing adds at most a quarter to the clauses.");

    // Encoding.

    public static final Tunable<Integer> TABULATED_ARITHMETIC = count(
            "table.arithmetic",
            16_384,
            0,
            1 << 24,
            "A non-linear condition on so many tuples becomes a table in a few milliseconds.");
    public static final Tunable<Integer> TABULATED_LOGIC = count(
            "table.logic",
            256,
            0,
            1 << 24,
            "Comparisons under connectives decompose well, so only a table of so few tuples is better.");
    public static final Tunable<Integer> TABULATED_OPERATION = count(
            "table.operation",
            10_000,
            0,
            1 << 24,
            "A product or quotient of so many rows compiles in a tenth of a second.");
    public static final Tunable<Long> SIDE_AUTOMATON = work(
            "side.automaton",
            1500,
            0,
            "Past so many transitions, other encodings of an equation or ordering are smaller and nearly as strong.");
    public static final Tunable<Integer> NAMED_VALUES = count(
            "side.named-values",
            64,
            2,
            1 << 20,
            "In a larger domain two order literals name a value; literals of its own would take 3.5 times the clauses.");
    public static final Tunable<Boolean> SHARED_PAIRS =
            on("side.shared-pairs", "Two terms that several inequalities have in common are added up once.");
    public static final Tunable<Boolean> AT_MOST_ONE_GROUPS =
            on("sum.groups", "Booleans of which at most one is true make one term, with fewer partial sums.");
    public static final Tunable<Long> SUM_SMALL_DIAGRAM = work(
            "sum.small-diagram",
            3000,
            0,
            "A sum's diagram of so many clauses is taken at once, for its domain consistency.");
    public static final Tunable<Integer> SUM_FULL_PROPAGATION = count(
            "sum.full-propagation",
            8,
            0,
            1000,
            "A diagram or totalizer may be so many times as large as the alternative. On knapsacks they were as fast as the modular totalizer at 4 times its size, and several times slower at 12.");
    public static final Tunable<Integer> SUM_OVER_ADDER = count(
            "sum.over-adder",
            4,
            0,
            1000,
            "A modular totalizer may be so many times as large as an adder. At equal size it was over five times as fast.");
    public static final Tunable<Integer> SUM_COVER_LITERALS = count(
            "sum.cover-literals",
            3,
            0,
            1000,
            "A sum's clauses without auxiliaries may have so many literals for each clause of the alternative.");
    public static final Tunable<Long> SUM_EVERY_BOUND = work(
            "sum.every-bound",
            400_000,
            0,
            "A totalizer of so many clauses, with a literal for every bound, loads in a fraction of a second.");
    public static final Tunable<Integer> PARITY_BLOCK = count(
            "parity.block",
            4,
            3,
            16,
            "Parity is cut into blocks of so many literals. Of 4, they take no more clauses than of 3, and half the auxiliaries.");

    // The SAT core.

    // The engine and the search.

    // Optimising.

    // Counting.

    private Tunables() {}

    public static List<Tunable<?>> all() {
        return List.copyOf(ALL);
    }

    private static Tunable<Boolean> on(String name, String reason) {
        return listed(Tunable.onOrOff(name, true, reason));
    }

    static Tunable<Integer> count(String name, int usual, int least, int most, String reason) {
        return listed(Tunable.count(name, usual, least, most, reason));
    }

    static Tunable<Long> work(String name, long usual, long least, String reason) {
        return listed(Tunable.work(name, usual, least, reason));
    }

    static Tunable<Double> ratio(String name, double usual, double least, double most, String reason) {
        return listed(Tunable.ratio(name, usual, least, most, reason));
    }

    private static <T> Tunable<T> listed(Tunable<T> entry) {
        ALL.add(entry);
        return entry;
    }
}
