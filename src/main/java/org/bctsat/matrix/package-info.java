/** Internal: binary relations as Boolean matrices in primitive arrays. */
@NullMarked
package org.bctsat.matrix;

import org.jspecify.annotations.NullMarked;
