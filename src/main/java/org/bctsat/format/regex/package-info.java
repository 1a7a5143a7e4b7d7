/** Internal: regular expressions in MiniZinc's syntax, as non-deterministic automata. */
@NullMarked
package org.bctsat.format.regex;

import org.jspecify.annotations.NullMarked;
