package org.bctsat.model;

/**
 * For the length of one call, a variable takes one of these values.
 *
 * @see Variable#is(int)
 */
public record Assumption(Variable variable, Domain values) {}
