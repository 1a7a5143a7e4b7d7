package org.bctsat.internal.solve.lagrangian;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.SplittableRandom;
import org.bctsat.internal.solve.blocks.RelaxedVariable;
import org.bctsat.internal.solve.integer.CaseLiterals;

/** Chooses what a dive keeps of the best solution, and sizes each kind of choice so that its dives fix a few rows. */
final class RowNeighbourhoods {
    /** What may change. */
    private enum Kind {
        /** Some rows. */
        ROWS,
        /** The same stretch of every row. */
        STRETCH,
        /** A few rows, and the cases that the root's mix does not bear out (Danna, Rothberg and Le Pape 2005). */
        DOUBTFUL
    }

    private static final double FIRST_SIZE = 0.3;
    private static final double GROWTH = 1.1;

    /** A dive that ends before it has fixed so many rows had too little room. */
    private static final int USEFUL_DEPTH = 3;

    private final Relaxation relaxation;
    private final Mix root;
    private final SplittableRandom random;

    /** By kind, about the share of the solution that may change. */
    private final double[] sizes = new double[Kind.values().length];

    private int latest;

    RowNeighbourhoods(Relaxation relaxation, Mix root, long seed) {
        this.relaxation = relaxation;
        this.root = root;
        random = new SplittableRandom(seed);
        Arrays.fill(sizes, FIRST_SIZE);
    }

    /** The cells that the next dive goes without. */
    BitSet choose(Map<CaseLiterals, Long> best) {
        latest = random.nextInt(sizes.length);
        Kind kind = Kind.values()[latest];
        double size = sizes[latest];
        double start = random.nextDouble(-size, 1);
        BitSet banned = new BitSet();
        for (int block = 0; block < relaxation.blocks.length; block++) {
            double freeRows = kind == Kind.ROWS ? size : kind == Kind.DOUBTFUL ? size / 2 : 0;
            if (!relaxation.isRow(block) || random.nextDouble() < freeRows) continue;
            int[] variables = relaxation.blocks[block].variables;
            for (int depth = 0; depth < variables.length; depth++) {
                int cell = cellIn(best, variables[depth]);
                double position = (depth + 0.5) / variables.length;
                boolean isFree = cell < 0
                        || (kind == Kind.STRETCH && position > start && position < start + size)
                        || (kind == Kind.DOUBTFUL && root.share(cell) < size);
                if (!isFree) relaxation.banOthers(variables[depth], cell, cell, banned);
            }
        }
        return banned;
    }

    /** How many rows the dive into the latest one has fixed. */
    void note(int depth) {
        sizes[latest] = Math.min(1, depth < USEFUL_DEPTH ? sizes[latest] * GROWTH : sizes[latest] / GROWTH);
    }

    /** Negative if it is unknown or gone, or if no link has the variable: such a one follows from the others. */
    private int cellIn(Map<CaseLiterals, Long> solution, int variable) {
        RelaxedVariable meaning = relaxation.variables.get(variable);
        Long index = solution.get(meaning.literals());
        int place = index == null || !relaxation.isLinked(variable) ? -1 : Arrays.binarySearch(meaning.cases(), index);
        return place < 0 ? -1 : relaxation.firstCell[variable] + place;
    }
}
