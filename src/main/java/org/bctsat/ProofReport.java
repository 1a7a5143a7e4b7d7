package org.bctsat;

import java.util.List;
import java.util.Optional;
import org.bctsat.cnf.CnfSize;
import org.bctsat.model.Constraint;
import org.bctsat.model.Solution;

/**
 * What a {@link Prover} has done.
 *
 * @param solution a best one, if it was asked to solve and there is any
 * @param trusted the constraints that the reference CNF holds as they are compiled, so that no proof covers their clauses
 * @param uncompiled the relations whose reference clauses the CNF that was written keeps, since deriving others would pass a limit
 * @param size of that CNF; zero after solving, which writes none
 */
public record ProofReport(
        Optional<Solution> solution, List<Constraint> trusted, List<Constraint> uncompiled, CnfSize size) {}
