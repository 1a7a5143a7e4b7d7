/** The thresholds and switches that steer search and encoding. None of them changes an answer. */
@NullMarked
package org.bctsat.internal.support.tuning;

import org.jspecify.annotations.NullMarked;
