package org.bctsat.internal.format.flatzinc;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.bctsat.internal.format.flatzinc.FlatZincLexer.Kind;
import org.bctsat.internal.simplify.bounds.Interval;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * The annotations of a declaration or constraint that matter here. The others give advice on propagation, and change no solution.
 *
 * @param indexSets of an array that is output, one for each dimension
 * @param defined the variable that a constraint works out from its other arguments
 */
record Annotations(
        boolean isOutput,
        List<Interval> indexSets,
        @Nullable Variable defined) {
    static Annotations read(FlatZincLexer tokens, Values values) throws IOException {
        boolean isOutput = false;
        List<Interval> indexSets = List.of();
        Variable defined = null;
        while (tokens.take("::")) {
            if (tokens.take("output_var")) {
                isOutput = true;
            } else if (tokens.take("output_array")) {
                isOutput = true;
                indexSets = indexSets(tokens, values);
            } else if (tokens.take("defines_var")) {
                tokens.expect("(");
                defined = values.read().asVariable();
                tokens.expect(")");
            } else {
                if (tokens.kind() != Kind.NAME && tokens.kind() != Kind.STRING)
                    throw tokens.unexpected("an annotation");
                tokens.skip();
                if (tokens.at("(")) tokens.skip();
            }
        }
        return new Annotations(isOutput, indexSets, defined);
    }

    private static List<Interval> indexSets(FlatZincLexer tokens, Values values) throws IOException {
        List<Interval> indexSets = new ArrayList<>();
        tokens.expect("(");
        for (Value item : values.read() instanceof Value.Array array ? array.items() : List.<Value>of()) {
            if (!(item instanceof IntegerSet set)
                    || set.hasHoles()
                    || !set.bounds().fitsInts())
                throw tokens.place().error("each index set of output_array must be a range of 32-bit integers");
            indexSets.add(set.bounds());
        }
        if (indexSets.isEmpty()) throw tokens.place().error("output_array needs a list of index sets");
        tokens.expect(")");
        return indexSets;
    }
}
