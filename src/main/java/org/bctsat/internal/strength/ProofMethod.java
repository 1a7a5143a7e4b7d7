package org.bctsat.internal.strength;

import java.util.Locale;

/** What a proof rests on. The manual's page on strength describes each. */
public enum ProofMethod {
    CERTIFICATE,
    HORN,
    DIAGRAM,
    IMPLICATES,
    SEARCH;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
