package org.bctsat.internal.solve.lagrangian;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.bctsat.internal.support.runtime.Interrupts;

/**
 * A link as the {@link AugmentedLagrangian} sees it. The rows add up to a total, and the blocks that are only in this link
 * make up the difference to the target. What they charge for that is replaced by its lower convex hull.
 */
final class SoftLink {
    /** A straight piece of the hull. */
    private record Piece(double length, double slope) {}

    private static final double ROUNDING = 1e-7;

    double total;

    /** The estimate of what one more unit of the total costs. */
    double multiplier;

    /** How fast the slope rises as the total passes a corner of the hull. */
    double stiffness;

    private final List<Piece> pieces = new ArrayList<>();

    // The totals that can be made up.
    private double lowest;
    private double highest;
    private double costOfLowest;

    SoftLink(double target) {
        lowest = highest = target;
    }

    /** Takes in a block that is in no other link. */
    void absorb(Block block, MasterColumn[] cells) {
        // By node: what the ways to it cost, by the total that they make up.
        List<NavigableMap<Double, Double>> ways = Stream.<NavigableMap<Double, Double>>generate(TreeMap::new)
                .limit(block.nodes())
                .toList();
        ways.get(0).put(0.0, 0.0);
        for (int node = 0; node < block.nodes() - 1; node++) {
            Interrupts.check();
            for (int edge = block.firstEdge[node]; edge < block.firstEdge[node + 1]; edge++) {
                MasterColumn cell = cells[block.cells[edge]];
                double entry = DoubleStream.of(cell.entries).sum();
                Map<Double, Double> onward = ways.get(block.targets[edge]);
                ways.get(node).forEach((made, cost) -> onward.merge(made - entry, cost + cell.cost, Math::min));
            }
        }
        addHull(ways.get(block.nodes() - 1));
    }

    double steepest() {
        return pieces.stream().mapToDouble(piece -> Math.abs(piece.slope)).max().orElse(0);
    }

    /** How far this total is from any that can be made up. */
    double violation(double at) {
        return Math.max(0, Math.max(lowest - at, at - highest) - ROUNDING);
    }

    /** Of the nearest total that can be made up. */
    double cost(double at) {
        double cost = costOfLowest;
        double rest = at - lowest;
        for (int i = 0; i < pieces.size() && rest > 0; i++) {
            cost += pieces.get(i).slope * Math.min(rest, pieces.get(i).length);
            rest -= pieces.get(i).length;
        }
        return cost;
    }

    /** The augmented Lagrangian: the hull, with its corners rounded off so that the slope at each is near the multiplier. */
    double smoothCost(double at, double stiff) {
        double slope = slope(at, stiff);
        double beyond = (slope - multiplier) / stiff;
        return cost(at - beyond) + beyond * (multiplier + slope) / 2;
    }

    /** That of {@link #smoothCost}. */
    double slope(double at, double stiff) {
        double slope = multiplier + stiff * (at - lowest);
        for (int i = 0; i < pieces.size() && slope > pieces.get(i).slope; i++)
            slope = Math.max(pieces.get(i).slope, slope - stiff * pieces.get(i).length);
        return slope;
    }

    /** Moves the multiplier by this share of the way to the slope at a total. */
    void learn(double at, double rate) {
        multiplier += rate * (slope(at, stiffness) - multiplier);
    }

    private void addHull(NavigableMap<Double, Double> costs) {
        Deque<Piece> hull = new ArrayDeque<>();
        Map.Entry<Double, Double> previous = costs.firstEntry();
        lowest += previous.getKey();
        highest += costs.lastKey();
        costOfLowest += previous.getValue();
        for (Map.Entry<Double, Double> next : costs.entrySet()) {
            double length = next.getKey() - previous.getKey();
            double rise = next.getValue() - previous.getValue();
            while (!hull.isEmpty() && hull.getLast().slope * length >= rise) {
                Piece last = hull.removeLast();
                length += last.length;
                rise += last.length * last.slope;
            }
            if (length > 0) hull.add(new Piece(length, rise / length));
            previous = next;
        }
        pieces.addAll(hull);
        pieces.sort(Comparator.comparingDouble(Piece::slope));
    }
}
