package org.bctsat.internal.encode.auto;

import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.relation.diagram.Layer;
import org.bctsat.internal.support.tuning.Tunables;

/**
 * Says where {@link NodeClauses} solve faster than a domain consistent circuit. A relation that allows a large share of its
 * tuples prunes little until nearly all its variables have values. Domain consistency then saves half of the conflicts,
 * but its Booleans for the edges make each conflict up to ten times as dear.
 */
final class Looseness {
    private Looseness() {}

    static boolean favoursConflictClauses(Subject subject) {
        Diagram diagram = subject.diagram();
        Demands demands = subject.demands();
        if (diagram.layers().size() != 2) return false;
        double rows = diagram.layers().get(0).labels().values();
        double columns = diagram.layers().get(1).labels().values();
        double density = density(diagram);
        return density >= demands.get(Tunables.LOOSE_PAIR_DENSITY)
                && (1 - density) * rows * columns <= demands.get(Tunables.LOOSE_PAIR_CONFLICTS) * (rows + columns);
    }

    /** Never for two variables, whose circuit is support clauses and has hardly any hidden Booleans. */
    static boolean favoursNodeClauses(Subject subject) {
        Diagram diagram = subject.diagram();
        Demands demands = subject.demands();
        int layers = diagram.layers().size();
        double width = (double) diagram.nodes() / layers;
        return layers > 2
                && width >= demands.get(Tunables.LOOSE_WIDTH)
                && layers <= demands.get(Tunables.LOOSE_LAYERS) * width
                && density(diagram) >= demands.get(Tunables.LOOSE_DENSITY);
    }

    /** The share of all tuples that are allowed. For a non-deterministic diagram it is an upper bound. */
    private static double density(Diagram diagram) {
        double[] below = {1};
        for (int depth = diagram.layers().size() - 1; depth >= 0; depth--) {
            Layer layer = diagram.layers().get(depth);
            double[] shares = new double[layer.nodes()];
            for (int node = 0; node < shares.length; node++) {
                double sum = 0;
                for (int edge = layer.firstEdge(node); edge < layer.firstEdge(node + 1); edge++)
                    sum += layer.labels().size(layer.label(edge)) * below[layer.target(edge)];
                shares[node] = Math.min(1, sum / layer.labels().values());
            }
            below = shares;
        }
        return below[0];
    }
}
