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
 * @param uncompiled the relations that kept their reference clauses, since compiling them could not be proved within the limits
 * @param size of the compiled CNF
 */
public record ProofReport(
        Optional<Solution> solution, List<Constraint> trusted, List<Constraint> uncompiled, CnfSize size) {}
