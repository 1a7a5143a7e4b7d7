package org.bctsat.internal.solve.propagation;

import java.util.ArrayList;
import java.util.List;
import org.bctsat.internal.relation.matrix.Groups;
import org.bctsat.internal.relation.tree.NumberedTree;
import org.bctsat.internal.support.runtime.Interrupts;

/** A tree with its arcs in the order of revision: from the leaves up to the largest node, and then down again. */
final class TreePropagatorFactory extends PropagatorFactory {
    /** @param forwards whether it leads from the rows of the link's matrix to its columns */
    record Arc(int source, int target, Link link, boolean forwards) {
        Arc reverse() {
            return new Arc(target, source, link, !forwards);
        }
    }

    final int[] sizes;
    final int[][] excluded;
    /** The reverse of each is as far from the end as it is from the start. */
    final List<Arc> arcs = new ArrayList<>();
    /** For each node, the places of its arcs in that list. */
    final int[][] leaving;

    TreePropagatorFactory(NumberedTree tree) {
        sizes = tree.sizes();
        excluded = tree.excluded();
        List<Arc> down = fromRoot(tree);
        for (int i = down.size() - 1; i >= 0; i--) arcs.add(down.get(i).reverse());
        arcs.addAll(down);
        leaving = bySource(arcs);
    }

    @Override
    ConstraintPropagator on(int[] scope, Domains domains) {
        return new TreePropagator(this, scope, domains);
    }

    private List<Arc> fromRoot(NumberedTree tree) {
        List<Arc> all = new ArrayList<>();
        for (NumberedTree.Edge edge : tree.edges()) {
            Interrupts.check();
            Arc arc = new Arc(edge.from(), edge.to(), Link.of(edge.pairs()), true);
            all.add(arc);
            all.add(arc.reverse());
        }
        int[][] around = bySource(all);
        int root = 0;
        for (int node = 0; node < sizes.length; node++) {
            if (sizes[node] >= sizes[root]) root = node;
        }
        List<Arc> down = new ArrayList<>();
        for (int arc : around[root]) down.add(all.get(arc));
        for (int i = 0; i < down.size(); i++) {
            for (int arc : around[down.get(i).target]) {
                if (all.get(arc).target != down.get(i).source) down.add(all.get(arc));
            }
        }
        return down;
    }

    private int[][] bySource(List<Arc> some) {
        int[] sources = new int[some.size()];
        for (int i = 0; i < sources.length; i++) sources[i] = some.get(i).source;
        return Groups.places(sources, sizes.length);
    }
}
