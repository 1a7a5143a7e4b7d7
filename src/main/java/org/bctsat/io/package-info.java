/** Internal: opening, compressing and safely replacing files, whatever their format. */
@NullMarked
package org.bctsat.io;

import org.jspecify.annotations.NullMarked;
