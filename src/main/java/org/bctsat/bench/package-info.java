/**
 * Internal: {@link org.bctsat.bench.Benchmark} runs configurations on files, {@link org.bctsat.bench.Journal} keeps the
 * runs as CSV, and {@link org.bctsat.bench.Results} compares them.
 */
@NullMarked
package org.bctsat.bench;

import org.jspecify.annotations.NullMarked;
