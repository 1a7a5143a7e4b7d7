/** Internal: pictures of diagrams and trees, in Graphviz's DOT language. */
@NullMarked
package org.bctsat.report;

import org.jspecify.annotations.NullMarked;
