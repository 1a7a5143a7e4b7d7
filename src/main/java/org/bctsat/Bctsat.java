package org.bctsat;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.cnf.CnfSize;
import org.bctsat.error.InputException;
import org.bctsat.internal.encode.compile.Embedding;
import org.bctsat.internal.encode.formula.CountingSink;
import org.bctsat.internal.encode.toolbox.RelationWriter;
import org.bctsat.internal.format.dimacs.DimacsWriter;
import org.bctsat.internal.format.drawing.Drawing;
import org.bctsat.internal.solve.sat.Sat4jSink;
import org.bctsat.model.Assumption;
import org.bctsat.model.Automaton;
import org.bctsat.model.Constraint;
import org.bctsat.model.Model;
import org.bctsat.model.Solution;
import org.bctsat.model.Symbols;
import org.bctsat.model.Variable;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;

/** The way in: read a model, compile it, solve it, or add one constraint to CNF of your own. */
public final class Bctsat {
    private Bctsat() {}

    /**
     * Reads XCSP3, FlatZinc, a CSV table or a workbook: plain, gzip, xz, lzma or bzip2. {@link ModelReader} joins
     * several files, passes on warnings and sets limits.
     *
     * @throws InputException with the file, line and cause
     */
    public static Model read(Path file) {
        return new ModelReader().add(file).read();
    }

    /** Like {@link #read(Path)}. The name is for messages, and the stream is left open. */
    public static Model read(InputStream in, String name) {
        return new ModelReader().add(in, name).read();
    }

    /**
     * The automaton of a regular expression over integers in MiniZinc's syntax, such as {@code 0* 1{2,3} [^1]*}.
     *
     * @throws InputException with the place in the text and the cause
     */
    public static Automaton expression(String text) {
        return new ModelReader().expression(text);
    }

    /** The same over symbols, such as {@code (day | night{2} 'day off')*}. */
    public static Automaton expression(String text, Symbols symbols) {
        return new ModelReader().expression(text, symbols);
    }

    public static Cnf compile(Model model) {
        return compile(model, new Options());
    }

    /** Later changes to the model or the options do not reach the result. */
    public static Cnf compile(Model model, Options options) {
        Plan plan = options.snapshot();
        return plan.timed(() -> new Cnf(model.copy(), plan));
    }

    public static Solver solver(Model model) {
        return solver(model, new Options());
    }

    /**
     * A solver for any number of questions. Unlike that of a {@link Cnf}, it compiles clauses only if its back end comes to
     * need them. Later changes to the model or the options do not reach it. Close it after use.
     */
    public static Solver solver(Model model, Options options) {
        Plan plan = options.snapshot();
        return plan.timed(() -> new Solver(plan.open(model.copy()), plan));
    }

    /**
     * For questions about all solutions: possible values, counts, samples, the cheapest, and why there is none. Later
     * changes to the model or the options do not reach it. Close it after use.
     */
    public static Configurator configurator(Model model, Options options) {
        return new Configurator(model.copy(), options.snapshot());
    }

    /** One solution, if there is any; with an objective, a best one. */
    public static Optional<Solution> solve(Model model) {
        return solve(model, new Options());
    }

    /** The same. The time-out covers compiling and solving together. */
    public static Optional<Solution> solve(Model model, Options options) {
        Plan plan = options.snapshot();
        return plan.timed(() -> {
            try (Solver solver = new Solver(plan.open(model.copy()), plan.untimed())) {
                return solver.optimise();
            }
        });
    }

    /** The exact number of solutions, as the model's {@linkplain Model#projection projection} tells them apart. */
    public static BigInteger count(Model model) {
        return count(model, new Options());
    }

    public static BigInteger count(Model model, Options options) {
        return count(model, model.projection(), options);
    }

    /**
     * The exact number of solutions, where those that agree on the projection's variables count as one. For many
     * counts on one model, use a {@link #configurator}.
     * The time-out covers all of it.
     */
    public static BigInteger count(
            Model model, Collection<Variable> projection, Options options, Assumption... assumptions) {
        Plan plan = options.snapshot();
        return plan.timed(() -> plan.count(model, projection, List.of(assumptions)));
    }

    /** A picture, in Graphviz's DOT language, of a constraint's diagram and of its tree before and after reduction. */
    public static String draw(Constraint constraint, Options options) {
        requireRelation(constraint);
        Plan plan = options.snapshot().refusingReference();
        return plan.timed(() -> Drawing.dot(constraint, plan.settings()));
    }

    /**
     * Adds one constraint's clauses over your literals. Your own clauses must make exactly one literal of each variable
     * true. New variables come from the sink, and must not collide with your literals.
     */
    public static void addClauses(Constraint constraint, ValueLiterals literals, ClauseSink sink, Options options) {
        embed(constraint, literals, sink, options, highest -> {});
    }

    /** The same for all of a model's constraints, side constraints too. Nothing is presolved, and the objective is left out. */
    public static void addClauses(Model model, ValueLiterals literals, ClauseSink sink, Options options) {
        new Toolbox(sink, options).add(model, literals::column);
    }

    /**
     * Writes those clauses as DIMACS, with new Booleans from {@code firstVariable} on. The stream is flushed and left open.
     *
     * @return the size, whose variables are all up to the highest in use
     * @throws IllegalArgumentException unless the first new Boolean is above all of your literals
     */
    public static CnfSize writeClauses(
            Model model, ValueLiterals literals, int firstVariable, OutputStream out, Options options)
            throws IOException {
        Plan plan = options.snapshot().refusingReference();
        CountingSink counted = new CountingSink();
        Supplier<CnfSize> size = () -> counted.size().plus(new CnfSize(firstVariable - 1L, 0, 0));
        plan.timedWrite(() -> {
            Embedding embedding = new RelationWriter(model, literals::column, plan.settings()).embedding();
            if (firstVariable <= embedding.highestGiven())
                throw new IllegalArgumentException("new Booleans cannot begin at " + firstVariable
                        + ", since the given literals reach " + embedding.highestGiven());
            embedding.writeAbove(firstVariable - 1, counted);
            out.write(("p cnf " + size.get().variables() + " " + size.get().clauses() + "\n").getBytes(UTF_8));
            DimacsWriter writer = new DimacsWriter(out);
            embedding.writeAbove(firstVariable - 1, writer);
            writer.flush();
            out.flush();
        });
        return size.get();
    }

    /**
     * The same for a Sat4j solver. Declare your variables with {@code newVar} first; the new ones are declared above.
     *
     * @throws ContradictionException as {@code addClause} does, if the solver's clauses are now plainly unsatisfiable
     */
    public static void addClauses(Constraint constraint, ValueLiterals literals, ISolver solver, Options options)
            throws ContradictionException {
        Sat4jSink sink = new Sat4jSink(solver);
        embed(constraint, literals, sink, options, sink::reserve);
        Optional<ContradictionException> contradiction = sink.contradiction();
        if (contradiction.isPresent()) throw contradiction.get();
    }

    private static void embed(
            Constraint constraint, ValueLiterals literals, ClauseSink sink, Options options, IntConsumer reserve) {
        requireRelation(constraint);
        Plan plan = options.snapshot().refusingReference();
        plan.timed(() -> {
            Embedding embedding = new Embedding(constraint, literals::literal, plan.settings());
            reserve.accept(embedding.highestGiven());
            embedding.write(sink);
            return embedding;
        });
    }

    private static void requireRelation(Constraint constraint) {
        if (constraint.isSideConstraint())
            throw new IllegalArgumentException("the " + constraint + " is no table, MDD, automaton or tree");
    }
}
