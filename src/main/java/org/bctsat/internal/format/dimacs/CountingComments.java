package org.bctsat.internal.format.dimacs;

import java.io.IOException;
import java.io.Writer;
import java.util.Set;
import org.bctsat.internal.encode.formula.Product;
import org.bctsat.internal.encode.formula.ValueMap;
import org.bctsat.model.Variable;

/** The comments for a projected model counter: see docs/counting.md. */
final class CountingComments {
    private CountingComments() {}

    /** What the counter's result must be multiplied by, for the values that share their Booleans. */
    static void writeFactor(ValueMap values, Set<Variable> projection, Writer out) throws IOException {
        out.write("c t pmc\n");
        Product factor = new Product();
        for (Variable variable : projection) {
            long[] sizes = values.of(variable).stream()
                    .mapToLong(meaning -> meaning.values().size())
                    .distinct()
                    .toArray();
            if (sizes.length > 1) {
                out.write("c count uneven\n");
                return;
            }
            if (sizes.length == 1) factor.times(sizes[0]);
        }
        Comments.write("count times " + factor, out);
    }

    static void writeShown(int[] booleans, Writer out) throws IOException {
        StringBuilder text = new StringBuilder("p show ");
        for (int variable : booleans) text.append(variable).append(' ');
        Comments.write(text + "0", out);
    }
}
