package org.bctsat.internal.simplify.presolve;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.internal.relation.consistency.TreeConsistency;
import org.bctsat.internal.relation.diagram.ForbiddenTuples;
import org.bctsat.internal.relation.diagram.Lowering;
import org.bctsat.internal.relation.diagram.Partition;
import org.bctsat.internal.relation.diagram.Signature;
import org.bctsat.internal.relation.tree.GivenTree;
import org.bctsat.model.Constraint;
import org.bctsat.model.ConstraintTree;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;

/** A constraint with the analysis of its relation. */
record AnalysedConstraint(Constraint constraint, Problem.Source source, List<Reasoner> reasoners) {
    /** One for each distinct constraint of the batch. They share the relation's cheapest form to reason with. */
    static List<AnalysedConstraint> of(Problem.Batch batch) {
        Signature signature = batch.signature();
        List<Lowering.Piece> pieces = List.of();
        Stream<Reasoner> reasoners;
        Optional<ForbiddenTuples> sparse = ForbiddenTuples.of(signature).filter(ForbiddenTuples::areSparse);
        if (sparse.isPresent()) {
            reasoners = Stream.of(new ForbiddenTupleReasoner(sparse.get()));
        } else if (signature.relation() instanceof ConstraintTree tree) {
            reasoners = Stream.of(
                    new TreeReasoner(new TreeConsistency(GivenTree.of(tree, signature.domains())), signature));
        } else {
            pieces = batch.source().piecesFor(signature);
            reasoners = pieces.stream().map(DiagramReasoner::new);
        }
        Problem.Source source = new Problem.Source(signature, pieces);
        List<Reasoner> shared = reasoners.<Reasoner>map(CachingReasoner::new).toList();
        Set<List<Variable>> scopes = new HashSet<>();
        return batch.constraints().stream()
                .filter(constraint -> scopes.add(constraint.scope()))
                .map(constraint -> new AnalysedConstraint(constraint, source, shared))
                .toList();
    }

    /** For a table that takes the place of several constraints. */
    static List<AnalysedConstraint> joining(
            List<AnalysedConstraint> uses, Table table, List<Variable> scope, Problem problem) {
        String name = uses.get(0).constraint.name() + " (joined with " + (uses.size() - 1) + " more)";
        return of(Problem.of(List.of(new Constraint(name, table, scope)), problem::values)
                .batches()
                .get(0));
    }

    static Map<Constraint, Problem.Source> sources(List<AnalysedConstraint> uses) {
        Map<Constraint, Problem.Source> sources = new HashMap<>();
        for (AnalysedConstraint use : uses) sources.put(use.constraint, use.source);
        return sources;
    }

    boolean isEntailed(Function<Variable, BitSet> domains) {
        return reasoners.stream()
                .allMatch(reasoner -> reasoner.isEntailed(IntStream.of(reasoner.positions())
                        .mapToObj(constraint.scope()::get)
                        .map(domains)
                        .toArray(BitSet[]::new)));
    }

    /** Takes a partition for each of the model's variables. */
    void split(Partition[] partitions) {
        for (Reasoner reasoner : reasoners) {
            int[] positions = reasoner.positions();
            for (int column = 0; column < positions.length; column++)
                reasoner.split(
                        column,
                        partitions[constraint.scope().get(positions[column]).index()]);
        }
    }
}
