package org.bctsat.internal.solve.lagrangian;

import java.util.Arrays;
import java.util.List;
import org.bctsat.internal.solve.blocks.CaseDiagram;
import org.bctsat.internal.solve.blocks.CaseLayer;

/**
 * A block's diagram, laid out for finding cheapest paths. Each edge carries a cell, which is one case of one variable.
 * Nodes are numbered from the root, 0, through all layers to the terminal.
 */
final class Block {
    /** The cost of a cell that is gone. Two of it still fit in a long, and real costs stay far below half of it. */
    static final long INFINITE = Long.MAX_VALUE / 4;

    /** The ids of its variables, by depth. */
    final int[] variables;

    final int[] firstEdge;
    final int[] cells;
    final int[] targets;

    private Block(int[] variables, int[] firstEdge, int[] cells, int[] targets) {
        this.variables = variables;
        this.firstEdge = firstEdge;
        this.cells = cells;
        this.targets = targets;
    }

    /** @param firstCell by the id of a variable */
    static Block of(CaseDiagram diagram, int[] firstCell) {
        List<CaseLayer> layers = diagram.layers();
        int[] firstEdge = new int[layers.stream().mapToInt(CaseLayer::nodes).sum() + 1];
        int[] cells = new int[(int) diagram.edges()];
        int[] targets = new int[cells.length];
        int nodes = 0;
        int edges = 0;
        for (CaseLayer layer : layers) {
            for (int node = 1; node <= layer.nodes(); node++) firstEdge[++nodes] = edges + layer.firstEdge()[node];
            for (int edge = 0; edge < layer.edges(); edge++, edges++) {
                cells[edges] = firstCell[layer.variable().id()] + layer.cases()[edge];
                targets[edges] = nodes + layer.targets()[edge];
            }
        }
        return new Block(
                layers.stream().mapToInt(layer -> layer.variable().id()).toArray(), firstEdge, cells, targets);
    }

    static boolean isInfinite(long cost) {
        return cost >= INFINITE / 2;
    }

    int edges() {
        return cells.length;
    }

    /** With the terminal. */
    int nodes() {
        return firstEdge.length;
    }

    /** The cost of its cheapest path. Fills in, for each node, that of the cheapest way on to the terminal. */
    long cheapest(long[] costs, long[] below) {
        below[nodes() - 1] = 0;
        for (int node = nodes() - 2, edge = cells.length - 1; node >= 0; node--) {
            long least = INFINITE;
            for (int first = firstEdge[node]; edge >= first; edge--)
                least = Math.min(least, costs[cells[edge]] + below[targets[edge]]);
            below[node] = least;
        }
        return below[0];
    }

    /** After {@link #cheapest} has found a path: its cells. */
    int[] cheapestPath(long[] costs, long[] below) {
        int[] path = new int[variables.length];
        for (int depth = 0, node = 0; depth < path.length; depth++) {
            int edge = cheapestEdge(node, costs, below);
            path[depth] = cells[edge];
            node = targets[edge];
        }
        return path;
    }

    /** Likewise, the first edge of a node's cheapest way on. */
    int cheapestEdge(int node, long[] costs, long[] below) {
        int edge = firstEdge[node];
        while (costs[cells[edge]] + below[targets[edge]] != below[node]) edge++;
        return edge;
    }

    /** After {@link #cheapest} has found a path: with only the edges that lie on a path of at most this cost. */
    Block within(long limit, long[] costs, long[] below) {
        long[] above = new long[nodes()];
        Arrays.fill(above, 1, above.length, INFINITE);
        int[] numbers = new int[nodes()];
        int[] keptFirst = new int[nodes()];
        int[] keptCells = new int[cells.length];
        int[] keptTargets = new int[cells.length];
        int nodes = 0;
        int edges = 0;
        for (int node = 0; node < nodes() - 1; node++) {
            if (above[node] == INFINITE) continue;
            for (int edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
                long reached = above[node] + costs[cells[edge]];
                if (reached + below[targets[edge]] > limit) continue;
                above[targets[edge]] = Math.min(above[targets[edge]], reached);
                keptCells[edges] = cells[edge];
                keptTargets[edges++] = targets[edge];
            }
            numbers[node] = nodes++;
            keptFirst[nodes] = edges;
        }
        if (edges == cells.length) return this;
        numbers[nodes() - 1] = nodes;
        for (int edge = 0; edge < edges; edge++) keptTargets[edge] = numbers[keptTargets[edge]];
        return new Block(
                variables,
                Arrays.copyOf(keptFirst, nodes + 1),
                Arrays.copyOf(keptCells, edges),
                Arrays.copyOf(keptTargets, edges));
    }

    void markCells(boolean[] present) {
        for (int cell : cells) present[cell] = true;
    }
}
