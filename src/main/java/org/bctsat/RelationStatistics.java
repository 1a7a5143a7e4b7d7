package org.bctsat;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bctsat.cnf.CnfSize;
import org.bctsat.cnf.Strength;
import org.bctsat.internal.encode.compile.Compilation;
import org.bctsat.internal.encode.compile.CompiledRelation;
import org.bctsat.internal.encode.compile.StageSizes;
import org.bctsat.model.Constraint;

/**
 * What became of one relation on its way to CNF. Every size is for one of the constraints that share it.
 *
 * @param constraints those with this relation over equal domains
 * @param encoding its name or, under {@link Encoding#AUTO}, what was chosen, such as {@code circuit of the DTBE}
 * @param diagramNodes after determinising, under an MDD encoding; otherwise 0 for a relation that was given as a tree
 * @param diagramEdges counting an edge once for each value that it carries
 * @param dtbeSize the area of the tree's matrices before reduction (Wang 2022, §8.2.4). MDD encodings build no tree
 * @param reducedSize the same after reduction
 * @param cnf without the Booleans and clauses of the model's own variables, which all constraints share
 * @param strength the levels that unit propagation is promised to reach
 * @param weakness why this relation is promised less than its encoding usually gives
 */
public record RelationStatistics(
        List<Constraint> constraints,
        String encoding,
        long diagramNodes,
        long diagramEdges,
        long dtbeSize,
        long reducedSize,
        long hiddenVariables,
        long hiddenValues,
        CnfSize cnf,
        Set<Strength> strength,
        Optional<String> weakness) {
    static RelationStatistics of(Compilation.Group group) {
        CompiledRelation relation = group.relation();
        StageSizes stages = relation.stages();
        return new RelationStatistics(
                List.copyOf(group.constraints()),
                relation.method(),
                stages.diagramNodes(),
                stages.diagramEdges(),
                stages.tree().before(),
                stages.tree().after(),
                stages.tree().hiddenVariables(),
                stages.tree().hiddenValues(),
                relation.size(),
                Collections.unmodifiableSet(relation.strength()),
                relation.weakness());
    }
}
