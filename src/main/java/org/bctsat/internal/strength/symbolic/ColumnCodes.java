package org.bctsat.internal.strength.symbolic;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bctsat.cnf.UnitPropagator;
import org.bctsat.internal.encode.formula.ValueMap.Meaning;
import org.bctsat.internal.strength.bdd.Bdd;
import org.bctsat.model.Domain;

/**
 * The literals that the values of each variable make true. They are those of a value's meaning, and those that unit
 * propagation then gives to the Booleans which every value of the variable settles, such as the rungs of a ladder.
 */
public record ColumnCodes(List<Column> columns) {
    /** One variable with 4,000 values and a Boolean for each has this many literals in its codes. */
    private static final long MOST_LITERALS = 16_000_000;

    /**
     * The codes of one variable.
     *
     * @param coded the values that have a meaning which propagation does not refute
     * @param settled the Booleans to which each of those gives a value
     */
    public record Column(Domain domain, Domain coded, Map<Integer, Domain> valuesOfLiteral, int[] settled) {
        /** Throws {@link Bdd.TooLarge} if the codes are. The function propagates on the clauses. */
        public static Column of(Domain domain, List<Meaning> meanings, Function<int[], UnitPropagator> propagation) {
            int fromTheStart = propagation.apply(new int[0]).trail().length;
            IntSet named = new IntLinkedOpenHashSet();
            for (Meaning meaning : meanings)
                IntStream.of(meaning.literals()).map(Math::abs).forEach(named::add);
            IntSet settled = new IntLinkedOpenHashSet();
            Map<Integer, Domain.Builder> unions = new LinkedHashMap<>();
            Domain.Builder coded = Domain.builder();
            long count = 0;
            for (Meaning meaning : meanings) {
                Domain values = meaning.values().intersection(domain);
                UnitPropagator state = propagation.apply(meaning.literals());
                if (values.isEmpty() || state.hasConflict()) continue;
                if (count++ == 0) {
                    settled.addAll(named);
                    IntStream.of(state.trail())
                            .skip(fromTheStart)
                            .map(Math::abs)
                            .forEach(settled::add);
                }
                settled.removeIf((int each) -> !state.isTrue(each) && !state.isFalse(each));
                if (count * settled.size() > MOST_LITERALS) throw new Bdd.TooLarge();
                IntStream implied = settled.intStream().map(each -> state.isTrue(each) ? each : -each);
                for (int literal : IntStream.concat(IntStream.of(meaning.literals()), implied)
                        .toArray())
                    unions.computeIfAbsent(literal, unseen -> Domain.builder()).add(values);
                coded.add(values);
            }
            Map<Integer, Domain> valuesOfLiteral = new LinkedHashMap<>();
            unions.forEach((literal, values) -> {
                if (named.contains(Math.abs(literal)) || settled.contains(Math.abs(literal)))
                    valuesOfLiteral.put(literal, values.build());
            });
            return new Column(domain, coded.build(), valuesOfLiteral, settled.toIntArray());
        }
    }

    public BitSet allSettled() {
        BitSet all = new BitSet();
        for (Column column : columns) IntStream.of(column.settled).forEach(all::set);
        return all;
    }
}
