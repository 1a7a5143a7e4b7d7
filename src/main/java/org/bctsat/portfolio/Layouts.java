package org.bctsat.portfolio;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bctsat.diagram.Diagram;
import org.bctsat.diagram.Lowering;
import org.bctsat.diagram.Nogoods;
import org.bctsat.diagram.Relabelling;
import org.bctsat.diagram.Signature;
import org.bctsat.model.Constraint;
import org.bctsat.model.ConstraintTree;
import org.bctsat.model.Variable;
import org.bctsat.presolve.Problem;
import org.bctsat.propagation.Blueprint;
import org.bctsat.propagation.Blueprints;
import org.bctsat.propagation.Layout;
import org.bctsat.runtime.Parallel;
import org.bctsat.tree.GivenTree;

/** Makes a problem's relations ready for propagation, each distinct one once. */
final class Layouts {
    /** A tuple is in a relation if it is in all its pieces. */
    private record Piece(Blueprint blueprint, int[] positions) {}

    private Layouts() {}

    /** The variables are numbered as in the list. */
    static Layout of(Problem problem, List<Variable> variables, Blueprints blueprints, int threads) {
        Map<Variable, Integer> numbers = new HashMap<>();
        int[] sizes = new int[variables.size()];
        for (Variable variable : variables) {
            sizes[numbers.size()] =
                    (int) problem.values(variable).representatives().size();
            numbers.put(variable, numbers.size());
        }
        List<List<Piece>> pieces = Parallel.map(problem.batches(), threads, batch -> pieces(batch, blueprints));
        List<Layout.Placement> placements = new ArrayList<>();
        for (int batch = 0; batch < pieces.size(); batch++) {
            for (Constraint constraint : problem.batches().get(batch).constraints()) {
                for (Piece piece : pieces.get(batch)) {
                    int[] scope = new int[piece.positions.length];
                    for (int i = 0; i < scope.length; i++)
                        scope[i] = requireNonNull(numbers.get(constraint.scope().get(piece.positions[i])));
                    placements.add(new Layout.Placement(piece.blueprint, scope));
                }
            }
        }
        return new Layout(sizes, placements);
    }

    private static List<Piece> pieces(Problem.Batch batch, Blueprints blueprints) {
        Signature signature = batch.signature();
        if (signature.relation() instanceof ConstraintTree tree)
            return List.of(new Piece(Blueprints.of(GivenTree.of(tree, signature.domains())), signature.allPositions()));
        List<Lowering.Piece> lowered = batch.source().pieces();
        if (lowered.isEmpty()) {
            Nogoods rows = Nogoods.of(signature).orElse(null);
            if (rows != null && rows.areSparse()) return List.of(new Piece(Blueprints.of(rows), rows.positions()));
        }
        boolean exact = !lowered.isEmpty() && batch.source().signature().equals(signature);
        List<Piece> pieces = new ArrayList<>();
        for (Lowering.Piece piece : lowered.isEmpty() ? Lowering.lower(signature) : lowered) {
            Diagram diagram = exact || lowered.isEmpty()
                    ? piece.diagram()
                    : Relabelling.restrict(piece.diagram(), signature.domainsAt(piece.positions()));
            pieces.add(new Piece(blueprints.of(diagram), piece.positions()));
        }
        return pieces;
    }
}
