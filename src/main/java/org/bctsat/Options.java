package org.bctsat;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.bctsat.cnf.Strength;
import org.bctsat.error.LimitException;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.encode.encoding.AutoEncoding;
import org.bctsat.internal.encode.encoding.Auxiliaries;
import org.bctsat.internal.encode.encoding.ConstraintEncoding;
import org.bctsat.internal.simplify.passes.Presolve;
import org.bctsat.internal.support.tuning.Tuning;
import org.jspecify.annotations.Nullable;

/** How to compile and solve. Each setter returns this object; a call that takes options keeps its own copy. */
public final class Options {
    /** About 3 GB of DIMACS. */
    public static final long DEFAULT_MAX_LITERALS = 500_000_000;

    public static final long DEFAULT_MAX_NODES = 1_000_000;

    public static final long DEFAULT_MAX_CELLS = 5_000_000;

    public static final int DEFAULT_JOINED_TABLES = 3;

    /** What a {@link Prover} runs if no {@link #backend} is named. */
    public static final Backend DEFAULT_PROVER = Backend.LAZY;

    private Encoding encoding = Encoding.AUTO;
    private @Nullable AutoEncoding auto;
    private Auxiliaries auxiliaries = Auxiliaries.ANY;
    private Reduction reduction = Reduction.LITERALS;
    private boolean presolve = true;
    private @Nullable Reformulation reformulation;
    private int joinedTables = DEFAULT_JOINED_TABLES;
    private long maxCells = DEFAULT_MAX_CELLS;
    private int threads = Runtime.getRuntime().availableProcessors();
    private long maxLiterals = DEFAULT_MAX_LITERALS;
    private long maxNodes = DEFAULT_MAX_NODES;
    private @Nullable Backend backend;
    private OptionalLong seed = OptionalLong.empty();
    private double gap;
    private Tuning tuning = Tuning.DEFAULT;
    private @Nullable Duration timeout;
    private Consumer<String> progress = step -> {};
    private Consumer<String> warnings = warning -> {};

    /** The defaults. */
    public Options() {}

    /** The default is {@link Encoding#AUTO}. */
    public Options encoding(Encoding encoding) {
        this.encoding = requireNonNull(encoding);
        return this;
    }

    /**
     * What {@link Encoding#AUTO} must reach on each constraint. The other encodings have the strength that they have.
     * The default is {@link #fastestStrength}, except that a {@link StrengthChecker} looks at domain consistent clauses.
     */
    public Options strength(Strength strength) {
        auto = AutoEncoding.promising(requireNonNull(strength));
        return this;
    }

    /**
     * In place of a {@link #strength}, lets {@link Encoding#AUTO} give each constraint the clauses that SAT solvers are
     * expected to solve fastest. Only weak consistency is then promised.
     */
    public Options fastestStrength() {
        auto = AutoEncoding.FASTEST;
        return this;
    }

    /**
     * How many new Booleans each relation may have; by default, any number. With 0 and weak consistency, {@link
     * Encoding#AUTO} aims at the fewest clauses. A cap that cannot be met is refused with a {@link LimitException}.
     */
    public Options auxiliaries(int most) {
        if (most < 0) throw new IllegalArgumentException("the cap of " + most + " auxiliaries is negative");
        auxiliaries = new Auxiliaries(most, auxiliaries.defined());
        return this;
    }

    /**
     * Whether each new Boolean must be a function of the variables; by default, no. The CNF then has one model for each
     * solution, so a model counter gets the right count.
     */
    public Options definedAuxiliaries(boolean defined) {
        auxiliaries = new Auxiliaries(auxiliaries.most(), defined);
        return this;
    }

    /**
     * Whether to simplify the model as a whole first; by default, yes. The solutions stay the same. Strength is then
     * promised for what is left of each constraint, over the values that are left.
     */
    public Options presolve(boolean presolve) {
        this.presolve = presolve;
        return this;
    }

    /** The default is {@link Reduction#LITERALS}. */
    public Options reduction(Reduction reduction) {
        this.reduction = requireNonNull(reduction);
        return this;
    }

    /** The default is {@link Reformulation#AUTO} with presolve, and none without. It applies wherever a whole model is compiled. */
    public Options reformulation(Reformulation reformulation) {
        this.reformulation = requireNonNull(reformulation);
        return this;
    }

    /** The k of {@link Reformulation#INTERLEAVED}. */
    public Options joinedTables(int k) {
        if (k < 2) throw new IllegalArgumentException("a join takes at least 2 tables, not " + k);
        joinedTables = k;
        return this;
    }

