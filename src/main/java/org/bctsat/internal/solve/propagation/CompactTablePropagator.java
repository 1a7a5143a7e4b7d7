package org.bctsat.internal.solve.propagation;

import java.util.Arrays;

/**
 * The propagator of a {@link CompactTable}. After a call that succeeds, a row is live exactly if each of its classes has a
 * value left , and each value that is left has a live row.
 */
final class CompactTablePropagator implements ConstraintPropagator {
    private static final int NONE = -1;

    private final long[][] alike;
    private final long[][][] supports;
    private final int[] scope;
    private final Domains domains;
    private final Trail trail;
    private final SparseBitSet live;

    // By column.
    private final int[] domainCells;
    /** The first of the cells that hold each domain as it was last seen here. */
    private final int seen;
    /** For each value, the word in which a live row was last found. */
    private final int[][] residues;

    /** The open columns come first. Any other has one class left, so its losses do not matter. */
    private final int[] columns;

    private final int openCell;
    /** The supports of the classes that one update takes the union of. */
    private final long[][] gathered = new long[Long.SIZE][];

    private boolean begun;

    CompactTablePropagator(CompactTable table, int[] scope, Domains domains) {
        this.scope = scope;
        this.domains = domains;
        alike = table.alike;
        supports = table.supports;

        trail = domains.trail;
        live = new SparseBitSet(table.rows, trail);
        openCell = trail.allocate(1);

        seen = trail.allocate(0);
        domainCells = new int[scope.length];
        residues = new int[scope.length][];
        columns = new int[scope.length];
        for (int column = 0; column < scope.length; column++) {
            assert alike[column].length == domains.capacity(scope[column]);
            trail.allocateFull(alike[column].length);
            domainCells[column] = domains.firstCell(scope[column]);
            residues[column] = new int[alike[column].length];
        }
        Arrays.setAll(columns, column -> column);
        trail.cells[openCell] = scope.length;
    }

    @Override
    public boolean propagate() {
        int before = live.size();
        // If one column alone has cost rows, its own values have kept theirs.
        int soleCause = NONE;

        long[] cells = trail.cells;
        int open = (int) cells[openCell];
        domains.spend(open);
        for (int i = 0; i < open && live.size() > 0; i++) {
            int column = columns[i];
            long domain = cells[domainCells[column]];
            if (domain == cells[seen + column]) continue;
            int size = live.size();
            removeRows(column, domain, cells[seen + column] & ~domain);
            trail.set(seen + column, domain);
            if (live.size() < size) soleCause = size == before && begun ? column : NONE;
        }
        live.forgetLosses();
        if (live.size() == 0) return false;
        if (live.size() == before && begun) return true;
        // The first call comes before any decision, so it is never undone.
        begun = true;

        return removeValues(soleCause);
    }

    /** Removes the rows of the classes that have died, or keeps those of the others, whichever are fewer. */
    private void removeRows(int column, long domain, long lost) {
        long[] classes = alike[column];
        int count = 0;
        for (long left = lost; left != 0; ) {
            int value = Long.numberOfTrailingZeros(left);
            left &= ~classes[value];
            if ((classes[value] & domain) == 0) gathered[count++] = supports[column][value];
        }
        if (count == 0) return;
        boolean keep = Long.bitCount(domain) < count;
        if (keep) {
            count = 0;
            for (long left = domain; left != 0; left &= ~classes[Long.numberOfTrailingZeros(left)])
                gathered[count++] = supports[column][Long.numberOfTrailingZeros(left)];
        }
        int words = live.liveWords();
        domains.spend((long) words * (2 + count));
        for (int place = 0; place < words; place++) {
            int index = live.liveWord(place);
            long union = 0;
            for (int i = 0; i < count; i++) union |= gathered[i][index];
            live.remove(index, keep ? ~union : union);
        }
    }

    /** Can empty only the domain of a variable that occurs twice. */
    private boolean removeValues(int skipped) {
        long[] cells = trail.cells;
        int words = live.liveWords();
        int open = (int) cells[openCell];
        for (int i = open - 1; i >= 0; i--) {
            int column = columns[i];
            long domain = cells[seen + column];
            if (column != skipped && !isOneClass(column, domain)) {
                long supported = supported(column, domain, words);
                if (supported != domain) {
                    trail.set(seen + column, supported);
                    if (!domains.retain(scope[column], 0, supported)) return false;
                }
            }
            if (isOneClass(column, cells[seen + column])) {
                columns[i] = columns[--open];
                columns[open] = column;
            }
        }
        if (open < cells[openCell]) trail.set(openCell, open);
        return true;
    }

    private boolean isOneClass(int column, long domain) {
        assert domain != 0 : "a live row has a value in every column";
        return (domain & ~alike[column][Long.numberOfTrailingZeros(domain)]) == 0;
    }

    private long supported(int column, long domain, int words) {
        long[] classes = alike[column];
        int[] residue = residues[column];
        long supported = domain;
        int steps = 0;
        for (long left = domain; left != 0; steps += 4) {
            int value = Long.numberOfTrailingZeros(left);
            left &= ~classes[value];
            long[] holding = supports[column][value];
            if ((holding[residue[value]] & live.word(residue[value])) != 0) continue;
            int place = words - 1;
            while (place >= 0 && (holding[live.liveWord(place)] & live.word(live.liveWord(place))) == 0) place--;
            steps += words - place;
            if (place < 0) supported &= ~classes[value];
            else residue[value] = live.liveWord(place);
        }
        domains.spend(steps);
        return supported;
    }
}
