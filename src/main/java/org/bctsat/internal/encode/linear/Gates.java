package org.bctsat.internal.encode.linear;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.internal.simplify.flatten.Booleans;

/** Clauses, gates and at-most-one. */
public class Gates extends Booleans {
    private final ClauseSink folding = new ClauseSink() {
        @Override
        public int newVariable() {
            return fresh();
        }

        @Override
        public void addClause(int[] literals, int count) {
            clause(Arrays.copyOf(literals, count));
        }
    };

    public Gates(ClauseSink sink) {
        super(sink);
    }

    /** Where the guard is true. */
    public void atMostOne(int guard, int... literals) {
        int[] open = IntStream.of(literals)
                .filter(literal -> settled(literal) != FALSE)
                .toArray();
        AtMostOne.PLAIN.write(guard, open, folding);
    }
}
