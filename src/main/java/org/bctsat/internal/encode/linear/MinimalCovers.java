package org.bctsat.internal.encode.linear;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.bctsat.internal.simplify.flatten.Method;
import org.bctsat.internal.support.runtime.Interrupts;

/**
 * A clause against each minimal set of Booleans that weighs more than the limit. These are the sum's prime implicates, so
 * they are propagation complete, and need no auxiliaries.
 */
public final class MinimalCovers {
    private MinimalCovers() {}

    /** Empty if a term has more than two values, or it takes too many literals. */
    public static Optional<SumEncoding> plan(List<Unary> terms, long limit, long mostLiterals) {
        if (terms.stream().anyMatch(term -> term.size() != 2)) return Optional.empty();
        // With the heaviest first, the term that passes the limit is the lightest of its set, so the set is minimal.
        List<Unary> sorted = terms.stream()
                .sorted(Comparator.comparingLong(Unary::highest).reversed())
                .toList();
        long[] weightFrom = Unary.highestFrom(sorted);
        List<int[]> covers = new ArrayList<>();
        IntArrayList chosen = new IntArrayList();
        long room = limit;
        long literals = 0;
        for (int next = 0; weightFrom[next] > room || !chosen.isEmpty(); next++) {
            if (weightFrom[next] <= room) {
                next = chosen.popInt();
                room += sorted.get(next).highest();
                continue;
            }
            chosen.push(next);
            room -= sorted.get(next).highest();
            if (room >= 0) continue;
            Interrupts.check();
            literals += chosen.size();
            if (literals > mostLiterals) return Optional.empty();
            covers.add(chosen.intStream().map(i -> -sorted.get(i).literal(1)).toArray());
            room += sorted.get(chosen.popInt()).highest();
        }
        return Optional.of(new SumEncoding(
                Method.VALUE_CLAUSES,
                covers.size(),
                (gates, guard) -> covers.forEach(clause -> gates.implyAny(guard, clause))));
    }
}
