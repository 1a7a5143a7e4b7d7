package org.bctsat.internal.solve.counting;
/** How much memory each method may take, in cells of four bytes. It follows from the most nodes that the options allow, and from the heap. */
record CountingLimits(long nodes) {
    /** Keeps every list below the length of an array. */
    private static final long MOST_CELLS = 1 << 29;

    /** For one level of a sweep. Two are alive at once, in arrays that double, and the rest needs room too. */
    long levelCells() {
        return cells(16, 32);
    }

    /** For the cache and the circuit of a search. */
    long searchCells() {
        return cells(64, 24);
    }

    /** For a DNNF that a sweep or a listing makes. An edge is held in several forms while that is built. */
    long edges() {
        return cells(8, 128);
    }

    /** For a listing that is to be kept. */
    long solutions(int variables) {
        return 2 + Math.min(edges() / (variables + 1), nodes / 8);
    }

    /** For turning side constraints into automata. A step costs about as much as sixteen units of work. */
    long loweringSteps(long work) {
        return Math.min(cells(32, 32), work / 16);
    }

    private long cells(int perNode, int heapBytesPerCell) {
        long asked = Math.min(perNode * Math.min(nodes, MOST_CELLS), MOST_CELLS);
        return Math.min(asked, Runtime.getRuntime().maxMemory() / heapBytesPerCell);
    }
}
