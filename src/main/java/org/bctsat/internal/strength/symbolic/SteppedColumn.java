package org.bctsat.internal.strength.symbolic;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bctsat.cnf.UnitPropagator;
import org.bctsat.model.Domain;

/**
 * A variable with a literal for each value, and the Booleans that unit propagation keeps in step with those: a literal
 * is false once its values are, and if it is true, the other values are false. Whatever is assumed about such Booleans
 * comes to the same as ruling out some values.
 *
 * @param valuesOfLiteral for both literals of each such Boolean, the values under which it is true
 */
public record SteppedColumn(Domain domain, int[] literals, Map<Integer, Domain> valuesOfLiteral) {
    /** Empty unless the literals of the values are themselves in step. The function propagates on the clauses. */
    public static Optional<SteppedColumn> of(
            ColumnCodes.Column codes, int[] literals, Function<int[], UnitPropagator> propagation) {
        SteppedColumn column = new SteppedColumn(codes.domain(), literals, new LinkedHashMap<>());
        for (int index = 0; index < literals.length; index++) {
            Domain own = Domain.of(codes.domain().valueAt(index));
            if (!column.adopt(literals[index], own, propagation)) return Optional.empty();
        }
        for (int each : codes.settled()) {
            if (!column.valuesOfLiteral.containsKey(each))
                column.adopt(each, codes.valuesOfLiteral().getOrDefault(each, Domain.of()), propagation);
        }
        return Optional.of(column).filter(any -> literals.length > 0);
    }

    public static BitSet booleansOf(List<SteppedColumn> columns) {
        BitSet all = new BitSet();
        for (SteppedColumn column : columns) column.valuesOfLiteral.keySet().forEach(each -> all.set(Math.abs(each)));
        return all;
    }

    IntStream indices(Domain values) {
        return values.values().map(value -> (int) domain.indexOf(value));
    }

    private boolean adopt(int literal, Domain values, Function<int[], UnitPropagator> propagation) {
        Domain others = domain.without(values);
        for (int side : new int[] {literal, -literal}) {
            int[] denials = indices(side == literal ? values : others)
                    .map(index -> -literals[index])
                    .toArray();
            UnitPropagator state = propagation.apply(denials);
            if (!state.hasConflict() && !state.isFalse(side)) return false;
            state = propagation.apply(new int[] {-side});
            if (!state.hasConflict() && !IntStream.of(denials).allMatch(state::isTrue)) return false;
        }
        valuesOfLiteral.put(literal, values);
        valuesOfLiteral.put(-literal, others);
        return true;
    }
}
