package org.bctsat.cnf;

import java.util.Locale;

/**
 * What unit propagation alone achieves on the CNF of one constraint (Wang 2022, §10.2). The inputs are the Booleans
 * of the constraint's own variables. Domain consistency and unit refutation completeness are incomparable.
 */
public enum Strength {
    /** Once every input has a value, it finds a conflict if they are not a solution. */
    WEAK_CONSISTENCY,
    /** Given values for some inputs, it sets every input that they imply, or finds the conflict. */
    DOMAIN_CONSISTENCY,
    /** Given values for any Booleans, it finds a conflict if no solution has them. */
    UNIT_REFUTATION_COMPLETENESS,
    /** Given values for any Booleans, it sets every Boolean that they imply, or finds the conflict. */
    PROPAGATION_COMPLETENESS;

    /** For example {@code domain-consistency}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
