package org.bctsat.internal.solve.blocks;

import java.util.List;
import org.bctsat.internal.simplify.flat.Sum;

/**
 * A relaxation of a problem: choose a path in each block, so that the links are 0 and the cost is least.
 *
 * @param variables by their ids. Each that a link or the cost has is in exactly one block
 */
public record BlockStructure(List<RelaxedVariable> variables, List<CaseDiagram> blocks, List<Sum> links, Sum cost) {}
