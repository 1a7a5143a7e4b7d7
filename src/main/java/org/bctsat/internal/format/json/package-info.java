/** Reads JSON, and what other programs send in it: maps from values to literals, and small models. */
@NullMarked
package org.bctsat.internal.format.json;

import org.jspecify.annotations.NullMarked;
