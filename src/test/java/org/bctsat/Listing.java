package org.bctsat;

import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import org.bctsat.model.Assumption;
import org.bctsat.model.Variable;

/** Counts by listing, which tests a solver and its clauses. {@link Solver#count} would use neither. */
public final class Listing {
    private Listing() {}

    public static BigInteger count(Solver solver, Assumption... assumptions) {
        return count(solver, solver.withinDomains().model().variables(), assumptions);
    }

    public static BigInteger count(Solver solver, Collection<Variable> projection, Assumption... assumptions) {
        return solver.withinDomains().count(projection, List.of(assumptions));
    }
}
