package org.bctsat.internal.solve.propagation;

import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.relation.diagram.Layer;

/** A binary relation on domains of at most 64 values, with a word of supports for each value. */
final class SmallPair extends PropagatorFactory {
    /** By side and value. */
    final long[][] supports;

    SmallPair(Diagram diagram) {
        assert fits(diagram);
        Layer first = diagram.layers().get(0);
        Layer second = diagram.layers().get(1);
        supports = new long[][] {
            new long[first.labels().values()], new long[second.labels().values()]
        };
        long[] partners = new long[second.nodes()];
        second.forEachTransition((node, value, terminal) -> partners[node] |= 1L << value);
        first.forEachTransition((root, value, node) -> supports[0][value] |= partners[node]);
        for (int value = 0; value < supports[0].length; value++) {
            for (long bits = supports[0][value]; bits != 0; bits &= bits - 1)
                supports[1][Long.numberOfTrailingZeros(bits)] |= 1L << value;
        }
    }

    static boolean fits(Diagram diagram) {
        return diagram.layers().size() == 2
                && diagram.layers().stream().allMatch(layer -> layer.labels().values() <= Long.SIZE);
    }

    /** With more values than this left on one side, every value of the other has a support. */
    int mostConflicts(int side) {
        int fewestSupports = Long.SIZE;
        for (long word : supports[1 - side]) fewestSupports = Math.min(fewestSupports, Long.bitCount(word));
        return supports[side].length - fewestSupports;
    }

    /** Only for a variable that is paired with itself. All other pairs go into a {@link BinaryNeighbours}. */
    @Override
    ConstraintPropagator on(int[] scope, Domains domains) {
        long diagonal = 0;
        for (int value = 0; value < supports[0].length; value++) diagonal |= supports[0][value] & 1L << value;
        long kept = diagonal;
        return () -> domains.retain(scope[0], 0, kept);
    }
}
