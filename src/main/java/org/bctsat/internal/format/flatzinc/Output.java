package org.bctsat.internal.format.flatzinc;

import java.util.List;
import java.util.StringJoiner;
import org.bctsat.internal.simplify.bounds.Interval;
import org.bctsat.model.Expression;
import org.bctsat.model.Solution;

/**
 * A variable or array that MiniZinc wants to see in each solution.
 *
 * @param indexSets one for each dimension of an array, and none for a lone variable
 */
record Output(String name, List<Interval> indexSets, boolean isBoolean, List<Expression> cells) {
    Output {
        long count = 1;
        // Capped, so that it cannot overflow.
        for (Interval indices : indexSets)
            count = Math.min(count * indices.ints().size(), Integer.MAX_VALUE);
        if (count != cells.size())
            throw new IllegalArgumentException(
                    "the index sets of " + name + " do not fit its " + cells.size() + " items");
    }

    int[] shape() {
        return indexSets.stream()
                .mapToInt(indices -> (int) indices.ints().size())
                .toArray();
    }

    /** Such as {@code x = array1d(1..2, [5, 7]);}. */
    String assignment(Solution solution) {
        StringJoiner values = new StringJoiner(", ");
        for (Expression cell : cells) {
            long value = cell.evaluate(solution::value).orElseThrow();
            values.add(isBoolean ? Boolean.toString(value != 0) : Long.toString(value));
        }
        if (indexSets.isEmpty()) return name + " = " + values + ";";
        StringBuilder text = new StringBuilder(name + " = array" + indexSets.size() + "d(");
        for (Interval indices : indexSets) text.append(indices.low() + ".." + indices.high() + ", ");
        return text + "[" + values + "]);";
    }
}
