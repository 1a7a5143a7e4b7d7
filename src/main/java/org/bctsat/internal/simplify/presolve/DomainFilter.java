package org.bctsat.internal.simplify.presolve;

import java.util.List;
import org.bctsat.model.Domain;
import org.bctsat.model.Variable;

/** Removes values that one constraint rules out. */
public interface DomainFilter {
    List<Variable> scope();

    /** Takes a domain for each place of the scope, none empty, and gives a subset of each. An empty one means failure. */
    List<Domain> filter(List<Domain> domains);

    /** Whether it removes all that it can at once. */
    default boolean isExact() {
        return false;
    }
}
