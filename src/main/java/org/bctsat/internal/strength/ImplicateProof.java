package org.bctsat.internal.strength;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.bctsat.cnf.Strength;
import org.bctsat.cnf.UnitPropagator;
import org.bctsat.internal.strength.bdd.Bdd;
import org.bctsat.internal.strength.bdd.MaximalBoxes;
import org.bctsat.internal.strength.bdd.TupleSpace;
import org.bctsat.internal.strength.symbolic.ColumnSolutions;
import org.bctsat.internal.strength.symbolic.SteppedColumn;

/**
 * Proves levels by trying unit propagation on each prime implicate. It suits small relations, however many clauses they
 * have.
 *
 * <p>Let propagation come to rest. If a value is in no solution within the values that are left, those lie in a maximal
 * box in which it has none. So if propagation removes the value in each such box, every value that is left has a
 * solution. The same then goes for each Boolean that keeps in step with the values.
 */
record ImplicateProof(LoadedCnf loaded, ColumnSolutions solutions) {
    /** The levels that it proves. Assumptions under which a value outlasts its solutions go to the consumer. */
    Set<Strength> strength(Consumer<Counterexample> suspects) {
        List<SteppedColumn> columns = solutions.columns();
        TupleSpace space = solutions.space();
        if (loaded.propagate().hasConflict()) return Strength.upTo(Strength.PROPAGATION_COMPLETENESS);
        if (!solutions.keepInStep()) return Set.of();
        Bdd bdd = space.bdd();
        MaximalBoxes boxes = new MaximalBoxes(space);
        for (int column = 0; column < columns.size(); column++) {
            for (int value = 0; value < columns.get(column).literals().length; value++) {
                int literal = columns.get(column).literals()[value];
                Optional<int[]> missed = boxes.of(bdd.not(bdd.and(solutions.tuples(), space.at(column, value))))
                        .map(this::assumptions)
                        .filter(assumed -> !falsifies(assumed, literal))
                        .findFirst();
                missed.ifPresent(assumed -> suspects.accept(new Counterexample(assumed, literal)));
                if (missed.isPresent()) return Set.of();
            }
        }
        boolean allInStep = loaded.openBooleans().allMatch(SteppedColumn.booleansOf(columns)::get);
        return Strength.upTo(allInStep ? Strength.PROPAGATION_COMPLETENESS : Strength.DOMAIN_CONSISTENCY);
    }

    /** That the values outside a box are false. */
    private int[] assumptions(BitSet[] box) {
        IntArrayList denials = new IntArrayList();
        for (int column = 0; column < box.length; column++) {
            int[] literals = solutions.columns().get(column).literals();
            for (int value = 0; value < literals.length; value++) {
                if (!box[column].get(value)) denials.add(-literals[value]);
            }
        }
        return denials.toIntArray();
    }

    private boolean falsifies(int[] assumed, int literal) {
        UnitPropagator propagator = loaded.propagate(assumed);
        return propagator.hasConflict() || propagator.isFalse(literal);
    }
}
