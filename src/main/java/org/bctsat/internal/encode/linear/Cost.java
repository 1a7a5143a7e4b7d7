package org.bctsat.internal.encode.linear;

import java.util.List;
import java.util.Optional;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;
import org.bctsat.internal.support.tuning.Tunables;

/**
 * What is to be made small: an offset plus terms whose lowest values are 0.
 *
 * @param defined a literal that is true where the objective has a value
 */
public record Cost(long offset, List<Unary> terms, int defined) {
    public static final Cost NONE = new Cost(0, List.of(), Gates.TRUE);

    /** Writes a circuit, and returns what gives each bound up to the highest a literal that enforces it. */
    public LongToIntFunction bounds(long highest, Gates gates) {
        Optional<Unary> total = isBinary()
                ? Optional.empty()
                : Totalizer.atLeastSum(terms, highest - offset, Tunables.SUM_EVERY_BOUND.usual(), gates);
        if (total.isPresent()) return bound -> -total.get().atLeast(bound - offset + 1);
        Binary sum = new Binary(offset, new Adder(gates).sum(terms));
        return bound -> {
            int guard = gates.fresh();
            for (int[] clause : sum.denials(bound + 1, Long.MAX_VALUE)) gates.implyAny(guard, clause);
            return guard;
        };
    }

    /** Digits need no circuit at all. */
    private boolean isBinary() {
        return terms.size() > 1
                && IntStream.range(0, terms.size())
                        .allMatch(i -> terms.get(i).size() == 2 && terms.get(i).highest() == 1L << i);
    }
}
