/** The one way in which literals are numbered wherever they index an array. */
@NullMarked
package org.bctsat.internal.support.literal;

import org.jspecify.annotations.NullMarked;
