package org.bctsat.internal.encode.linear;

import java.util.Arrays;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.cnf.CnfSize;

/**
 * At most one of some literals is true: pairwise for a few, and otherwise a chain of pairwise blocks of three literals
 * and a link, which is the width that takes the fewest literals. A link is false if a literal before it is true.
 * Neighbouring blocks share just that Boolean, so the whole is propagation complete.
 */
public enum AtMostOne {
    PLAIN(false, 5),
    /** At least one literal is true as well. Each link is then a function of the literals. */
    EXACTLY_ONE(true, 5),
    /**
     * The same, with no links for up to 26 literals. Kissat then takes a third less time on random tables and on dictionaries.
     * Without links up to 32, frequency assignment took half as long again.
     */
    FLAT_EXACTLY_ONE(true, 26);

    private static final int BLOCK = 4;

    /** For exactly one, five take 25 literals either way, and pairwise needs no link. Six take 36 against 32. */
    private static final int LAST_BLOCK = 5;

    private static final int NO_GUARD = 0;

    private final boolean atLeastOne;
    private final int longestPairwise;

    AtMostOne(boolean atLeastOne, int longestPairwise) {
        this.atLeastOne = atLeastOne;
        this.longestPairwise = longestPairwise;
    }

    /** Without a guard. Counts the links, but not the variables of the literals. */
    public CnfSize size(long literals) {
        long links = links(literals);
        return new CnfSize(links, 0, 0).plus(pairwise(BLOCK).times(links)).plus(pairwise(literals - 2 * links));
    }

    /** The index of the last literal before a link. */
    public static int lastBefore(int link) {
        return 2 * link + 2;
    }

    public void write(int[] literals, ClauseSink sink) {
        write(NO_GUARD, literals, sink);
    }

    /** Where the guard is true. The links keep their meaning elsewhere. */
    public void write(int guard, int[] literals, ClauseSink sink) {
        int[] block = Arrays.copyOf(literals, longestPairwise + 1);
        int[] pair = new int[3];
        int next = 1;
        for (long links = links(literals.length); links > 0; links--) {
            block[1] = literals[next++];
            block[2] = literals[next++];
            block[3] = sink.newVariable();
            if (atLeastOne) sink.addClause(block, BLOCK);
            for (int i = 0; i < BLOCK; i++) {
                for (int j = i + 1; j < BLOCK; j++)
                    exclude(j == BLOCK - 1 ? NO_GUARD : guard, block[i], block[j], pair, sink);
            }
            block[0] = -block[3];
        }
        int last = literals.length - next + 1;
        if (last > 1) System.arraycopy(literals, next, block, 1, last - 1);
        block[last] = -guard;
        if (atLeastOne) sink.addClause(block, guard == NO_GUARD ? last : last + 1);
        for (int i = 0; i < last; i++) {
            for (int j = i + 1; j < last; j++) exclude(guard, block[i], block[j], pair, sink);
        }
    }

    private static void exclude(int guard, int first, int second, int[] buffer, ClauseSink sink) {
        buffer[0] = -first;
        buffer[1] = -second;
        buffer[2] = -guard;
        sink.addClause(buffer, guard == NO_GUARD ? 2 : 3);
    }

    private long links(long literals) {
        return literals <= longestPairwise ? 0 : (literals - LAST_BLOCK + 1) / 2;
    }

    private CnfSize pairwise(long literals) {
        CnfSize pairs = new CnfSize(0, literals * (literals - 1) / 2, literals * (literals - 1));
        return atLeastOne ? pairs.plus(new CnfSize(0, 1, literals)) : pairs;
    }
}
