package org.bctsat.internal.encode.toolbox;

import java.util.stream.IntStream;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.encode.formula.CallerSink;
import org.bctsat.internal.encode.formula.Renaming;
import org.bctsat.internal.encode.formula.StoredFormula;
import org.bctsat.internal.encode.linear.Gates;
import org.bctsat.internal.simplify.flatten.LimitedSink;

/**
 * One constraint's clauses, numbered as {@link Gates} needs them. They reach the caller only once they are complete and
 * within the limits.
 */
final class ScratchCnf {
    final Gates gates;

    /** One for each of the caller's literals. */
    final int[] inputs;

    /** For the proviso's literal. */
    final int guard;

    private final int[] given;
    private final StoredFormula clauses = new StoredFormula(Gates.TRUE);
    private final int mostAuxiliaries;

    ScratchCnf(int[] literals, Proviso proviso, Settings settings) {
        gates = new Gates(new LimitedSink(clauses, settings.maxLiterals()));
        inputs = IntStream.of(literals).map(literal -> gates.fresh()).toArray();
        guard = proviso.isNone() ? Gates.TRUE : gates.fresh();
        given = IntStream.concat(IntStream.of(literals), IntStream.of(proviso.literal()))
                .filter(literal -> literal != 0)
                .toArray();
        mostAuxiliaries = settings.auxiliaries().most();
    }

    boolean isWithinCap() {
        return clauses.size().variables() - Gates.TRUE - given.length <= mostAuxiliaries;
    }

    /** Returns what each literal has become. */
    Renaming deliver(ClauseSink sink) {
        Renaming renaming = new Renaming(new CallerSink(sink, IntStream.of(given)));
        for (int i = 0; i < given.length; i++) renaming.prefer(Gates.TRUE + 1 + i, given[i]);
        clauses.emit(renaming);
        return renaming;
    }
}
