package org.bctsat;

import java.util.List;

/**
 * Clauses that have been strengthened. They have the same models as before.
 *
 * @param cnf the given clauses, then the added ones
 * @param report on the strengthened clauses. A level that does not hold there is one for which the time ran out
 */
public record Repair(DimacsCnf cnf, List<List<Integer>> added, StrengthReport report) {}
