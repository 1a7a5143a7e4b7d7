package org.bctsat.internal.strength;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bctsat.cnf.Strength;
import org.bctsat.cnf.UnitPropagator;
import org.bctsat.internal.encode.formula.ValueMap.Meaning;
import org.bctsat.internal.strength.bdd.Bdd;
import org.bctsat.internal.strength.bdd.LayeredTuples;
import org.bctsat.internal.strength.bdd.MaximalBoxes;
import org.bctsat.internal.strength.bdd.TupleSpace;
import org.bctsat.internal.strength.symbolic.ColumnCodes;

/**
 * Proves levels by trying unit propagation on each prime implicate. It suits small relations, however many clauses they have.
 *
 * <p>Let propagation come to rest. If a value is in no solution within the values that are left, those lie in a maximal box
 * in which it has none. So if propagation removes the value in each such box, every value that is left has a solution. The
 * same then goes for each Boolean that only says something about one variable, if it keeps in step with the values.
 *
 * @param literals by column, one for each value
 */
record ImplicateProof(LoadedCnf loaded, List<int[]> literals) {
    /** The levels that it proves. Assumptions under which a value outlasts its solutions go to the consumer. */
    Set<Strength> strength(LayeredTuples solutions, Bdd bdd, Consumer<Counterexample> suspects) {
        if (loaded.propagate().hasConflict()) return Strength.upTo(Strength.PROPAGATION_COMPLETENESS);
        if (literals.isEmpty() || !keepInStep(loaded.inputs())) return Set.of();
        TupleSpace space = new TupleSpace(bdd, loaded.cnf().domains(), solutions.columns());
        int tuples = solutions.in(space);
        MaximalBoxes boxes = new MaximalBoxes(space);
        for (int column = 0; column < literals.size(); column++) {
            for (int value = 0; value < literals.get(column).length; value++) {
                int literal = literals.get(column)[value];
                Optional<int[]> missed = boxes.of(bdd.not(bdd.and(tuples, space.at(column, value))))
                        .map(this::assumptions)
                        .filter(assumed -> !falsifies(assumed, literal))
                        .findFirst();
                missed.ifPresent(assumed -> suspects.accept(new Counterexample(assumed, literal)));
                if (missed.isPresent()) return Set.of();
            }
        }
        return Strength.upTo(
                keepInStep(loaded.openBooleans()) ? Strength.PROPAGATION_COMPLETENESS : Strength.DOMAIN_CONSISTENCY);
    }

    /** That the values outside a box are false. */
    private int[] assumptions(BitSet[] box) {
        return IntStream.range(0, box.length)
                .flatMap(column -> denials(column, value -> !box[column].get(value)))
                .toArray();
    }

    /** Whether the value of some variable settles each of these Booleans, and propagation goes both ways between them. */
    private boolean keepInStep(BitSet booleans) {
        if (!loaded.valuesSettle(booleans)) return false;
        ColumnCodes codes = loaded.codes();
        for (int column = 0; column < literals.size(); column++) {
            if (!loaded.propagate(denials(column, value -> true).toArray()).hasConflict()) return false;
            Map<Integer, BitSet> valuesOfLiteral = new HashMap<>();
            for (int each : codes.settled().get(column)) {
                if (booleans.get(each)) valuesOfLiteral.putAll(Map.of(each, new BitSet(), -each, new BitSet()));
            }
            for (Meaning code : codes.codes().get(column)) {
                int value =
                        (int) codes.domains().get(column).indexOf(code.values().low(0));
                for (int literal : code.literals())
                    valuesOfLiteral.getOrDefault(literal, new BitSet()).set(value);
            }
            for (Map.Entry<Integer, BitSet> entry : valuesOfLiteral.entrySet()) {
                if (!keepsInStep(entry.getKey(), column, entry.getValue())) return false;
            }
        }
        return true;
    }

    /** The literal is false once its values are, and if it is true, the other values are false. */
    private boolean keepsInStep(int literal, int column, BitSet values) {
        if (!falsifies(denials(column, values::get).toArray(), literal)) return false;
        UnitPropagator propagator = loaded.propagate(literal);
        return propagator.hasConflict()
                || denials(column, value -> !values.get(value)).allMatch(propagator::isTrue);
    }

    private IntStream denials(int column, IntPredicate values) {
        int[] own = literals.get(column);
        return IntStream.range(0, own.length).filter(values).map(value -> -own[value]);
    }

    private boolean falsifies(int[] assumed, int literal) {
        UnitPropagator propagator = loaded.propagate(assumed);
        return propagator.hasConflict() || propagator.isFalse(literal);
    }
}
