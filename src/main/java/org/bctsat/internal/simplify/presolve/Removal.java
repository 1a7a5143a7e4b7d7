package org.bctsat.internal.simplify.presolve;

import java.util.List;
import org.bctsat.model.Domain;
import org.bctsat.model.Variable;

/**
 * A variable has lost all but these values, perhaps all.
 *
 * @param scope that of the constraint that leaves the others no support; empty if any on the variable may be the cause
 */
public record Removal(Variable variable, Domain left, List<Variable> scope) {}
