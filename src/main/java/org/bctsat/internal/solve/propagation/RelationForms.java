package org.bctsat.internal.solve.propagation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.relation.diagram.ForbiddenTuples;
import org.bctsat.internal.relation.diagram.Signature;
import org.bctsat.internal.relation.tree.GivenTree;
import org.bctsat.internal.simplify.presolve.Problem;
import org.bctsat.internal.support.runtime.Once;
import org.bctsat.internal.support.runtime.Parallel;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;
import org.bctsat.model.Constraint;
import org.bctsat.model.ConstraintTree;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/** A problem's relations as diagrams and as propagators. Each is made once, when first asked for, on any thread. */
public final class RelationForms {
    /**
     * A tuple is in a relation if it is in all its pieces.
     *
     * @param diagram null for a tree that was given as one, and for a few forbidden rows over large domains
     * @param positions for each of its places, the place in the constraint's scope
     */
    public record Piece(@Nullable Diagram diagram, int[] positions, Supplier<PropagatorFactory> propagator) {}

    private final Problem problem;
    private final PropagatorChoice choice;
    private final Tuning tuning;
    private final List<Supplier<List<Piece>>> pieces;
    private final List<Variable> variables;
    private final Map<Variable, Integer> numbers = new HashMap<>();

    public RelationForms(Problem problem, PropagatorChoice choice, Tuning tuning) {
        this.tuning = tuning;
        this.problem = problem;
        this.choice = choice;
        pieces = problem.batches().stream()
                .map(batch -> Once.of(() -> split(batch)))
                .toList();
        variables = problem.variables();
        for (Variable variable : variables) numbers.put(variable, numbers.size());
    }

    public Tuning tuning() {
        return tuning;
    }

    public Problem problem() {
        return problem;
    }

    /** Those that relations mention. A graph numbers them like this. */
    public List<Variable> variables() {
        return variables;
    }

    /** -1 for a variable that no relation mentions. */
    public int numberOf(Variable variable) {
        return numbers.getOrDefault(variable, -1);
    }

    public List<Piece> piecesOf(int batch) {
        return pieces.get(batch).get();
    }

    /** The numbers of the variables that a piece reads in one of its constraints. */
    public int[] scope(Piece piece, Constraint constraint) {
        int[] scope = new int[piece.positions.length];
        Arrays.setAll(scope, i -> numberOf(constraint.scope().get(piece.positions[i])));
        return scope;
    }

    /** A constraint for each piece of each constraint of these batches, in that order. */
    public ConstraintGraph graph(List<Integer> batches, int threads) {
        Parallel.map(
                batches,
                threads,
                batch -> piecesOf(batch).stream()
                        .map(piece -> piece.propagator.get())
                        .toList());
        List<ConstraintGraph.Placement> placements = new ArrayList<>();
        for (int batch : batches) {
            for (Constraint constraint : problem.batches().get(batch).constraints()) {
                for (Piece piece : piecesOf(batch))
                    placements.add(new ConstraintGraph.Placement(piece.propagator.get(), scope(piece, constraint)));
            }
        }
        int[] sizes = variables.stream()
                .mapToInt(variable ->
                        (int) problem.values(variable).representatives().size())
                .toArray();
        return new ConstraintGraph(sizes, placements);
    }

    private List<Piece> split(Problem.Batch batch) {
        Signature signature = batch.signature();
        if (signature.relation() instanceof ConstraintTree tree) {
            return List.of(new Piece(
                    null,
                    signature.allPositions(),
                    Once.of(() -> PropagatorChoice.of(GivenTree.of(tree, signature.domains())))));
        }
        if (batch.source().pieces().isEmpty() && tuning.get(Tunables.FORBIDDEN_ROWS)) {
            ForbiddenTuples rows = ForbiddenTuples.of(signature).orElse(null);
            if (rows != null && rows.areSparse())
                return List.of(new Piece(null, rows.positions(), Once.of(() -> PropagatorChoice.of(rows))));
        }
        return batch.source().piecesFor(signature).stream()
                .map(piece -> new Piece(
                        piece.diagram(), piece.positions(), Once.of(() -> choice.of(piece.diagram(), tuning))))
                .toList();
    }
}
