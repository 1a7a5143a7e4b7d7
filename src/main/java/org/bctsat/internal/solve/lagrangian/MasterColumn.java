package org.bctsat.internal.solve.lagrangian;

/** A column of the {@link Master}: a path of a block, or a violation of one link. */
final class MasterColumn {
    /** In place of a block. */
    static final int VIOLATION = -1;

    final int block;
    final int[] cells;
    final int[] links;
    final double[] entries;
    double cost;

    /** A path that the present region does not have. It must leave the basis, and may not enter. */
    boolean isBanned;

    boolean isBasic;
    boolean isPooled;

    /** The number of the pivot at which it last left the basis, or was found. */
    long lastUse;

    double reducedCost;

    /** In the primal method, an estimate of the squared length of its step. In the dual, its entry in the pivot row. */
    double weight;

    MasterColumn(int block, int[] cells, double cost, int[] links, double[] entries) {
        this.block = block;
        this.cells = cells;
        this.cost = cost;
        this.links = links;
        this.entries = entries;
    }

    static MasterColumn violation(int link, int sign) {
        return new MasterColumn(VIOLATION, new int[0], 0, new int[] {link}, new double[] {sign});
    }

    boolean isPath() {
        return block != VIOLATION;
    }

    double dot(double[] byLink) {
        double total = 0;
        for (int i = 0; i < links.length; i++) total += entries[i] * byLink[links[i]];
        return total;
    }
}
