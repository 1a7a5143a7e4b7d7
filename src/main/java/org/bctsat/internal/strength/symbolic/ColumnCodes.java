package org.bctsat.internal.strength.symbolic;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.bctsat.cnf.UnitPropagator;
import org.bctsat.internal.encode.formula.ValueMap.Meaning;
import org.bctsat.internal.strength.bdd.Bdd;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Domain;

/**
 * The literals that each value of each variable makes true. They are those of its meaning, and those that unit
 * propagation then gives to the Booleans which every value of the variable settles, such as the rungs of a ladder.
 *
 * @param codes by column; a value that propagation refutes has none
 * @param settled by column, the Booleans that each of its codes has
 */
public record ColumnCodes(List<Domain> domains, List<List<Meaning>> codes, List<int[]> settled) {
    /** One variable with 4,000 values and a Boolean for each has this many literals in its codes. */
    private static final long MOST_LITERALS = 16_000_000;

    /** The propagator holds the clauses. Throws {@link Bdd.TooLarge} if the codes are. */
    public static ColumnCodes of(List<Domain> domains, List<List<Meaning>> meanings, UnitPropagator propagator) {
        propagator.undoAll();
        int fromTheStart = propagator.trail().length;
        List<List<Meaning>> codes = new ArrayList<>();
        List<int[]> settled = new ArrayList<>();
        long literals = 0;
        for (List<Meaning> ofColumn : meanings) {
            IntSet common = null;
            long before = literals;
            List<Meaning> open = new ArrayList<>();
            for (Meaning meaning : ofColumn) {
                if (!assume(meaning, propagator)) continue;
                if (common == null) {
                    int[] trail = propagator.trail();
                    common = new IntLinkedOpenHashSet();
                    for (Meaning each : ofColumn)
                        IntStream.of(each.literals()).map(Math::abs).forEach(common::add);
                    Arrays.stream(trail, fromTheStart, trail.length)
                            .map(Math::abs)
                            .forEach(common::add);
                }
                common.removeIf((int variable) -> !propagator.isTrue(variable) && !propagator.isFalse(variable));
                int[] values = common.intStream()
                        .map(variable -> propagator.isTrue(variable) ? variable : -variable)
                        .toArray();
                open.add(new Meaning(
                        meaning.values(),
                        IntStream.concat(IntStream.of(meaning.literals()), IntStream.of(values))
                                .toArray()));
                literals += values.length;
                if (literals > MOST_LITERALS) throw new Bdd.TooLarge();
            }
            IntSet always = common == null ? IntSet.of() : common;
            IntSet named = new IntOpenHashSet();
            for (Meaning each : ofColumn) IntStream.of(each.literals()).forEach(named::add);
            codes.add(open.stream()
                    .map(code -> new Meaning(
                            code.values(),
                            IntStream.of(code.literals())
                                    .filter(literal -> named.contains(literal) || always.contains(Math.abs(literal)))
                                    .distinct()
                                    .toArray()))
                    .toList());
            settled.add(always.toIntArray());
            literals = before + (long) open.size() * always.size();
        }
        propagator.undoAll();
        return new ColumnCodes(domains, codes, settled);
    }

    public BitSet allSettled() {
        BitSet all = new BitSet();
        for (int[] ofColumn : settled) IntStream.of(ofColumn).forEach(all::set);
        return all;
    }

    private static boolean assume(Meaning meaning, UnitPropagator propagator) {
        Interrupts.check();
        propagator.undoAll();
        for (int literal : meaning.literals()) propagator.assume(literal);
        return !propagator.hasConflict();
    }
}
