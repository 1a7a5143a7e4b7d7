package org.bctsat.internal.solve.explain;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.solve.integer.IntegerTheory;
import org.bctsat.internal.solve.propagation.ConstraintGraph;
import org.bctsat.internal.solve.propagation.RelationForms;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;

/** The relations that an engine propagates and explains, rather than having their clauses. Engines on any threads share it. */
public final class PropagatedRelations {
    final ConstraintGraph graph;

    /** By constraint of the graph. */
    private final List<Diagram> diagrams = new ArrayList<>();

    private final Map<Diagram, Optional<RelationExplainer>> byRows = new ConcurrentHashMap<>();

    /** Each batch must be {@linkplain #canExplain explainable}. */
    public PropagatedRelations(RelationForms forms, List<Integer> batches, int threads) {
        graph = forms.graph(batches, threads);
        for (int batch : batches) {
            for (int i = forms.problem().batches().get(batch).constraints().size(); i > 0; i--) {
                for (RelationForms.Piece piece : forms.piecesOf(batch)) diagrams.add(requireNonNull(piece.diagram()));
            }
        }
    }

    /** Whether it is diagrams, none of which is empty or reads a variable twice. */
    public static boolean canExplain(RelationForms forms, int batch) {
        List<Integer> variables =
                forms.problem().batches().get(batch).signature().firstOccurrence();
        return forms.piecesOf(batch).stream()
                .allMatch(piece -> piece.diagram() != null
                        && !piece.diagram().isEmpty()
                        && IntStream.of(piece.positions())
                                        .map(variables::get)
                                        .distinct()
                                        .count()
                                == piece.positions().length);
    }

    /** Takes the literal of each value, by the number of its variable. */
    public void post(IntegerTheory theory, int[][] literals) {
        if (!diagrams.isEmpty()) RelationPropagator.post(theory, this, literals);
    }

    Diagram diagramOf(int constraint) {
        return diagrams.get(constraint);
    }

    RelationExplainer newExplainer(Diagram diagram, Tuning tuning) {
        return byRows.computeIfAbsent(diagram, unseen -> RowExplainer.of(diagram, tuning.get(Tunables.EXPLAINED_ROWS)))
                .orElseGet(() -> new DiagramExplainer(diagram));
    }
}
