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
    public static final Tunable<Boolean> UNIT_PROPAGATION =
            on("pass.unit-propagation", "What the side constraints fix shrinks the relations too.");
    public static final Tunable<Boolean> BINARY_JOIN =
            on("pass.binary-join", "One table for a pair of variables is smaller than several, and prunes more.");
    public static final Tunable<Long> BINARY_JOIN_PAIRS = work(
            "pass.binary-join.pairs",
            10_000,
            0,
            "Testing this many pairs against a constraint takes about a millisecond.");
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
    public static final Tunable<Long> AUTO_ALLOWANCE = work(
            "auto.allowance",
            30_000,
            0,
            "Steps for all relations together: a tenth of the time that the program takes to start.");
    public static final Tunable<Long> PRIMES_ALLOWANCE = work(
            "auto.primes-allowance",
            120_000,
            0,
            "Further steps for Boolean relations, whose clauses are often copied thousands of times.");
    public static final Tunable<Long> CAPPED_STEPS = work(
            "auto.capped-steps",
            20_000_000,
            0,
            "Steps for each relation to meet a cap on auxiliaries, before it is refused.");
    public static final Tunable<Integer> UNCAPPED_POINTS = count(
            "auto.primes-points.uncapped",
            1 << 16,
            0,
            1 << 24,
            "A larger truth table takes seconds, which only a cap on auxiliaries justifies.");
    public static final Tunable<Long> UNCAPPED_STEPS = work(
            "auto.primes-steps",
            5_000_000,
            0,
            "Without a cap, however many copies a relation has. An 8-bit S-box's differences fit.");
    public static final Tunable<Integer> PRIMES_POINTS = count(
            "auto.primes-points",
            1 << 20,
            0,
            1 << 24,
            "Prime implicates start from a truth table, of at most so many tuples.");
    public static final Tunable<Integer> CANONICAL_POINTS = count(
            "auto.canonical-points",
            4_096,
            0,
            1 << 24,
            "Over so few tuples a deterministic diagram is small, and the same for every spelling.");
    public static final Tunable<Boolean> AUTO_CUTS =
            on("auto.cuts", "A few hidden variables, such as carries, can save most of the prime implicates.");
    public static final Tunable<Boolean> AUTO_BRANCHING = on(
            "auto.branching-tree",
            "Pairing the columns that depend on each other saves up to a quarter on dictionaries.");
    public static final Tunable<Boolean> AUTO_DTBE =
            on("auto.dtbe", "The four rules save 1% of a circuit on rosters, and 12% on tilings.");
    public static final Tunable<Integer> AUTO_SMALL = count(
            "auto.small",
            2_000,
            0,
            1 << 30,
            "Up to so many literals, a domain consistent circuit can beat the weaker clauses.");
    public static final Tunable<Integer> SHORT_PRIME = count(
            "fastest.short-prime",
            4,
            0,
            64,
            "Primes of up to four literals speed up a cover by a fifth; longer ones add nothing.");
    public static final Tunable<Integer> BOOLEAN_PRICE = count(
            "fastest.boolean-price",
            30,
            0,
            1 << 20,
            "An auxiliary slows a solver down about as much as so many literals.");
    public static final Tunable<Integer> COUNTER_TERMS = count(
            "fastest.counter-terms",
            12,
            2,
            1 << 30,
            "A shorter count has a small diagram, which often needs no new Booleans.");
    public static final Tunable<Integer> COUNTER_CLAUSES = count(
            "fastest.counter-clauses",
            200,
            0,
            1 << 20,
            "For each term. A larger counter gives way to a bound in each direction, in digits.");
    public static final Tunable<Boolean> PIECES =
            on("fastest.pieces", "That a tile covers a cell is worth learning, whichever of its squares does.");
    public static final Tunable<Double> LOOSE_DENSITY = ratio(
            "fastest.loose-density",
            0.25,
            0,
            2,
            "On random tables, node clauses tie with the circuit where a fifth of the tuples are allowed.");
    public static final Tunable<Integer> LOOSE_WIDTH =
            count("fastest.loose-width", 5, 0, 1 << 20, "With fewer nodes in a layer the circuit is cheap, and wins.");
    public static final Tunable<Integer> LOOSE_LAYERS = count(
            "fastest.loose-layers",
            2,
            0,
            1 << 20,
            "With more layers for each node of a layer, as in a counter, weak clauses wait too long.");
    public static final Tunable<Double> LOOSE_PAIR_DENSITY = ratio(
            "fastest.loose-pair-density",
            0.55,
            0,
            2,
            "On random binary tables, conflicts and supports tie where half of the pairs are allowed.");
    public static final Tunable<Integer> LOOSE_PAIR_CONFLICTS = count(
            "fastest.loose-pair-conflicts",
            8,
            0,
            1 << 20,
            "With more forbidden pairs for each value, a circuit that shares ranges is far smaller.");

    // The SAT core.

    public static final Tunable<Double> ACTIVITY_DECAY =
            ratio("sat.decay", 0.95, 0.5, 0.999, "A conflict counts this much beside the next, as in MiniSat.");
    public static final Tunable<Integer> REASON_BUMPING = count(
            "sat.reason-bumping",
            10,
            0,
            1000,
            "In stable mode, the reasons of a learnt clause may raise so many times as many variables.");

    public static final Tunable<Double> FOCUSED_DECAY = ratio(
            "sat.focused-decay",
            0.9,
            0.5,
            0.999,
            "Focused mode forgets faster, and so stays near the latest conflicts.");
    public static final Tunable<Boolean> SHRINKING =
            on("sat.shrink", "One literal often implies all that a learnt clause has of a level.");

    public static final Tunable<Double> RESTART_MARGIN = ratio(
            "sat.restart-margin", 1.1, 0, 10, "Focused mode restarts when recent glue is this much above the average.");
    public static final Tunable<Integer> STABLE_RESTART = count(
            "sat.stable-restart",
            1024,
            1,
            1 << 30,
            "Conflicts in a unit of Luby's sequence; rare restarts suit formulas with models.");
    public static final Tunable<Integer> MODEL_RESTART = count(
            "sat.model-restart",
            64,
            1,
            1 << 30,
            "Branching on the model's variables does best with restarts after tens of conflicts.");
    public static final Tunable<Integer> FIRST_MODE = count(
            "sat.first-mode",
            1000,
            1,
            1 << 30,
            "Conflicts of the first mode, whose work is the unit of all later turns.");
    public static final Tunable<Integer> REPHASE_INTERVAL = count(
            "sat.rephase-interval",
            1000,
            1,
            1 << 30,
            "The n-th reset of the phases waits n times so many conflicts, as in CaDiCaL.");
    public static final Tunable<Integer> START_CONFLICTS = count(
            "sat.start-conflicts",
            1000,
            0,
            1 << 30,
            "Start values that lead to so many conflicts are no longer decided first.");
    public static final Tunable<Integer> CORE_GLUE =
            count("sat.core-glue", 2, 1, 100, "Learnt clauses of this glue are kept longest (Oh 2015).");
    public static final Tunable<Integer> USEFUL_GLUE = count(
            "sat.useful-glue", 6, 1, 100, "Learnt clauses of this glue are vivified, and kept for a second reduction.");
    public static final Tunable<Integer> REDUCE_INTERVAL = count(
            "sat.reduce-interval",
            1000,
            1,
            1 << 30,
            "The n-th reduction waits so many conflicts, times the root of n.");
    public static final Tunable<Double> REDUCE_SHARE = ratio(
            "sat.reduce-share",
            0.75,
            0,
            1,
            "A reduction forgets this share of the idle learnt clauses, as in CaDiCaL.");
    public static final Tunable<Integer> INPROCESS_INTERVAL = count(
            "sat.inprocess-interval",
            1000,
            1,
            1 << 30,
            "The n-th round of inprocessing waits so many conflicts, times the root of n.");
    public static final Tunable<Double> VIVIFY_SHARE = ratio(
            "sat.vivify-share", 0.2, 0, 100, "Shortening learnt clauses may take this share of the search's work.");
    public static final Tunable<Boolean> ELIMINATION =
            on("sat.eliminate", "Most hidden Booleans cost less as their resolvents.");

    public static final Tunable<Integer> ELIMINATE_INTERVAL =
            count("sat.eliminate-interval", 2000, 1, 1 << 30, "The n-th elimination waits n times so many conflicts.");
    public static final Tunable<Double> ELIMINATE_SHARE =
            ratio("sat.eliminate-share", 0.3, 0, 100, "Elimination may take this share of the search's work.");
    public static final Tunable<Integer> ELIMINATE_OCCURRENCES = count(
            "sat.eliminate-occurrences", 100, 0, 1 << 30, "A literal in more clauses has too many resolvents to try.");
    public static final Tunable<Integer> LONGEST_RESOLVENT = count(
            "sat.longest-resolvent", 100, 0, 1 << 30, "Longer clauses slow propagation more than a variable does.");
    public static final Tunable<Integer> EXTRA_RESOLVENTS = count(
            "sat.extra-resolvents",
            16,
            0,
            1 << 20,
            "The most clauses that one elimination may come to add, as in CaDiCaL.");
    public static final Tunable<Integer> SUBSUME_OCCURRENCES = count(
            "sat.subsume-occurrences",
            1000,
            0,
            1 << 30,
            "Looking for subsumed clauses among more than this is not worth the time.");
    public static final Tunable<Integer> REBUILD_COST = count(
            "sat.rebuild-cost",
            10,
            0,
            1000,
            "Rewriting all clauses costs this much work for each word, and waits until search has done as much.");
    public static final Tunable<Integer> SPARE_EXPLANATIONS = count(
            "sat.spare-explanations",
            1 << 18,
            0,
            1 << 30,
            "So many words of stale explanations pile up before they are collected.");

    // The engine and the search.

    public static final Tunable<Long> CLAUSES_EACH = work(
            "engine.clauses-each",
            30_000,
            0,
            "A relation of up to so many edges becomes clauses, so that learning can name its hidden values.");
    public static final Tunable<Long> CLAUSES_DISTINCT = work(
            "engine.clauses-distinct",
            300_000,
            0,
            "Different relations of so many edges in all compile in about a second.");
    public static final Tunable<Long> CLAUSES_TOTAL =
            work("engine.clauses-total", 1_500_000, 0, "Constraints of so many edges in all load in about a second.");
    public static final Tunable<Integer> COMPARED_VALUES = count(
            "engine.compared-values",
            32,
            0,
            1 << 16,
            "Up to so many values, a comparison of two terms is a clause for each value.");
    public static final Tunable<Integer> MATCHED_VALUES = count(
            "engine.matched-values",
            256,
            0,
            1 << 16,
            "Up to so many values, equations and elements remove single values, not only bounds.");
    public static final Tunable<Long> ELEMENT_VALUES =
            work("engine.element-values", 50_000, 0, "An element over more values in all is propagated on bounds.");
    public static final Tunable<Long> DISTINCT_VALUES = work(
            "engine.distinct-values", 2_000_000, 0, "An allDifferent over more values in all is split into pairs.");
    public static final Tunable<Long> MATCHING_EDGES = work(
            "engine.matching-edges",
            200_000,
            0,
            "Matching finds the Hall sets of an allDifferent of up to so many values in all.");
    public static final Tunable<Integer> REDUNDANT_PAUSE = count(
            "engine.redundant-pause",
            1024,
            0,
            1 << 30,
            "A matching or an overload check that finds nothing runs ever more rarely, down to once in so many calls.");
    public static final Tunable<Integer> OVERLOAD_TASKS = count(
            "engine.overload-tasks",
            500,
            0,
            1 << 16,
            "Checking a resource for overloaded time windows takes the square of its tasks.");
    public static final Tunable<Integer> EAGER_ORDER = count(
            "engine.eager-order",
            128,
            2,
            1 << 20,
            "An integer of up to so many values gets all its order literals at once.");
    public static final Tunable<Integer> TEMPORARY_ORDER = count(
            "engine.temporary-order",
            200_000,
            1,
            1 << 30,
            "So many order literals take 100 MB and slow every dive, so they are given back.");
    public static final Tunable<Boolean> EARLY_STARTS = on(
            "engine.early-starts",
            "Tasks that keep their starts from the best schedule shorten it by only a step at a time.");
    public static final Tunable<Integer> CHASE_RUNS = count(
            "engine.chase-runs",
            32,
            1,
            1 << 30,
            "A sum that runs so often between two decisions is probably chasing another.");
    public static final Tunable<Integer> EXPLAINED_ROWS = count(
            "engine.explained-rows",
            64,
            0,
            1 << 16,
            "A table explains by its rows if they have at most so many cells for each edge of its diagram.");
    public static final Tunable<Double> DEGREE_DECAY = ratio(
            "engine.degree-decay",
            0.99,
            0.5,
            1,
            "Weighted degree forgets more slowly than activity, since it has far fewer variables.");
    public static final Tunable<Integer> LEMMA_GLUE = count(
            "engine.lemma-glue",
            6,
            0,
            100,
            "Learnt clauses of more glue are not worth carrying over when a constraint is added.");

    public static final Tunable<Double> BELIEF_SHARE = ratio(
            "beliefs.share", 0.5, 0, 1000, "A dive by belief propagation may take this share of the work before it.");
    public static final Tunable<Long> BELIEF_DELAY =
            work("beliefs.delay", 10_000_000, 1, "A question that takes less work than this needs no beliefs.");
    public static final Tunable<Integer> BELIEF_CONFLICTS =
            count("beliefs.conflicts", 200, 1, 1 << 30, "Where beliefs help, they find a solution with few conflicts.");
    public static final Tunable<Integer> BELIEF_ROUNDS =
            count("beliefs.rounds", 3, 1, 100, "So many rounds of messages follow each decision.");
    public static final Tunable<Boolean> MODEL_MODE = on(
            "portfolio.model-mode",
            "One engine branches on the model's variables, which finds solutions that activity misses.");

    public static final Tunable<Integer> HEAD_START = count(
            "portfolio.head-start",
            10,
            0,
            1 << 30,
            "The first member has so many turns alone, so that an easy model is never compiled.");
    public static final Tunable<Long> SCAN_WORK = work(
            "search.scan-work",
            200_000,
            0,
            "Each failure pays for so much work on comparing all variables, which an easy model does not need.");
    public static final Tunable<Integer> LONG_RUN = count(
            "search.long-run",
            100,
            1,
            1 << 30,
            "Failures in the first run that tries to prove that there is no solution.");
    public static final Tunable<Double> LONG_RUN_GROWTH = ratio(
            "search.long-run-growth",
            1.3,
            1.01,
            10,
            "A long run soon outgrows all before it, so a proof loses little to restarts.");
    public static final Tunable<Integer> SHORT_RUN =
            count("search.short-run", 20, 1, 1 << 30, "Failures in the first run that tries to find a solution.");
    public static final Tunable<Double> SHORT_RUN_GROWTH = ratio(
            "search.short-run-growth", 1.05, 1, 10, "Many fresh starts find a solution sooner than one deep search.");
    public static final Tunable<Double> SHORT_RUN_SHARE = ratio(
            "search.short-run-share",
            8,
            0,
            1000,
            "While a proof looks far off, short runs get up to so many times the failures of long ones.");
    public static final Tunable<Double> PROMISING_RUN = ratio(
            "search.promising-run",
            0.05,
            1e-9,
            1,
            "A long run that refutes this share of the space is near a proof, so no short ones follow.");
    public static final Tunable<Boolean> SMALL_PAIRS =
            on("propagate.pairs", "One sweep over a variable's small binary constraints needs no queue.");
    public static final Tunable<Integer> BITMAP_WORDS = count(
            "propagate.bitmap-words",
            1 << 13,
            0,
            1 << 24,
            "A bit for each tuple is fastest while it fits in a near cache.");
    public static final Tunable<Double> BITMAP_OCCUPANCY = ratio(
            "propagate.bitmap-occupancy",
            0.5,
            0,
            1,
            "In an emptier bitmap, the walk to a support mostly meets empty words.");

    public static final Tunable<Boolean> NARROW_DIAGRAMS =
            on("propagate.narrow", "A layer of at most 64 nodes is one word, and its edges need no state.");
    public static final Tunable<Integer> CELLS_PER_EDGE = count(
            "propagate.cells-per-edge", 32, 0, 1 << 16, "A table beats its diagram unless it is this much larger.");
    public static final Tunable<Boolean> FORBIDDEN_ROWS =
            on("propagate.forbidden-rows", "The diagram of a few forbidden rows over large domains is enormous.");

    // Optimising.

    public static final Tunable<Long> SPELL = work(
            "optimise.spell",
            1_500_000,
            1,
            "A change of method restarts the search, so each goes on for some tens of milliseconds.");
    public static final Tunable<Integer> SPELL_PER_BOOLEAN = count(
            "optimise.spell.per-boolean", 30, 0, 1 << 20, "In a large problem a spell must allow a few full descents.");
    public static final Tunable<Integer> LONGEST_REST =
            count("optimise.rest", 15, 0, 1 << 20, "A method that gains nothing sits out up to so many rounds.");
    public static final Tunable<Boolean> PROBES =
            on("optimise.probes", "Improving by 1 at a time takes too long in a wide range of costs.");
    public static final Tunable<Boolean> CORES =
            on("optimise.cores", "They raise the bound where few terms of the objective need cost anything.");
    public static final Tunable<Integer> CORE_TRIMS =
            count("optimise.cores.trims", 3, 0, 100, "Solving a core again, backwards, soon stops shrinking it.");
    public static final Tunable<Integer> CORE_MINIMISED = count(
            "optimise.cores.minimised", 100, 0, 1 << 20, "Leaving out each member of a larger core takes too long.");
    public static final Tunable<Integer> CORE_TRY_CONFLICTS = count(
            "optimise.cores.try", 100, 1, 1 << 30, "A member that so many conflicts cannot spare stays in the core.");
    public static final Tunable<Integer> STRATUM_CONFLICTS = count(
            "optimise.cores.stratum",
            500,
            0,
            1 << 30,
            "A stratum with no core after so many conflicts may be as hard as the whole problem.");
    public static final Tunable<Integer> LNS_CONFLICTS =
            count("lns.conflicts", 100, 1, 1 << 30, "For each neighbourhood; it did better than 15, 50 and 300.");
    public static final Tunable<Double> LNS_SIDEWAYS =
            ratio("lns.sideways", 0.3, 0, 1, "This share of the steps seeks an equal cost, to cross plateaus.");
    public static final Tunable<Double> LNS_BOLD =
            ratio("lns.bold", 0.4, 0, 1, "This share of the other steps asks for a large gain, which prunes more.");
    public static final Tunable<Double> LNS_EXPLORATION = ratio(
            "lns.exploration", 0.3, 0, 1, "This share of the steps picks its kind blindly, so that one can recover.");
    public static final Tunable<Boolean> LNS_ANNEALING =
            on("lns.annealing", "Taking worse solutions for a while leads out of a local optimum.");
    public static final Tunable<Integer> LNS_PATIENCE =
            count("lns.annealing.patience", 30, 0, 1 << 30, "Annealing begins after so many steps without a gain.");
    public static final Tunable<Double> LNS_HEAT =
            ratio("lns.annealing.heat", 3, 0, 1000, "At first a solution may be worse by about so many typical gains.");
    public static final Tunable<Boolean> LNS_CONNECTED =
            on("lns.connected", "Variables that share constraints can only change together.");
    public static final Tunable<Boolean> PRICES =
            on("prices", "Column generation gives rosters and assignments a bound close to their optimum.");
    public static final Tunable<Long> BLOCKS_PROBLEM_SIZE = work(
            "prices.problem-size", 300_000, 0, "Reading more Booleans and constraints than this takes over a second.");
    public static final Tunable<Integer> BLOCKS_LINKS =
            count("prices.links", 1500, 0, 10_000, "The master keeps a square matrix with a row for each link.");
    public static final Tunable<Long> BLOCKS_EDGES = work(
            "prices.edges", 6_000_000, 0, "Each round of pricing reads every edge: so many take some milliseconds.");
    public static final Tunable<Long> BLOCKS_EDGES_EACH =
            work("prices.edges.each", 400_000, 0, "A sum that would make one block larger is better priced as a link.");
    public static final Tunable<Double> PRICES_SMOOTHING = ratio(
            "prices.smoothing",
            0.8,
            0,
            0.99,
            "The best prices so far weigh this much against the master's, which swing.");
    public static final Tunable<Double> PRICES_BOX =
            ratio("prices.box", 0.012, 1e-6, 1e6, "At first a price may move by this share of the largest cost.");
    public static final Tunable<Integer> PRICES_ROUNDS = count(
            "prices.rounds", 3000, 0, 1 << 30, "A node that takes more rounds of pricing makes do with its bound.");
    public static final Tunable<Integer> PRICES_POOL = count(
            "prices.pool",
            10,
            2,
            10_000,
            "The master keeps so many paths for each link and block; more slow its scans.");
    public static final Tunable<Integer> PRICES_CANDIDATES =
            count("prices.candidates", 4, 0, 10_000, "Between two scans it pivots among so many paths for each link.");
    public static final Tunable<Integer> PRICES_REFRESH = count(
            "prices.refresh",
            10,
            0,
            10_000,
            "Rounding errors in the inverse matter after so many pivots for each link.");
    public static final Tunable<Integer> PRICES_WARM_UP = count(
            "prices.warm-up",
            61,
            0,
            1 << 20,
            "So many sweeps of the augmented Lagrangian give the master its first prices.");
    public static final Tunable<Boolean> PRICES_DIVE =
            on("prices.dive", "Fixing one row after another, with new prices each time, gives good solutions.");
    public static final Tunable<Integer> PRICES_LEAD = count(
            "prices.lead",
            10,
            1,
            1000,
            "While prices do better than the other methods, they get so many spells at a time.");

    public static final Tunable<Boolean> ANNEAL =
            on("anneal", "Rows that answer each other under rising penalties give large rosters their solutions.");
    public static final Tunable<Long> ANNEAL_PROBLEM_SIZE = work(
            "anneal.problem-size",
            2_000_000,
            0,
            "Reading more Booleans and constraints than this takes several seconds.");
    public static final Tunable<Integer> ANNEAL_LINKS = count(
            "anneal.links", 2, 0, 1000, "With more links for each variable, the rows hold too little of the problem.");
    public static final Tunable<Long> ANNEAL_EDGES =
            work("anneal.edges", 30_000_000, 0, "A sweep over so many edges takes a tenth of a second.");
    public static final Tunable<Long> ANNEAL_EDGES_EACH =
            work("anneal.edges.each", 2_000, 0, "A long sum that would make its row larger is left to the beam.");
    public static final Tunable<Integer> ANNEAL_BEAM =
            count("anneal.beam", 3, 1, 1000, "More sweeps gain as much as a wider beam.");
    public static final Tunable<Integer> ANNEAL_FIRST_CYCLE = count(
            "anneal.first-cycle",
            12,
            1,
            1 << 20,
            "So many sweeps give a first solution; each cycle has twice as many.");
    public static final Tunable<Integer> ANNEAL_LONGEST_CYCLE = count(
            "anneal.longest-cycle",
            800,
            1,
            1 << 20,
            "Beyond so many sweeps, a fresh cycle gains more than a slower one.");
    public static final Tunable<Integer> ANNEAL_PATIENCE = count(
            "anneal.patience",
            8,
            0,
            1000,
            "It keeps the lead for so many times the sweeps that its best solution took: three more cycles.");
    public static final Tunable<Double> MIXING_FIRST = ratio(
            "anneal.mixing.first", 30, 1e-3, 1e6, "While rows mix, stiff links bring the multipliers into range fast.");
    public static final Tunable<Double> MIXING_LAST =
            ratio("anneal.mixing.last", 3, 1e-3, 1e6, "Softer links let them converge.");
    public static final Tunable<Double> SETTLING_FIRST = ratio(
            "anneal.settling.first", 0.3, 1e-3, 1e6, "While rows settle, soft links let the small costs decide first.");
    public static final Tunable<Double> SETTLING_LAST =
            ratio("anneal.settling.last", 10, 1e-3, 1e6, "Under links this stiff, the rows hardly move any more.");
    public static final Tunable<Double> ANNEAL_STEP =
            ratio("anneal.step", 0.1, 1e-3, 1, "At first a row goes this share of the way to its best path.");
    public static final Tunable<Double> ANNEAL_LEARNING = ratio(
            "anneal.learning", 0.3, 0, 1, "In each sweep a multiplier goes this share of the way to its link's slope.");

    // Counting.

    public static final Tunable<Boolean> COUNT_SWEEP =
            on("count.sweep", "A long and narrow part takes linear time, where the search takes quadratic.");
    public static final Tunable<Boolean> COUNT_SEARCH =
            on("count.search", "Product and feature models fall apart after a few decisions.");
    public static final Tunable<Long> COUNT_FIRST_WORK = work(
            "count.first-work",
            1 << 18,
            1,
            "About a millisecond for each method's first turn, which settles most parts.");
    public static final Tunable<Long> COUNT_QUICK_WORK = work(
            "count.quick-work",
            1 << 28,
            1,
            "About a second. Opening a solver can take that long, so listing begins only after it.");
    public static final Tunable<Long> COUNT_WORK_PER_SOLUTION = work(
            "count.work-per-solution",
            1 << 16,
            1,
            "Listing gets the smaller share: about ten thousand solutions for each second of compiling.");
    public static final Tunable<Long> COUNT_MOST_LISTED = work(
            "count.most-listed",
            10_000_000,
            1,
            "Listing more takes many minutes and gigabytes, so a count that is known to need more is given up.");
    public static final Tunable<Integer> COUNT_VARIABLES_PER_WIDTH = count(
            "count.variables-per-width",
            4,
            1,
            1 << 30,
            "A tree decomposition wider than this fraction of the variables splits too late to be worth following.");

    // Checking.

    public static final Tunable<Boolean> CHECK_CERTIFICATES =
            on("check.certificates", "They prove our own encodings in about linear time.");
    public static final Tunable<Boolean> CHECK_HORN =
            on("check.horn", "The form of the clauses settles counters and totalizers of any size.");
    public static final Tunable<Boolean> CHECK_DIAGRAMS =
            on("check.diagrams", "Propagation under all assumptions at once reaches dozens to hundreds of inputs.");
    public static final Tunable<Long> CHECK_FIRST_SAMPLES =
            work("check.first-samples", 32, 0, "These take milliseconds on a small CNF, and find most flaws.");
    public static final Tunable<Long> CHECK_FIRST_REFINEMENTS =
            work("check.first-refinements", 500, 1, "Enough to prove most levels of a small CNF in the first round.");
    public static final Tunable<Integer> CHECK_FIRST_NODES =
            count("check.first-nodes", 1 << 16, 2, 1 << 26, "A diagram of this size takes a hundredth of a second.");
    public static final Tunable<Long> CHECK_MOST_REFINED =
            work("check.most-refined", 1_000_000, 0, "With more literals, refinement has never come near a proof.");

    // Proofs.

    public static final Tunable<Long> PROOF_WORK = work(
            "proof.work",
            200_000_000L,
            0,
            "Solver ticks for deriving all copies of one relation. Past them it keeps its reference clauses.");
    public static final Tunable<Long> PROOF_SCANS = work(
            "proof.scans",
            20_000_000_000L,
            0,
            "Definitions times clauses: drat-trim reads every clause for each definition. Past it, relations keep their reference clauses.");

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
