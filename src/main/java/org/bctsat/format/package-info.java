/** Internal: tells the formats apart, and makes one model of several files. */
@NullMarked
package org.bctsat.format;

import org.jspecify.annotations.NullMarked;
