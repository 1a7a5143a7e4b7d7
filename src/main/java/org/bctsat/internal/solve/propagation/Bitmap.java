package org.bctsat.internal.solve.propagation;

import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.relation.diagram.Layer;

/**
 * A relation with a bit for every tuple of its domains, none of which has more than 64 values. The last few variables
 * select the bit in a word, and the others the word.
 */
final class Bitmap extends PropagatorFactory {
    final int[] sizes;
    /** The number of variables that select the word. */
    final int outer;
    /** By position, how far one value moves the word, or the bit. */
    final int[] strides;
    /** By position from {@link #outer} on, and by value, the bits of a word that have it. */
    final long[][] patterns;

    final long[] words;

    /** The diagram must not be empty. */
    Bitmap(Diagram diagram) {
        sizes = sizes(diagram);
        outer = outer(sizes);
        strides = new int[sizes.length];
        patterns = new long[sizes.length][];
        int bits = setStrides(outer, sizes.length);
        setStrides(0, outer);
        for (int position = outer; position < sizes.length; position++) {
            patterns[position] = new long[sizes[position]];
            for (int bit = 0; bit < bits; bit++)
                patterns[position][bit / strides[position] % sizes[position]] |= 1L << bit;
        }
        long[][] blocks = {{1}};
        for (int depth = sizes.length - 1; depth >= 0; depth--)
            blocks = blocks(diagram.layers().get(depth), depth, blocks);
        words = blocks[0];
    }

    /** How many words it would take; infinite if a domain is too wide. */
    static double words(Diagram diagram) {
        int[] sizes = sizes(diagram);
        double words = 1;
        for (int position = outer(sizes) - 1; position >= 0; position--)
            words *= sizes[position] > Long.SIZE ? Double.POSITIVE_INFINITY : sizes[position];
        return words;
    }

    /** The share of the words that hold any tuple. */
    double occupancy() {
        int occupied = 0;
        for (long word : words) occupied += word == 0 ? 0 : 1;
        return (double) occupied / words.length;
    }

    @Override
    ConstraintPropagator on(int[] scope, Domains domains) {
        return new BitmapPropagator(this, scope, domains);
    }

    private static int[] sizes(Diagram diagram) {
        return diagram.layers().stream()
                .mapToInt(layer -> layer.labels().values())
                .toArray();
    }

    private static int outer(int[] sizes) {
        int outer = sizes.length;
        for (long bits = 1; outer > 0 && bits * sizes[outer - 1] <= Long.SIZE; outer--) bits *= sizes[outer - 1];
        return outer;
    }

    private int setStrides(int from, int to) {
        int stride = 1;
        for (int position = to - 1; position >= from; position--) {
            strides[position] = stride;
            stride *= sizes[position];
        }
        return stride;
    }

    /** For each node of a layer, the bitmap of what follows it. */
    private long[][] blocks(Layer layer, int depth, long[][] below) {
        long[][] blocks = new long[layer.nodes()][depth < outer ? strides[depth] * sizes[depth] : 1];
        layer.forEachTransition((node, value, target) -> {
            long[] part = below[target];
            int offset = value * strides[depth];
            if (depth >= outer) blocks[node][0] |= part[0] << offset;
            else for (int word = 0; word < part.length; word++) blocks[node][offset + word] |= part[word];
        });
        return blocks;
    }
}
