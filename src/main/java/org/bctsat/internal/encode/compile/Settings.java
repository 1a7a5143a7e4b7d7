package org.bctsat.internal.encode.compile;

import java.util.function.Consumer;
import org.bctsat.internal.encode.encoding.Auxiliaries;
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
        Tuning tuning,
        Auxiliaries auxiliaries) {
    public Settings(
            ConstraintEncoding encoding,
            Reducer reducer,
            int threads,
            long maxLiterals,
            long maxNodes,
            Consumer<String> progress) {
        this(encoding, reducer, threads, maxLiterals, maxNodes, progress, false, Tuning.DEFAULT, Auxiliaries.ANY);
    }

    public Settings withCertificates() {
        return new Settings(encoding, reducer, threads, maxLiterals, maxNodes, progress, true, tuning, auxiliaries);
    }

    public Settings with(Tuning other) {
        return new Settings(
                encoding, reducer, threads, maxLiterals, maxNodes, progress, certifying, other, auxiliaries);
    }

    public Settings with(Auxiliaries other) {
        return new Settings(encoding, reducer, threads, maxLiterals, maxNodes, progress, certifying, tuning, other);
    }

    /** For compiling while a search goes on, which keeps one thread and reports the progress. */
    public Settings inBackground() {
        return new Settings(
                encoding,
                reducer,
                Math.max(1, threads - 1),
                maxLiterals,
                maxNodes,
                step -> {},
                false,
                tuning,
                auxiliaries);
    }

    public Settings withoutProgress() {
        return new Settings(
                encoding, reducer, threads, maxLiterals, maxNodes, step -> {}, certifying, tuning, auxiliaries);
    }
}
