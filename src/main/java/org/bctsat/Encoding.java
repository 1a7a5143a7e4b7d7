package org.bctsat;

import java.util.Locale;
import org.bctsat.encoding.TreeEncoding;

/** Which clauses to write for each tree. A named encoding writes exactly its published clauses (Wang 2022, ch. 10). */
public enum Encoding {
    /** bctsat's choice of a domain consistent encoding. At present that is {@link #PARTIAL_SUPPORT}. */
    AUTO(TreeEncoding.PARTIAL_SUPPORT),
    /** Values as binary numbers, and a clause against each forbidden pair. No strength is promised. */
    LOG(TreeEncoding.LOG),
    /** A Boolean for each value, and a clause against each forbidden pair. No strength is promised. */
    DIRECT(TreeEncoding.DIRECT),
    /** Each value implies one of its supports in each neighbour. Propagation complete. */
    SUPPORT(TreeEncoding.SUPPORT),
    /** Support, without exactly-one clauses for the hidden variables. Domain consistent. */
    PARTIAL_SUPPORT(TreeEncoding.PARTIAL_SUPPORT),
    /** Partial support in one direction only, away from the first variable. Weakly consistent. */
    MINIMAL_SUPPORT(TreeEncoding.MINIMAL_SUPPORT);

    final TreeEncoding implementation;

    Encoding(TreeEncoding implementation) {
        this.implementation = implementation;
    }

    /** As on the command line, for example {@code partial-support}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
