/** A benchmark's results for a reader: tables, plots, and the page that holds them. */
@NullMarked
package org.bctsat.internal.bench.report;

import org.jspecify.annotations.NullMarked;
