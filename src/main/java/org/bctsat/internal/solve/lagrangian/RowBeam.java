package org.bctsat.internal.solve.lagrangian;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Seeks a cheap path of a row that also keeps to the row's own links, such as a person's working hours, which would make
 * its diagram too large. It is a beam search in which each prefix is judged with its cheapest way on.
 */
final class RowBeam {
    /** A path that breaks a link counts as dearer than any that does not. */
    private static final double PER_VIOLATION = 1e14;

    /** A prefix. Its cost, its totals and its score are those of the whole path. */
    private record Label(@Nullable Label earlier, int cell, int node, double cost, double[] totals, double score) {}

    private final int width;

    // By cell: the cost without the own links, and the entries in them.
    private final double[] costs;
    private final double[][] entries;

    // By node, for its cheapest way on: the first edge, the cost, and a total for each own link.
    private int[] nextEdges = {};
    private double[] restCosts = {};
    private double[] restTotals = {};

    RowBeam(double[] costs, double[][] entries, int width) {
        this.costs = costs;
        this.entries = entries;
        this.width = width;
    }

    /** By own link. */
    double[] totals(int[] path) {
        double[] totals = new double[entries[path[0]].length];
        for (int cell : path) {
            for (int link = 0; link < totals.length; link++) totals[link] += entries[cell][link];
        }
        return totals;
    }

    /** After {@link Block#cheapest} under the prices of all links: the best path that it finds, or else the present one. */
    int[] search(Block block, SoftLink[] links, long[] priced, long[] below, int[] present) {
        findWaysOn(block, links.length, priced, below);
        double lowest = judge(
                links, IntStream.of(present).mapToDouble(cell -> costs[cell]).sum(), totals(present));
        Label best = null;
        List<Label> beam = List.of(new Label(null, 0, 0, restCosts[0], Arrays.copyOf(restTotals, links.length), 0));
        for (int left = present.length; left > 0; left--) {
            List<Label> longer = new ArrayList<>();
            for (Label label : beam) {
                for (int edge = block.firstEdge[label.node]; edge < block.firstEdge[label.node + 1]; edge++) {
                    // The fewer layers are left to mend a total, the more its error weighs.
                    Label next = extend(
                            label, block.cells[edge], block.targets[edge], links, (double) present.length / left);
                    admit(next, longer);
                    double cost = judge(links, next.cost, next.totals);
                    if (cost < lowest) best = next;
                    lowest = Math.min(lowest, cost);
                }
            }
            beam = longer;
        }
        return best == null ? present : cellsOf(best, block);
    }

    private void findWaysOn(Block block, int links, long[] priced, long[] below) {
        int terminal = block.nodes() - 1;
        nextEdges = IntArrays.grow(nextEdges, terminal);
        restCosts = DoubleArrays.grow(restCosts, terminal + 1);
        restTotals = DoubleArrays.grow(restTotals, (terminal + 1) * links);
        restCosts[terminal] = 0;
        Arrays.fill(restTotals, terminal * links, (terminal + 1) * links, 0);
        for (int node = terminal - 1; node >= 0; node--) {
            nextEdges[node] = block.cheapestEdge(node, priced, below);
            int cell = block.cells[nextEdges[node]];
            int target = block.targets[nextEdges[node]];
            restCosts[node] = costs[cell] + restCosts[target];
            for (int link = 0; link < links; link++)
                restTotals[node * links + link] = entries[cell][link] + restTotals[target * links + link];
        }
    }

    private Label extend(Label label, int cell, int target, SoftLink[] links, double urgency) {
        double cost = label.cost + costs[cell] + restCosts[target] - restCosts[label.node];
        double score = cost;
        double[] totals = label.totals.clone();
        for (int i = 0; i < links.length; i++) {
            totals[i] += entries[cell][i]
                    + restTotals[target * links.length + i]
                    - restTotals[label.node * links.length + i];
            score += links[i].smoothCost(totals[i], urgency * links[i].stiffness);
        }
        return new Label(label, cell, target, cost, totals, score);
    }

    /** The beam is in order, the best first. Of two labels with the same future it keeps the better. */
    private void admit(Label label, List<Label> beam) {
        int place = beam.size();
        while (place > 0 && label.score < beam.get(place - 1).score) place--;
        if (place == width) return;
        for (int i = 0; i < beam.size(); i++) {
            if (beam.get(i).node != label.node || !Arrays.equals(beam.get(i).totals, label.totals)) continue;
            if (i < place) return;
            beam.remove(i);
            break;
        }
        beam.add(place, label);
        if (beam.size() > width) beam.remove(width);
    }

    private static double judge(SoftLink[] links, double cost, double[] totals) {
        double all = cost;
        for (int i = 0; i < links.length; i++)
            all += links[i].cost(totals[i]) + PER_VIOLATION * links[i].violation(totals[i]);
        return all;
    }

    private int[] cellsOf(Label label, Block block) {
        IntArrayList cells = new IntArrayList();
        for (Label step = label; step.earlier != null; step = step.earlier) cells.add(step.cell);
        Collections.reverse(cells);
        for (int node = label.node; node < block.nodes() - 1; node = block.targets[nextEdges[node]])
            cells.add(block.cells[nextEdges[node]]);
        return cells.toIntArray();
    }
}
