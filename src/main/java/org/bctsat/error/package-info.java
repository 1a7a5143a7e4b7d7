/** API: what can go wrong. Every message is meant to be shown to a user as it is. */
@NullMarked
package org.bctsat.error;

import org.jspecify.annotations.NullMarked;
