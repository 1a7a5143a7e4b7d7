package org.bctsat.internal.relation.diagram;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Automaton;
import org.bctsat.model.Domain;
import org.bctsat.model.Mdd;
import org.bctsat.model.Relation;
import org.bctsat.model.SmartTable;
import org.bctsat.model.Table;

/** Turns a table, MDD or automaton into diagrams, without ever listing what it only implies. */
public final class Lowering {
    /** Forbidden rows are complemented by a subset construction. Its sets may have this many members in all, for any table. */
    private static final long COMPLEMENT_ALLOWANCE = 500_000;

    /** And this many more for each node of the rows' diagram. Rows without stars need one, so a little overlap fits. */
    private static final long COMPLEMENT_GROWTH = 4;

    /** A diagram, and for each of its layers the place in the scope of the variable that it reads. */
    public record Piece(Diagram diagram, int[] positions) {}

    private Lowering() {}

    /**
     * A tuple is in the relation if every piece accepts it. There is one piece, except for forbidden rows whose stars
     * overlap so much that one diagram would be enormous.
     */
    public static List<Piece> lower(Signature signature) {
        Relation relation = signature.relation();
        if (relation instanceof Table table) return lower(SmartRows.of(table, signature), table.allows());
        if (relation instanceof SmartTable table)
            return lower(SmartRows.of(table, signature), table.constants().allows());
        Automaton automaton = relation instanceof Mdd mdd ? mdd.asAutomaton() : (Automaton) relation;
        return List.of(new Piece(unroll(automaton, signature.domains()), signature.allPositions()));
    }

    private static List<Piece> lower(SmartRows rows, boolean allowed) {
        if (allowed) return List.of(new Piece(rows.diagram(), rows.positions()));
        List<Piece> pieces = new ArrayList<>();
        forbid(rows, COMPLEMENT_ALLOWANCE, pieces);
        return pieces;
    }

    /**
     * Adds the complement of the rows. If that is too large, each half of them is complemented apart; a single row always fits.
     * Splitting has already cost the propagation strength, so the halves get no allowance and stay small.
     */
    private static void forbid(SmartRows rows, long allowance, List<Piece> pieces) {
        Diagram forbidden = rows.diagram();
        Optional<Diagram> allowed =
                SubsetConstruction.complement(forbidden, allowance + COMPLEMENT_GROWTH * forbidden.nodes());
        if (allowed.isPresent()) {
            pieces.add(new Piece(allowed.get(), rows.positions()));
        } else {
            int half = rows.count() / 2;
            forbid(rows.slice(0, half), 0, pieces);
            forbid(rows.slice(half, rows.count()), 0, pieces);
        }
    }

    /** Gives each layer a copy of the states that can be reached there. Nothing is determinised. */
    private static Diagram unroll(Automaton automaton, List<Domain> domains) {
        Map<Domain, Layer> movesByDomain = new HashMap<>();
        List<Layer> layers = new ArrayList<>();
        for (Domain domain : domains)
            layers.add(movesByDomain.computeIfAbsent(domain, unseen -> moves(automaton, unseen)));
        return NodeMerging.reduce(automaton.start(), layers, automaton::isAccepting);
    }

    /** All transitions as a layer from states to states. Joining parallel ones here saves doing so at every depth. */
    private static Layer moves(Automaton automaton, Domain domain) {
        Interrupts.check();
        Labels labels = new Labels(domain);
        Layer.Builder moves = new Layer.Builder(labels);
        for (int state = 0; state < automaton.states(); state++) {
            for (Automaton.Transition transition : automaton.transitionsFrom(state)) {
                moves.addEdge(labels.ofValues(transition.label()), transition.to());
            }
            moves.endNode();
        }
        return NodeMerging.joinParallelEdges(moves.build());
    }
}
