/**
 * SAT solvers in shared libraries, through IPASIR, the incremental interface of the SAT competitions. A library runs in a
 * Java process of its own, because many print to standard output, and some abort or cannot be stopped. Only that process
 * loads JNA.
 */
@NullMarked
package org.bctsat.internal.solve.ipasir;

import org.jspecify.annotations.NullMarked;
