package org.bctsat;

import java.util.Locale;
import java.util.function.Consumer;
import org.bctsat.internal.simplify.passes.Presolve;
import org.bctsat.internal.simplify.reformulate.BipartiteEncoding;
import org.bctsat.internal.simplify.reformulate.FactorEncoding;
import org.bctsat.internal.simplify.reformulate.InterleavedEncoding;
import org.bctsat.internal.simplify.reformulate.Rewriting;
import org.bctsat.internal.simplify.reformulate.RowEncodings;

/**
 * How to rewrite the tables of allowed rows before compiling. The variables that this adds are in no solution, count or
 * value map. Other kinds of constraint stay as they are.
 */
public enum Reformulation {
    NONE,
    /** Only drops rows without a partner in another table, and only where the overlap's width says that many will go. */
    AUTO,
    /** A variable for the rows of each table, linked to the table's variables. It prunes as much as the table does. */
    HIDDEN,
    /** Row variables that must agree wherever their tables share a variable: pairwise consistency. */
    DUAL,
    /** The links of {@link #HIDDEN} and the agreements of {@link #DUAL}. */
    DOUBLE,
    /** Each table as a binary one between two parts of its scope: pairwise consistency where tables share a part. */
    BIPARTITE,
    /** A column for each set of several variables that two tables share: pairwise consistency. */
    FACTOR,
    /** As {@link #FACTOR}, but the new columns replace those that they cover. */
    FACTOR_DECOMPOSED,
    /** Row numbers, and the joins of up to {@linkplain Options#joinedTables k tables}: k-wise consistency. */
    INTERLEAVED;

    /** A named reformulation leaves a model that begins with the same variables, and has the same solutions on them. */
    Presolve passes(
            boolean presolve, int joinedTables, long maxCells, Consumer<String> progress, Consumer<String> warnings) {
        Consumer<Rewriting> encoding = switch (this) {
            case NONE, AUTO -> null;
            case HIDDEN -> RowEncodings::hidden;
            case DUAL -> RowEncodings::dual;
            case DOUBLE -> RowEncodings::doubled;
            case BIPARTITE -> BipartiteEncoding::apply;
            case FACTOR -> FactorEncoding::plain;
            case FACTOR_DECOMPOSED -> FactorEncoding::decomposed;
            case INTERLEAVED -> rewriting -> InterleavedEncoding.apply(rewriting, joinedTables);
        };
        if (encoding == null) return new Presolve(presolve, this == AUTO, null);
        return new Presolve(presolve, false, model -> {
            progress.accept("reformulating");
            Rewriting rewriting = new Rewriting(model, maxCells);
            encoding.accept(rewriting);
            rewriting.warnings().forEach(warnings);
            return rewriting.finish();
        });
    }

    /** As on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
