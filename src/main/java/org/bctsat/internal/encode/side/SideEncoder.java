package org.bctsat.internal.encode.side;

import static org.bctsat.internal.simplify.flatten.Booleans.FALSE;
import static org.bctsat.internal.simplify.flatten.Booleans.TRUE;

import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.cnf.CnfSize;
import org.bctsat.internal.encode.encoding.AutoEncoding;
import org.bctsat.internal.encode.encoding.ClauseWriter;
import org.bctsat.internal.encode.encoding.ConstraintEncoding;
import org.bctsat.internal.encode.formula.StoredFormula;
import org.bctsat.internal.encode.linear.Cost;
import org.bctsat.internal.encode.linear.Unary;
import org.bctsat.internal.simplify.flat.FlatConstraint;
import org.bctsat.internal.simplify.flat.FlatConstraint.AllDifferent;
import org.bctsat.internal.simplify.flat.FlatConstraint.Circuit;
import org.bctsat.internal.simplify.flat.FlatConstraint.Comparison;
import org.bctsat.internal.simplify.flat.FlatConstraint.Cumulative;
import org.bctsat.internal.simplify.flat.FlatConstraint.Element;
import org.bctsat.internal.simplify.flat.FlatConstraint.Lexicographic;
import org.bctsat.internal.simplify.flat.FlatConstraint.Linear;
import org.bctsat.internal.simplify.flat.FlatConstraint.Maximum;
import org.bctsat.internal.simplify.flat.FlatConstraint.Product;
import org.bctsat.internal.simplify.flat.FlatProblem;
import org.bctsat.internal.simplify.flat.FlatProblem.Clause;
import org.bctsat.internal.simplify.flat.FlatProblem.Goal;
import org.bctsat.internal.simplify.flat.Sum;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.internal.simplify.flatten.Flattener;
import org.bctsat.internal.simplify.flatten.IntVars;
import org.bctsat.internal.simplify.flatten.LimitedSink;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;
import org.bctsat.model.Constraint;

/** Writes the clauses of a flat problem. Its Booleans keep their numbers. */
final class SideEncoder {
    final StoredFormula clauses;
    final ClauseWriter out;
    final PolarGates gates;
    final IntVars ints;
    final IntEncoder integers;
    final Automata automata;

    /** By the user's constraint, the clauses that it was the first to need. */
    final IdentityHashMap<Constraint, CnfSize> sizes = new IdentityHashMap<>();

    private final FlatProblem flat;

    private final SharedPairs pairs;
    private final LinearEncoder sums;
    private final SharedCounters counters;
    private final GlobalEncoder globals;
    private final CumulativeEncoder cumulatives;

    SideEncoder(FlatProblem flat, ConstraintEncoding encoding, long maxLiterals, Tuning tuning) {
        this.flat = flat;
        clauses = new StoredFormula(flat.booleans());
        ClauseSink sink = new LimitedSink(clauses, maxLiterals);
        sink.addClause(TRUE);
        gates = new PolarGates(sink);
        out = new ClauseWriter(gates.sink());
        ints = new IntVars(gates, flat);
        integers = new IntEncoder(gates, ints, flat, tuning);
        automata = new Automata(flat.core(), gates, ints, tuning.get(Tunables.SIDE_AUTOMATON));
        pairs = new SharedPairs(
                flat.presolved() && tuning.get(Tunables.SHARED_PAIRS) ? flat.constraints() : List.of(), ints);
        UnaryOperator<Sum> groups = flat.presolved() && tuning.get(Tunables.AT_MOST_ONE_GROUPS)
                ? new AtMostOneGroups(flat, gates, ints, integers)::apply
                : sum -> sum;
        sums = new LinearEncoder(gates, ints, integers, automata, groups, tuning);
        boolean forSpeed = encoding == AutoEncoding.FASTEST;
        counters = new SharedCounters(forSpeed ? flat.constraints() : List.of(), gates, integers, groups, tuning);
        Pieces pieces = new Pieces(
                forSpeed && tuning.get(Tunables.PIECES) ? flat.relations().batches() : List.of(), flat.views());
        globals = new GlobalEncoder(gates, ints, integers, sums, automata, pieces);
        cumulatives = new CumulativeEncoder(gates, ints, sums.linears);
    }

    /** All but the objective, and what ties the literals of a variable together. */
    void encode() {
        for (View view : flat.views().values()) {
            if (view.size() == 2) gates.useBothWays(ints.atLeast(view.variable(), 1));
        }
        BitSet seen = new BitSet();
        for (Clause clause : flat.clauses()) {
            workOn(clause.origin(), clause.defines(), () -> gates.clause(clause.literals()));
            for (int literal : clause.literals()) {
                if (!seen.get(Math.abs(literal))) sizes.merge(clause.origin(), new CnfSize(1, 0, 0), CnfSize::plus);
                seen.set(Math.abs(literal));
            }
        }
        for (FlatConstraint constraint : flat.constraints())
            workOn(
                    constraint.origin(),
                    flat.definitions().contains(constraint) ? constraint.guard() : 0,
                    () -> post(constraint));
    }

    Cost cost(Goal goal) {
        Sum sum = Flattener.onBehalfOf(Flattener.OBJECTIVE, () -> integers.inDigits(goal.cost()));
        List<Unary> terms = integers.unaries(sum.terms());
        workOn(Flattener.OBJECTIVE, 0, () -> {
            gates.useBothWays(goal.defined());
            for (Unary term : terms)
                gates.useBothWays(
                        IntStream.range(1, term.size()).map(term::literal).toArray());
        });
        return new Cost(sum.low(), terms, goal.defined());
    }

    /** @param defines the literal that the work only gives a meaning, or 0 */
    private void workOn(Constraint origin, int defines, Runnable work) {
        automata.workOn(origin);
        CnfSize before = clauses.size();
        Flattener.onBehalfOf(origin, () -> {
            if (defines == 0) work.run();
            else gates.define(defines, work);
            gates.flush();
            return sizes.merge(origin, clauses.size().minus(before), CnfSize::plus);
        });
    }

    private void post(FlatConstraint constraint) {
        int guard = gates.settled(constraint.guard());
        if (guard == FALSE) return;
        if (constraint instanceof Linear linear) post(guard, linear);
        else if (constraint instanceof AllDifferent distinct) globals.allDifferent(guard, distinct.items());
        else if (constraint instanceof Element element)
            globals.element(guard, element.index(), element.items(), element.result());
        else if (constraint instanceof Maximum maximum) globals.maximum(guard, maximum.items(), maximum.result());
        else if (constraint instanceof Lexicographic lex)
            globals.lexicographic(guard, lex.first(), lex.second(), lex.strict());
        else if (constraint instanceof Product product)
            globals.product(guard, product.left(), product.right(), product.result());
        else if (constraint instanceof Cumulative cumulative)
            cumulatives.post(guard, cumulative.tasks(), cumulative.limit());
        else new CircuitEncoder(gates, ints, ((Circuit) constraint).successors()).post(guard);
    }

    private void post(int guard, Linear linear) {
        if (counters.post(guard, linear)) return;
        Sum sum = linear.sum();
        if (linear.comparison() == Comparison.AT_MOST)
            sum = pairs.apply(sum, total -> sums.linears.atMostZero(TRUE, total));
        sums.linears.post(guard, sum, linear.comparison());
    }
}
