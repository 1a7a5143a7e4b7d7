package org.bctsat.internal.solve.propagation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.relation.diagram.Layer;

/**
 * A diagram with at most 64 nodes and values in each layer. It is propagated like the path of its tree, down and up again,
 * but a layer's live nodes are one word, and its edges need no state at all. After a call that succeeds, a node is live
 * exactly if it lies on a path whose values are all left.
 */
final class NarrowDiagram extends PropagatorFactory {
    /** By layer and value, for each node above, the nodes below that the value leads to. */
    private final long[][][] successors;
    /** The same from below. */
    private final long[][][] predecessors;

    NarrowDiagram(Diagram diagram) {
        assert fits(diagram);
        successors = new long[diagram.layers().size()][][];
        predecessors = new long[successors.length][][];
        for (int depth = 0; depth < successors.length; depth++) {
            Layer layer = diagram.layers().get(depth);
            long[][] down = new long[layer.labels().values()][layer.nodes()];
            long[][] up = new long[layer.labels().values()][diagram.nodesAt(depth + 1)];
            layer.forEachTransition((source, value, target) -> {
                down[value][source] |= 1L << target;
                up[value][target] |= 1L << source;
            });
            successors[depth] = down;
            predecessors[depth] = up;
        }
    }

    static boolean fits(Diagram diagram) {
        return diagram.layers().stream()
                .allMatch(layer -> layer.nodes() <= Long.SIZE && layer.labels().values() <= Long.SIZE);
    }

    @Override
    ConstraintPropagator on(int[] scope, Domains domains) {
        return new LiveNodes(scope, domains);
    }

    private final class LiveNodes implements ConstraintPropagator {
        private static final int FEWER_VALUES = 1 << 31;

        private final int[] scope;
        private final Domains domains;
        private final Trail trail;
        private final int[] domainCells;
        /** The first of the cells that hold the live nodes at each depth. */
        private final int live;
        /** The first of the cells that hold each domain as it was last seen here; none at first. */
        private final int seen;
        /** The layers whose variable may have changed. */
        private final IndexQueue due;

        /** The layers that this call has gone down through, each with {@link #FEWER_VALUES} if its variable had changed. */
        private final IntArrayList visited = new IntArrayList();

        private int steps;

        LiveNodes(int[] scope, Domains domains) {
            this.scope = scope;
            this.domains = domains;
            trail = domains.trail;
            domainCells = new int[scope.length];
            due = new IndexQueue(scope.length);
            seen = trail.allocate(scope.length);
            live = trail.allocateFull(1);
            for (int depth = 0; depth < scope.length; depth++) {
                domainCells[depth] = domains.firstCell(scope[depth]);
                trail.allocateFull(predecessors[depth][0].length);
            }
        }

        @Override
        public boolean propagate() {
            steps = 0;
            visited.clear();
            boolean consistent = descend() && ascend();
            domains.spend(steps);
            return consistent;
        }

        @Override
        public IndexQueue changes() {
            return due;
        }

        /** Drops the nodes that the root no longer reaches. */
        private boolean descend() {
            long[] cells = trail.cells;
            int depth = 0;
            for (int changed = due.take(); changed != IndexQueue.EMPTY; changed = due.take()) {
                if (changed < depth || cells[domainCells[changed]] == cells[seen + changed]) continue;
                boolean lost = true;
                for (depth = changed; lost && depth < scope.length; depth++) {
                    long values = cells[domainCells[depth]];
                    boolean fewerValues = values != cells[seen + depth];
                    visited.add(fewerValues ? depth | FEWER_VALUES : depth);
                    if (fewerValues) trail.set(seen + depth, values);
                    lost = dropUnreached(live + depth + 1, successors[depth], values, cells[live + depth]);
                    if (cells[live + depth + 1] == 0) return false;
                }
            }
            return true;
        }

        /** Drops the nodes that no longer reach the terminal, and the values between no live nodes. */
        private boolean ascend() {
            long[] cells = trail.cells;
            boolean lost = false;
            for (int depth = 0; lost || !visited.isEmpty(); depth--) {
                if (!lost) depth = visited.topInt() & ~FEWER_VALUES;
                if (!visited.isEmpty() && (visited.topInt() & ~FEWER_VALUES) == depth)
                    lost |= visited.popInt() != depth;
                long values = cells[seen + depth];
                long below = cells[live + depth + 1];
                if (lost) lost = dropUnreached(live + depth, predecessors[depth], values, below);
                if ((values & values - 1) == 0) continue;
                long supported = supported(successors[depth], values, cells[live + depth], below);
                if (supported == values) continue;
                trail.set(seen + depth, supported);
                if (!domains.retain(scope[depth], 0, supported)) return false;
            }
            return true;
        }

        /** Whether the cell has lost any node. */
        private boolean dropUnreached(int cell, long[][] neighbours, long values, long from) {
            long unreached = trail.cells[cell];
            for (long left = values; left != 0 && unreached != 0; left &= left - 1) {
                long[] row = neighbours[Long.numberOfTrailingZeros(left)];
                for (long nodes = from; nodes != 0; nodes &= nodes - 1)
                    unreached &= ~row[Long.numberOfTrailingZeros(nodes)];
                steps += 4 + Long.bitCount(from) / 2;
            }
            if (unreached != 0) trail.set(cell, trail.cells[cell] ^ unreached);
            return unreached != 0;
        }

        private long supported(long[][] neighbours, long values, long above, long below) {
            long supported = values;
            for (long left = values; left != 0; left &= left - 1) {
                long[] row = neighbours[Long.numberOfTrailingZeros(left)];
                long nodes = above;
                while (nodes != 0 && (row[Long.numberOfTrailingZeros(nodes)] & below) == 0) nodes &= nodes - 1;
                if (nodes == 0) supported ^= left & -left;
                steps += 4;
            }
            return supported;
        }
    }
}
