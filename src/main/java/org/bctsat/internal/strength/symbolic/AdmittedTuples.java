package org.bctsat.internal.strength.symbolic;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bctsat.internal.encode.formula.Assignment;
import org.bctsat.internal.strength.bdd.Bdd;
import org.bctsat.internal.strength.bdd.TupleSpace;
import org.bctsat.model.Domain;

/**
 * The tuples for which some clauses have a model. Unit propagation runs on all tuples at once. Those with a conflict are
 * out, and those on which default values for the open Booleans satisfy every clause are in. If propagation comes to rest
 * with tuples in between, a SAT solver takes one at a time, and each model that it finds is tried as the defaults.
 *
 * @param needsNoSearch whether propagation alone refutes each of the other tuples
 */
public record AdmittedTuples(TupleSpace space, int tuples, boolean needsNoSearch) {
    /** The solver finds a model of the clauses that has the given literals. */
    public static AdmittedTuples of(
            ColumnCodes values, EvaluationOrder plan, Bdd bdd, Function<int[], Optional<Assignment>> solver) {
        List<ColumnCodes.Column> columns = values.columns();
        TupleSpace space = new TupleSpace(
                bdd, columns.stream().map(ColumnCodes.Column::domain).toList(), plan.columnOrder(columns));
        SymbolicPropagator propagator = new SymbolicPropagator(plan, bdd, true);
        Int2IntMap assumed = new Int2IntLinkedOpenHashMap();
        int[] coded = new int[columns.size()];
        for (int column = 0; column < coded.length; column++) {
            coded[column] = space.in(column, columns.get(column).coded());
            for (Map.Entry<Integer, Domain> entry :
                    columns.get(column).valuesOfLiteral().entrySet())
                assumed.mergeInt(entry.getKey(), space.in(column, entry.getValue()), bdd::or);
        }
        assumed.forEach(propagator::add);
        int possible = bdd.all(coded);
        int open;
        do {
            propagator.sweepForwards();
            possible = bdd.without(
                    possible,
                    bdd.or(
                            propagator.violated(),
                            bdd.any(IntStream.of(plan.order())
                                    .map(propagator::clash)
                                    .toArray())));
            open = bdd.and(possible, propagator.unsatisfied(plan.trueByDefault()::get));
        } while (open != Bdd.FALSE && propagator.sweepBackwards());
        int refutedBySearch = Bdd.FALSE;
        while (open != Bdd.FALSE) {
            BitSet point = bdd.example(open);
            int[] literals = assumed.keySet()
                    .intStream()
                    .filter(literal -> bdd.holdsAt(assumed.get(literal), point))
                    .toArray();
            int alike = bdd.all(IntStream.of(literals).map(assumed::get).toArray());
            Assignment model = solver.apply(literals).orElse(null);
            if (model == null) refutedBySearch = bdd.or(refutedBySearch, alike);
            open = model == null ? bdd.without(open, alike) : bdd.and(open, propagator.unsatisfied(model::satisfies));
            if (bdd.holdsAt(open, point)) throw new IllegalStateException("a model contradicts unit propagation");
        }
        return new AdmittedTuples(space, bdd.without(possible, refutedBySearch), refutedBySearch == Bdd.FALSE);
    }
}
