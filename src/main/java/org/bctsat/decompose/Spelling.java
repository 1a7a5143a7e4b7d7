package org.bctsat.decompose;

import org.bctsat.linear.Gates;
import org.bctsat.model.Domain;

/** How Booleans spell out an integer. */
sealed interface Spelling permits View, Digits {
    /** A literal that is true exactly when the integer is one of these values. */
    int isIn(Domain values);

    /** From now on it is one of these values. */
    void restrict(Domain values, Gates gates);
}
