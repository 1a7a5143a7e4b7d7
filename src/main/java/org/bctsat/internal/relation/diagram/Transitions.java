package org.bctsat.internal.relation.diagram;

import org.bctsat.internal.relation.matrix.Matrix;

/** A layer's edges with one value each, those of a node together: transition t goes from {@code sources[t]}. */
public record Transitions(int[] sources, int[] values, int[] targets) {
    public static Transitions of(Layer layer) {
        int count = Matrix.length(layer.transitions());
        Transitions all = new Transitions(new int[count], new int[count], new int[count]);
        int[] filled = {0};
        layer.forEachTransition((source, value, target) -> {
            all.sources[filled[0]] = source;
            all.values[filled[0]] = value;
            all.targets[filled[0]++] = target;
        });
        return all;
    }

    public int count() {
        return sources.length;
    }
}
