/** Data structures that neither the JDK nor fastutil has. */
@NullMarked
package org.bctsat.internal.support.collection;

import org.jspecify.annotations.NullMarked;