    /** How many cells a reformulation's tables may have in all. What would not fit stays as it is, with a {@linkplain #warnings warning}. */
    public Options maxCells(long maxCells) {
        if (maxCells < 0) throw new IllegalArgumentException("the limit of " + maxCells + " cells is negative");
        this.maxCells = maxCells;
        return this;
    }

    /** How many relations to compile, or solvers to race, at once; by default, one for each core. The CNF does not depend on it. */
    public Options threads(int threads) {
        if (threads < 1) throw new IllegalArgumentException("there must be at least 1 thread, not " + threads);
        this.threads = threads;
        return this;
    }

    /** A larger CNF is refused with a {@link LimitException} before any of it is written or solved. */
    public Options maxLiterals(long maxLiterals) {
        if (maxLiterals < 0)
            throw new IllegalArgumentException("the limit of " + maxLiterals + " literals is negative");
        this.maxLiterals = maxLiterals;
        return this;
    }

    /**
     * How many nodes determinising may add to one diagram, for an MDD encoding or a negated automaton, before a
     * {@link LimitException}. The memory for counting, and for a {@link Configurator}'s decision-DNNF, is in proportion to it.
     */
    public Options maxNodes(long maxNodes) {
        if (maxNodes < 0) throw new IllegalArgumentException("the limit of " + maxNodes + " nodes is negative");
        this.maxNodes = maxNodes;
        return this;
    }

    /** The default is {@link Backend#PORTFOLIO}. Under a named {@link #encoding} it is {@link Backend#SAT4J}, on those clauses. */
    public Options backend(Backend backend) {
        this.backend = requireNonNull(backend);
        return this;
    }

    /** Varies the search of a solver or of the strength checker, repeatably. It does not reach a {@link Backend#command}. */
    public Options seed(long seed) {
        this.seed = OptionalLong.of(seed);
        return this;
    }

    /** Lets optimising stop once the proved bound is within this share of the best cost, such as 0.01. By default, 0. */
    public Options gap(double share) {
        if (!(share >= 0)) throw new IllegalArgumentException("the gap must be 0 or more, not " + share);
        gap = share;
        return this;
    }

    /**
     * Sets a threshold or a switch of search or encoding, for experiments. The entries may change in any release.
     *
     * @throws IllegalArgumentException if there is no such entry, or it does not take the value
     */
    public Options tune(String name, String value) {
        tuning = tuning.with(name, value);
        return this;
    }

    /** The wall-clock time that each call may take before it throws a {@link LimitException}. By default, any. */
    public Options timeout(Duration timeout) {
        if (timeout.isNegative() || timeout.isZero())
            throw new IllegalArgumentException("the time-out must be positive");
        this.timeout = timeout;
        return this;
    }

    /** Is told what is going on, such as {@code compiling: 3 of 10 relations}: often, and from any thread. */
    public Options progress(Consumer<String> listener) {
        progress = requireNonNull(listener);
        return this;
    }

    /** Is told what a reformulation has left out to stay within {@link #maxCells}. */
    public Options warnings(Consumer<String> listener) {
        warnings = requireNonNull(listener);
        return this;
    }

    Plan snapshot() {
        return snapshot(AutoEncoding.FASTEST);
    }

    /** Takes what auto aims at if no strength has been named. */
    Plan snapshot(AutoEncoding usualAuto) {
        if (auxiliaries.defined() && encoding != Encoding.AUTO)
            throw new IllegalArgumentException(
                    "the " + encoding + " encoding has fixed clauses; defined auxiliaries need auto");
        Backend otherwise = encoding == Encoding.AUTO ? Backend.PORTFOLIO : Backend.SAT4J;
        AutoEncoding chosenAuto = auto == null ? usualAuto : auto;
        ConstraintEncoding chosen = encoding == Encoding.AUTO ? chosenAuto : encoding.implementation;
        Settings settings = new Settings(chosen, reduction.reducer(chosen), threads, maxLiterals, maxNodes, progress)
                .with(tuning)
                .with(auxiliaries);
        Reformulation usual = presolve ? Reformulation.AUTO : Reformulation.NONE;
        Presolve passes =
                requireNonNullElse(reformulation, usual).passes(presolve, joinedTables, maxCells, progress, warnings);
        Backend solver = backend == null ? otherwise : backend;
        Backend prover = backend == null ? DEFAULT_PROVER : backend;
        return new Plan(encoding, settings, passes, presolve, solver, prover, seed, gap, timeout);
    }
}
