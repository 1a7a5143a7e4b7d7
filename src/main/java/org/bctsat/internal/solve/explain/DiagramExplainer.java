package org.bctsat.internal.solve.explain;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.relation.diagram.Labels;
import org.bctsat.internal.relation.diagram.Layer;

/**
 * Finds a cut of lost edges between the root and the terminal (Gange, Stuckey and Szymanek 2011). A lost edge is named
 * only if a path of living edges leads on from it, so the cut lies as low as it can and names no needless edge.
 */
final class DiagramExplainer implements RelationExplainer {
    private final List<Layer> layers;

    /** By depth and node: whether living edges lead to the terminal. */
    private final boolean[][] leadsOn;

    /** By layer and label: 1 if it has a value that is left, -1 if not, and 0 until that is looked up. */
    private final byte[][] living;

    private final IntArrayList needed = new IntArrayList();
    private IntArrayList reached = new IntArrayList();
    private IntArrayList reachedNext = new IntArrayList();
    private final boolean[] isReached;
    private final long edges;
    private int forcedPosition;
    private int forcedValue;

    DiagramExplainer(Diagram diagram) {
        layers = diagram.layers();
        leadsOn = new boolean[layers.size() + 1][];
        Arrays.setAll(leadsOn, depth -> new boolean[diagram.nodesAt(depth)]);
        leadsOn[layers.size()][0] = true;
        living = new byte[layers.size()][];
        Arrays.setAll(
                living,
                depth -> new byte
                        [1
                                + IntStream.of(layers.get(depth).distinctLabels())
                                        .max()
                                        .orElse(0)]);
        isReached = new boolean
                [Stream.of(leadsOn).mapToInt(nodes -> nodes.length).max().orElse(0)];
        edges = diagram.edges();
    }

    @Override
    public long explain(PastDomains domains, int position, int value, IntArrayList antecedents) {
        forcedPosition = position;
        forcedValue = value;
        for (int depth = layers.size() - 1; depth >= 0; depth--) findWaysOn(depth, domains);
        assert !leadsOn[0][0] : "the value had no support";
        reached.clear();
        reached.add(0);
        for (int depth = 0; depth < layers.size() && !reached.isEmpty(); depth++) {
            if (depth != position) cut(depth, domains, antecedents);
            descend(depth, domains);
        }
        return edges / 2;
    }

    private void findWaysOn(int depth, PastDomains domains) {
        Layer layer = layers.get(depth);
        Arrays.fill(living[depth], (byte) 0);
        boolean[] below = leadsOn[depth + 1];
        for (int node = 0; node < layer.nodes(); node++) {
            int edge = layer.firstEdge(node);
            int end = layer.firstEdge(node + 1);
            while (edge < end && !(below[layer.target(edge)] && lives(depth, layer.label(edge), domains))) edge++;
            leadsOn[depth][node] = edge < end;
        }
    }

    private boolean lives(int depth, int label, PastDomains domains) {
        if (living[depth][label] == 0) {
            Labels labels = layers.get(depth).labels();
            int i = labels.size(label) - 1;
            while (i >= 0 && isGone(depth, labels.member(label, i), domains)) i--;
            living[depth][label] = (byte) (i >= 0 ? 1 : -1);
        }
        return living[depth][label] > 0;
    }

    private boolean isGone(int depth, int value, PastDomains domains) {
        return depth == forcedPosition ? value != forcedValue : domains.wasLost(depth, value);
    }

    /** Several losses of a variable that has its value are named by that value. */
    private void cut(int depth, PastDomains domains, IntArrayList antecedents) {
        Layer layer = layers.get(depth);
        needed.clear();
        boolean several = false;
        for (int i = 0; i < reached.size(); i++) {
            int node = reached.getInt(i);
            for (int edge = layer.firstEdge(node); edge < layer.firstEdge(node + 1); edge++) {
                if (!leadsOn[depth + 1][layer.target(edge)]) continue;
                for (int k = layer.labels().size(layer.label(edge)) - 1; k >= 0; k--) {
                    int value = layer.labels().member(layer.label(edge), k);
                    if (domains.isRuledOut(depth, value)) continue;
                    needed.add(value);
                    several |= value != needed.getInt(0);
                }
            }
        }
        if (several && domains.fixedValue(depth) != PastDomains.OPEN) domains.nameFixing(depth, antecedents);
        else for (int i = 0; i < needed.size(); i++) domains.nameLoss(depth, needed.getInt(i), antecedents);
    }

    /** Follows every edge that the reason has not ruled out. */
    private void descend(int depth, PastDomains domains) {
        Layer layer = layers.get(depth);
        reachedNext.clear();
        for (int i = 0; i < reached.size(); i++) {
            int node = reached.getInt(i);
            for (int edge = layer.firstEdge(node); edge < layer.firstEdge(node + 1); edge++) {
                int target = layer.target(edge);
                if (isReached[target] || leadsOn[depth + 1][target] || !isOpen(depth, layer.label(edge), domains))
                    continue;
                isReached[target] = true;
                reachedNext.add(target);
            }
        }
        for (int i = 0; i < reachedNext.size(); i++) isReached[reachedNext.getInt(i)] = false;
        IntArrayList spare = reached;
        reached = reachedNext;
        reachedNext = spare;
    }

    private boolean isOpen(int depth, int label, PastDomains domains) {
        if (lives(depth, label, domains)) return true;
        Labels labels = layers.get(depth).labels();
        for (int i = 0; depth != forcedPosition && i < labels.size(label); i++) {
            if (!domains.isRuledOut(depth, labels.member(label, i))) return true;
        }
        return false;
    }
}
