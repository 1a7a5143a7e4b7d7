package org.bctsat.internal.encode.compile;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bctsat.error.LimitException;
import org.bctsat.internal.relation.consistency.TreeConsistency;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.relation.diagram.Lowering;
import org.bctsat.internal.relation.diagram.Relabelling;
import org.bctsat.internal.relation.diagram.Signature;
import org.bctsat.internal.relation.diagram.SubsetConstruction;
import org.bctsat.internal.relation.tree.Dtbe;
import org.bctsat.internal.relation.tree.GivenTree;
import org.bctsat.internal.relation.tree.Tree;
import org.bctsat.internal.simplify.presolve.Problem;
import org.bctsat.model.Constraint;
import org.bctsat.model.ConstraintTree;
import org.bctsat.model.Domain;
import org.bctsat.model.Table;
import org.jspecify.annotations.Nullable;

/**
 * A constraint, or one of the pieces that it had to be split into, before any rule or encoding has touched it.
 *
 * @param diagram null for a relation that was given as a tree
 * @param positions for each layer or original, its place in the constraint's scope
 */
public record LoweredPiece(
        Constraint constraint,
        Signature signature,
        @Nullable Diagram diagram,
        int[] positions) {
    public static List<LoweredPiece> of(Constraint constraint, Signature signature) {
        return of(constraint, new Problem.Source(signature, List.of()));
    }

    public static List<LoweredPiece> of(Constraint constraint, Problem.Source source) {
        Signature signature = source.signature();
        if (signature.relation() instanceof ConstraintTree)
            return List.of(new LoweredPiece(constraint, signature, null, signature.allPositions()));
        List<Lowering.Piece> pieces = source.pieces().isEmpty() ? Lowering.lower(signature) : source.pieces();
        return pieces.stream()
                .map(piece -> new LoweredPiece(constraint, signature, piece.diagram(), piece.positions()))
                .toList();
    }

    /** Over fewer values, given for each place in the scope. */
    LoweredPiece restrictedTo(Signature narrow) {
        return new LoweredPiece(
                constraint,
                narrow,
                diagram == null ? null : Relabelling.restrict(diagram, narrow.domainsAt(positions)),
                positions);
    }

    /** A new one each time, for the rules to work on. */
    public Tree tree() {
        return diagram != null
                ? Dtbe.of(diagram)
                : GivenTree.of((ConstraintTree) signature.relation(), signature.domains());
    }

    /** Throws {@link LimitException} if it would grow by more than this many nodes. */
    public Diagram deterministicDiagram(long maxNodes) {
        return deterministicDiagram(
                maxNodes, "an MDD encoding", "; the tree encodings, such as partial-support, need none");
    }

    /** The message says what needs it, and ends with the advice. */
    public Diagram deterministicDiagram(long maxNodes, String purpose, String advice) {
        Optional<Diagram> result =
                diagram != null ? SubsetConstruction.determinise(diagram, maxNodes) : listTuples(maxNodes);
        return result.orElseThrow(() -> new LimitException(
                LimitException.Limit.NODES,
                purpose + " needs a deterministic diagram, and that of the " + constraint + " passes the limit of "
                        + SizeLimit.grouped(maxNodes)
                        + " nodes" + advice));
    }

    /** One that is the same for every spelling of the relation. Nodes are numbered in the order of their first prefixes. */
    Optional<Diagram> canonicalDiagram(int mostTuples) {
        double tuples = signature.domainsAt(positions).stream()
                .mapToDouble(Domain::size)
                .reduce(1, (a, b) -> a * b);
        if (tuples > mostTuples) return Optional.empty();
        long nodes = (long) mostTuples * positions.length;
        return diagram != null ? SubsetConstruction.determinise(diagram, nodes) : listTuples(nodes);
    }

    /** A tree has no layers, so its diagram is that of the table of its tuples. */
    private Optional<Diagram> listTuples(long maxNodes) {
        List<Domain> domains = signature.domains();
        return new TreeConsistency(tree()).tuples(maxNodes).map(tuples -> {
            Table.Builder table = Table.builder();
            for (int[] indices : tuples) {
                for (int i = 0; i < indices.length; i++)
                    table.cell(domains.get(i).valueAt(indices[i]));
                table.endRow();
            }
            List<Integer> distinct = IntStream.of(positions).boxed().toList();
            return Lowering.lower(new Signature(table.allowed(), domains, distinct))
                    .get(0)
                    .diagram();
        });
    }
}
