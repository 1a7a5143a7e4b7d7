package org.bctsat.compile;

import org.bctsat.diagram.Diagram;
import org.jspecify.annotations.Nullable;

/** How large a relation is on its way to CNF. The two tree sizes are evaluated sizes (Wang 2022, §8.2.4). */
public record StageSizes(
        long diagramNodes,
        long diagramEdges,
        long dtbeSize,
        long reducedSize,
        long hiddenVariables,
        long hiddenValues) {
    static final StageSizes ZERO = new StageSizes(0, 0, 0, 0, 0, 0);

    static StageSizes of(@Nullable Diagram diagram) {
        return diagram == null ? ZERO : new StageSizes(diagram.nodes(), diagram.transitions(), 0, 0, 0, 0);
    }

    StageSizes plus(StageSizes other) {
        return new StageSizes(
                diagramNodes + other.diagramNodes,
                diagramEdges + other.diagramEdges,
                dtbeSize + other.dtbeSize,
                reducedSize + other.reducedSize,
                hiddenVariables + other.hiddenVariables,
                hiddenValues + other.hiddenValues);
    }
}
