package org.bctsat;

import java.util.Set;
import org.bctsat.cnf.CnfSize;
import org.bctsat.cnf.Strength;
import org.bctsat.model.Constraint;

/**
 * What became of one side constraint on its way to CNF.
 *
 * @param encoding its pieces, such as {@code clauses over values, a totalizer}. The wording may change
 * @param cnf without its variables, what it shares with earlier constraints, and its tables and diagrams, which are among {@link Cnf#relations}
 * @param strength the levels that unit propagation is promised to reach. {@link StrengthChecker} may find more
 */
public record SideStatistics(Constraint constraint, String encoding, CnfSize cnf, Set<Strength> strength) {}
