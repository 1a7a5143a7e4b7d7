package org.bctsat;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bctsat.cnf.ClauseList;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.cnf.LiteralColumn;
import org.bctsat.internal.encode.formula.CallerSink;
import org.bctsat.internal.encode.formula.Renaming;
import org.bctsat.internal.encode.toolbox.Parity;
import org.bctsat.internal.encode.toolbox.Proviso;
import org.bctsat.internal.encode.toolbox.RelationWriter;
import org.bctsat.internal.encode.toolbox.StrayValues;
import org.bctsat.model.Model;
import org.bctsat.model.Relation;
import org.bctsat.model.Variable;

/**
 * Adds constraints to a CNF of your own: sums, parity, tables and automata, over your DIMACS literals.
 *
 * <pre>{@code
 * ClauseList cnf = new ClauseList(9);
 * Toolbox toolbox = new Toolbox(cnf);
 * toolbox.sum(1, 2, 3, 4).atMost(2);
 * toolbox.onlyIf(9).sum(1, -2, 3).weights(2, 3, -1).atMost(3);
 * toolbox.add(Table.allowing(sBox), LiteralColumn.bits(1, 2, 3, 4), LiteralColumn.bits(5, 6, 7, 8));
 * }</pre>
 *
 * New Booleans come from the sink. A literal may repeat, and with either sign. Of the options, the strength, the
 * auxiliaries, the limits and the time-out apply, and for relations the encoding too.
 */
public final class Toolbox {
    private final ClauseSink sink;
    private final Plan plan;
    private final Proviso proviso;

    public Toolbox(ClauseSink sink) {
        this(sink, new Options());
    }

    public Toolbox(ClauseSink sink, Options options) {
        this(requireNonNull(sink), options.snapshot().refusingReference(), Proviso.NONE);
    }

    private Toolbox(ClauseSink sink, Plan plan, Proviso proviso) {
        this.sink = sink;
        this.plan = plan;
        this.proviso = proviso;
    }

    /** A toolbox whose constraints must hold where the literal is true, and are free elsewhere. */
    public Toolbox onlyIf(int literal) {
        return under(literal, false);
    }

    /** A toolbox each of whose constraints holds exactly where the literal is true. */
    public Toolbox iff(int literal) {
        return under(literal, true);
    }

    /** The number of true literals. Nothing is written until it gets a bound. */
    public LiteralSum sum(int... literals) {
        return sum(columns(literals));
    }

    /** The sum of some integers. */
    public LiteralSum sum(List<LiteralColumn> columns) {
        return new LiteralSum(columns, proviso, plan, sink);
    }

    /** One of the literals is true. */
    public void clause(int... literals) {
        sum(literals).atLeast(1);
    }

    /** An even number of the literals is true if the parity is 0, and an odd number if it is 1. */
    public void parity(int parity, int... literals) {
        if (parity != 0 && parity != 1) throw new IllegalArgumentException("a parity is 0 or 1, not " + parity);
        requireLiterals(literals);
        timed(() -> Parity.write(literals, parity == 1, proviso, plan.settings(), sink));
    }

    /** The literals, each 1 if it is true and else 0, form a tuple of the relation. */
    public void add(Relation relation, int... literals) {
        add(relation, columns(literals).toArray(LiteralColumn[]::new));
    }

    /**
     * The columns form a tuple of the relation.
     *
     * @throws IllegalArgumentException if a row or a transition has a value that the columns cannot spell
     */
    public void add(Relation relation, LiteralColumn... columns) {
        Model model = RelationWriter.alone(relation, List.of(columns));
        StrayValues.refuse(model.constraints().get(0), "");
        add(model, variable -> columns[variable.index()]);
    }

    /**
     * All the model's constraints hold. The function is asked only about their variables. Nothing is presolved, the
     * objective is left out, and rows outside the domains allow or forbid nothing.
     */
    public void add(Model model, Function<Variable, LiteralColumn> columns) {
        timed(() -> new RelationWriter(model, columns, plan.settings()).write(proviso, sink));
    }

    /**
     * Copies clauses that were compiled once, over the Booleans 1, 2, 3 and so on, onto these literals. The template's
     * other Booleans become new ones.
     *
     * @throws IllegalStateException under a condition, which belongs in the template
     */
    public void stamp(ClauseList template, int... literals) {
        if (!proviso.isNone()) throw new IllegalStateException("put the condition into the template");
        requireLiterals(literals);
        if (literals.length > template.top())
            throw new IllegalArgumentException(literals.length + " literals for " + template.top() + " Booleans");
        Renaming copy = new Renaming(new CallerSink(sink, IntStream.of(literals)));
        for (int i = 0; i < literals.length; i++) copy.prefer(i + 1, literals[i]);
        List.copyOf(template.clauses()).forEach(copy::addClause);
    }

    private Toolbox under(int literal, boolean bothWays) {
        if (!proviso.isNone()) throw new IllegalStateException("this toolbox has a condition already");
        requireLiterals(literal);
        return new Toolbox(sink, plan, new Proviso(literal, bothWays));
    }

    private void timed(Runnable work) {
        plan.timed(() -> {
            work.run();
            return this;
        });
    }

    private static List<LiteralColumn> columns(int[] literals) {
        return IntStream.of(literals).mapToObj(LiteralColumn::of).toList();
    }

    private static void requireLiterals(int... literals) {
        IntStream.of(literals).forEach(LiteralColumn::of);
    }
}
