package org.bctsat.cubes;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.bctsat.formula.ValueMap;
import org.bctsat.model.Variable;

/**
 * Keeps a variable to some of its meanings.
 *
 * @param kept places in {@link ValueMap#of}
 * @param literals all true exactly when the variable has one of them, of those that were open
 */
record Decision(Variable variable, BitSet kept, int[] literals) {
    /** Two decisions that share out the open meanings, of which there must be several. */
    static List<Decision> halves(Variable variable, List<ValueMap.Meaning> meanings, BitSet open) {
        int bit = dividingLiteral(meanings, open);
        BitSet first = new BitSet();
        IntStream members = bit == 0
                ? open.stream().limit(open.cardinality() / 2)
                : open.stream()
                        .filter(index ->
                                IntStream.of(meanings.get(index).literals()).anyMatch(literal -> literal == bit));
        members.forEach(first::set);
        BitSet second = (BitSet) open.clone();
        second.andNot(first);
        if (bit != 0)
            return List.of(
                    new Decision(variable, first, new int[] {bit}), new Decision(variable, second, new int[] {-bit}));
        return List.of(oneHot(variable, meanings, first, second), oneHot(variable, meanings, second, first));
    }

    /** Where values have binary codes, only a bit divides them by a conjunction. 0 where each has one literal. */
    private static int dividingLiteral(List<ValueMap.Meaning> meanings, BitSet open) {
        int[] code = meanings.get(open.nextSetBit(0)).literals();
        if (code.length == 1) return 0;
        int total = open.cardinality();
        return IntStream.range(0, code.length)
                .boxed()
                .min(Comparator.comparingLong(place -> Math.abs(total
                        - 2
                                * open.stream()
                                        .filter(index -> meanings.get(index).literals()[place] == code[place])
                                        .count())))
                .map(place -> code[place])
                .orElseThrow();
    }

    private static Decision oneHot(Variable variable, List<ValueMap.Meaning> meanings, BitSet kept, BitSet dropped) {
        int[] literals = kept.cardinality() == 1
                ? meanings.get(kept.nextSetBit(0)).literals()
                : dropped.stream()
                        .map(index -> -meanings.get(index).literals()[0])
                        .toArray();
        return new Decision(variable, kept, literals);
    }
}
