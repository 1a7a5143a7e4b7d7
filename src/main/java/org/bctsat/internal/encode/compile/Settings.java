package org.bctsat.internal.encode.compile;

import java.util.function.Consumer;
import org.bctsat.internal.encode.encoding.ConstraintEncoding;
import org.bctsat.internal.relation.tree.Reducer;
import org.bctsat.internal.support.tuning.Tuning;

/**
 * How to compile.
 *
 * @param maxNodes how many nodes determinising may add to one diagram
 * @param progress is told what is going on, from any thread
 * @param certifying whether clauses keep what they were written from, which takes memory and only the checker needs
 */
public record Settings(
        ConstraintEncoding encoding,
        Reducer reducer,
        int threads,
        long maxLiterals,
        long maxNodes,
        Consumer<String> progress,
        boolean certifying,
        Tuning tuning) {
    public Settings(
            ConstraintEncoding encoding,
            Reducer reducer,
            int threads,
            long maxLiterals,
            long maxNodes,
            Consumer<String> progress) {
        this(encoding, reducer, threads, maxLiterals, maxNodes, progress, false, Tuning.DEFAULT);
    }

    public Settings withCertificates() {
        return new Settings(encoding, reducer, threads, maxLiterals, maxNodes, progress, true, tuning);
    }

    public Settings with(Tuning other) {
        return new Settings(encoding, reducer, threads, maxLiterals, maxNodes, progress, certifying, other);
    }

    /** For compiling while a search goes on, which keeps one thread and reports the progress. */
    public Settings inBackground() {
        return new Settings(
                encoding, reducer, Math.max(1, threads - 1), maxLiterals, maxNodes, step -> {}, false, tuning);
    }

    public Settings withoutProgress() {
        return new Settings(encoding, reducer, threads, maxLiterals, maxNodes, step -> {}, certifying, tuning);
    }
}
