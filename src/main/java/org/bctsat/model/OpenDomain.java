package org.bctsat.model;

/**
 * A variable whose domain is only the part that is searched of a wider range, as when a file declares it without bounds.
 * Solvers make no claim, such as "there is no solution", that fails for the wider range.
 *
 * @param low the least value that it may really have, or {@code -Long.MAX_VALUE} if there is none
 * @param high the greatest, or {@code Long.MAX_VALUE}
 * @param name what the modeller calls it
 * @param place the file and line of its declaration
 * @see Model#add(OpenDomain)
 */
public record OpenDomain(Variable variable, long low, long high, String name, String place) {}
