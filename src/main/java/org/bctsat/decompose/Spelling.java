package org.bctsat.decompose;

import org.bctsat.model.Domain;

/** How Booleans spell out an integer. */
sealed interface Spelling permits View, Digits {
    /** A literal that is true exactly when the integer is one of these values. */
    int isIn(Domain values);
}
