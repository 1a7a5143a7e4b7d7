/**
 * {@link org.bctsat.internal.bench.Benchmark} runs configurations on files, {@link org.bctsat.internal.bench.Journal} keeps the
 * runs as CSV, and {@link org.bctsat.internal.bench.Results} compares them.
 */
@NullMarked
package org.bctsat.internal.bench;

import org.jspecify.annotations.NullMarked;
