package org.bctsat.cnf;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What unit propagation alone achieves on the CNF of one constraint. The inputs are the Booleans of the constraint's
 * own variables. Four levels are those of Wang (2022), §10.2; the other two lie between them.
 */
public enum Strength {
    /** Once every input has a value, it finds a conflict if they are not a solution. */
    WEAK_CONSISTENCY,
    /** Given values for some inputs, it finds a conflict if no solution has them. */
    PARTIAL_WEAK_CONSISTENCY,
    /** Given values for some inputs, it sets every input that they imply, or finds the conflict. */
    DOMAIN_CONSISTENCY,
    /** Given values for some inputs, and false for some other Booleans, it finds a conflict if no solution has them. */
    NEGATIVE_REFUTATION_COMPLETENESS,
    /** Given values for any Booleans, it finds a conflict if no solution has them. */
    UNIT_REFUTATION_COMPLETENESS,
    /** Given values for any Booleans, it sets every Boolean that they imply, or finds the conflict. */
    PROPAGATION_COMPLETENESS;

    /** These levels and all that they imply. */
    public static Set<Strength> upTo(Strength... strongest) {
        Set<Strength> levels = EnumSet.allOf(Strength.class);
        levels.removeIf(level -> Stream.of(strongest).noneMatch(strong -> strong.implies(level)));
        return levels;
    }

    /** Each level implies those before it, except that the two refutation levels do not imply domain consistency. */
    public boolean implies(Strength other) {
        return other == DOMAIN_CONSISTENCY ? this == other || this == PROPAGATION_COMPLETENESS : compareTo(other) >= 0;
    }

    /** For example {@code domain-consistency}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
