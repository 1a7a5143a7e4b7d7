package org.bctsat.internal.simplify.presolve;

import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * A variable has lost all but these values, perhaps all.
 *
 * @param reason the relation that leaves the others no support; null if any constraint on the variable may be the cause
 */
public record Removal(
        Variable variable, Domain left, @Nullable Constraint reason) {}
