/**
 * The learning engine on a flat problem. {@link org.bctsat.internal.solve.engine.Engine} loads one: side constraints become
 * clauses or explaining propagators, and so does each relation, as its {@link org.bctsat.internal.solve.engine.RelationPlan}
 * says.
 */
@NullMarked
package org.bctsat.internal.solve.engine;

import org.jspecify.annotations.NullMarked;
