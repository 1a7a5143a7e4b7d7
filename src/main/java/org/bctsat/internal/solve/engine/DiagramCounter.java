package org.bctsat.internal.solve.engine;

import java.util.Arrays;
import java.util.List;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.relation.diagram.Labels;
import org.bctsat.internal.relation.diagram.Layer;

/** Counts the weighted paths of a diagram, once down from the root and once up from the terminal. */
record DiagramCounter(Diagram diagram) implements Beliefs.Counter {
    @Override
    public long count(double[][] weights) {
        List<Layer> layers = diagram.layers();
        double[][] byLabel = new double[layers.size()][];
        Arrays.setAll(byLabel, depth -> byLabel(layers.get(depth), weights[depth]));
        double[][] above = new double[layers.size() + 1][];
        above[0] = new double[] {1};
        long steps = 0;
        for (int depth = 0; depth < layers.size(); depth++) {
            above[depth + 1] =
                    new double[depth + 1 < layers.size() ? layers.get(depth + 1).nodes() : 1];
            steps += down(layers.get(depth), byLabel[depth], above[depth], above[depth + 1]);
        }
        double[] below = {1};
        for (int depth = layers.size() - 1; depth >= 0; depth--)
            below = up(layers.get(depth), byLabel[depth], above[depth], below, weights[depth]);
        return steps;
    }

    private static double[] byLabel(Layer layer, double[] byValue) {
        Labels labels = layer.labels();
        double[] weights = new double[labels.count()];
        for (int label : layer.distinctLabels()) {
            for (int i = 0; i < labels.size(label); i++) weights[label] += byValue[labels.member(label, i)];
        }
        return weights;
    }

    /** Returns its steps. */
    private static int down(Layer layer, double[] weights, double[] from, double[] to) {
        int steps = from.length + 4 * weights.length;
        for (int node = 0; node < from.length; node++) {
            if (from[node] == 0) continue;
            for (int edge = layer.firstEdge(node); edge < layer.firstEdge(node + 1); edge++, steps++)
                to[layer.target(edge)] += from[node] * weights[layer.label(edge)];
        }
        Beliefs.normalise(to);
        return steps;
    }

    /** Fills in the counts by value, and returns the weight of the ways on from each node. */
    private static double[] up(Layer layer, double[] weights, double[] above, double[] below, double[] counts) {
        double[] through = new double[weights.length];
        double[] onward = new double[above.length];
        for (int node = 0; node < above.length; node++) {
            if (above[node] == 0) continue;
            for (int edge = layer.firstEdge(node); edge < layer.firstEdge(node + 1); edge++) {
                onward[node] += weights[layer.label(edge)] * below[layer.target(edge)];
                through[layer.label(edge)] += above[node] * below[layer.target(edge)];
            }
        }
        Arrays.fill(counts, 0);
        for (int label : layer.distinctLabels()) {
            for (int i = 0; i < layer.labels().size(label); i++)
                counts[layer.labels().member(label, i)] += through[label];
        }
        Beliefs.normalise(onward);
        return onward;
    }
}
