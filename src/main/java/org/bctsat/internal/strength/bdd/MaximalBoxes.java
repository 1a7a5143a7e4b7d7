package org.bctsat.internal.strength.bdd;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The maximal boxes within a set of tuples, where a box gives each column a set of values. For the tuples that a relation
 * forbids, they are its prime implicates. The recursion is that of Coudert and Madre (1992), for any number of values.
 */
public final class MaximalBoxes {
    /** The indices of the values of one column, and the number of the box over the later columns. */
    private record Box(BitSet values, int rest) {}

    private record Suffix(int layer, int set) {}

    /** The box over no columns. */
    private static final int WHOLE = -1;

    private final TupleSpace space;
    private final Bdd bdd;
    private final List<Box> boxes = new ArrayList<>();
    private final Map<Box, Integer> numbers = new HashMap<>();
    private final Map<Suffix, int[]> known = new HashMap<>();

    public MaximalBoxes(TupleSpace space) {
        this.space = space;
        bdd = space.bdd();
    }

    /** Each has, by column, the indices of its values. */
    public Stream<BitSet[]> of(int set) {
        return IntStream.of(within(new Suffix(0, set))).mapToObj(this::byColumn);
    }

    private int[] within(Suffix suffix) {
        if (suffix.set == Bdd.FALSE) return new int[0];
        if (suffix.layer == space.order().length) return new int[] {WHOLE};
        int[] result = known.get(suffix);
        if (result != null) return result;
        // The rest of a maximal box is maximal in what its values have in common. It goes with every value that allows
        // it.
        Map<Integer, BitSet> valuesOfRest = new LinkedHashMap<>();
        intersections(suffix).forEach((common, values) -> {
            for (int rest : within(new Suffix(suffix.layer + 1, common)))
                valuesOfRest.computeIfAbsent(rest, unseen -> new BitSet()).or(values);
        });
        bdd.step(2L * Bdd.STEPS_PER_NODE + valuesOfRest.size());
        result = valuesOfRest.entrySet().stream()
                .mapToInt(entry -> number(new Box(entry.getValue(), entry.getKey())))
                .toArray();
        known.put(suffix, result);
        return result;
    }

    /** For each set of rests that some values of the column have in common, those values. */
    private Map<Integer, BitSet> intersections(Suffix suffix) {
        int column = space.order()[suffix.layer];
        Map<Integer, BitSet> found = new LinkedHashMap<>();
        for (int value = 0; value < space.values(column); value++) {
            int own = space.after(suffix.set, column, value);
            if (own == Bdd.FALSE) continue;
            bdd.step(1 + found.size());
            for (Map.Entry<Integer, BitSet> earlier : List.copyOf(found.entrySet())) {
                BitSet values = found.computeIfAbsent(bdd.and(earlier.getKey(), own), unseen -> new BitSet());
                values.or(earlier.getValue());
                values.set(value);
            }
            found.computeIfAbsent(own, unseen -> new BitSet()).set(value);
        }
        return found;
    }

    private int number(Box box) {
        return numbers.computeIfAbsent(box, unseen -> {
            bdd.step(2L * Bdd.STEPS_PER_NODE);
            boxes.add(box);
            return boxes.size() - 1;
        });
    }

    private BitSet[] byColumn(int number) {
        BitSet[] values = new BitSet[space.order().length];
        bdd.step(values.length);
        for (int layer = 0, next = number; next != WHOLE; next = boxes.get(next).rest)
            values[space.order()[layer++]] = boxes.get(next).values;
        return values;
    }
}
