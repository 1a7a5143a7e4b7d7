package org.bctsat.compile;

import java.util.function.Consumer;
import org.bctsat.encoding.TreeEncoding;
import org.bctsat.tree.Reducer;

/**
 * How to compile.
 *
 * @param progress is told what is going on, from any thread
 */
public record Settings(
        TreeEncoding encoding, Reducer reducer, int threads, long maxLiterals, Consumer<String> progress) {}
