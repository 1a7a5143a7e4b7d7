/** Internal: binary constraint trees, how they are built, and the four rules that shrink them (Wang 2022, ch. 7, 8). */
@NullMarked
package org.bctsat.tree;

import org.jspecify.annotations.NullMarked;
