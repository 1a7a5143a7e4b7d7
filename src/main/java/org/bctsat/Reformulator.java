package org.bctsat;

import java.util.function.Consumer;
import org.bctsat.internal.simplify.passes.Presolve;
import org.bctsat.internal.simplify.reformulate.BipartiteEncoding;
import org.bctsat.internal.simplify.reformulate.FactorEncoding;
import org.bctsat.internal.simplify.reformulate.InterleavedEncoding;
import org.bctsat.internal.simplify.reformulate.Rewriting;
import org.bctsat.internal.simplify.reformulate.RowEncodings;
import org.bctsat.model.Model;

/** A {@link Reformulation} with its parameters. */
record Reformulator(
        Reformulation kind, int joinedTables, long maxCells, Consumer<String> progress, Consumer<String> warnings) {
    /** A named reformulation leaves a model that begins with the same variables, and has the same solutions on them. */
    Presolve presolve(boolean isOn) {
        Consumer<Rewriting> encoding = switch (kind) {
            case NONE, AUTO -> null;
            case HIDDEN -> RowEncodings::hidden;
            case DUAL -> RowEncodings::dual;
            case DOUBLE -> RowEncodings::doubled;
            case BIPARTITE -> BipartiteEncoding::apply;
            case FACTOR -> FactorEncoding::plain;
            case FACTOR_DECOMPOSED -> FactorEncoding::decomposed;
            case INTERLEAVED -> rewriting -> InterleavedEncoding.apply(rewriting, joinedTables);
        };
        return new Presolve(
                isOn, kind == Reformulation.AUTO, encoding == null ? null : model -> rewrite(model, encoding));
    }

    private Model rewrite(Model model, Consumer<Rewriting> encoding) {
        progress.accept("reformulating");
        Rewriting rewriting = new Rewriting(model, maxCells);
        encoding.accept(rewriting);
        rewriting.warnings().forEach(warnings);
        return rewriting.finish();
    }
}
