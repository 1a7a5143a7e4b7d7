package org.bctsat.internal.encode.formula;

import it.unimi.dsi.fastutil.ints.IntArraySet;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.stream.IntStream;
import org.bctsat.cnf.ClauseSink;

/**
 * Stands before a caller's sink. The caller may give one Boolean for several variables, so it drops repeated literals,
 * tautologies and repeated unit clauses. It refuses a new Boolean that is one of those given.
 */
public final class CallerSink implements ClauseSink {
    /** Up to here, a scan is quicker than a hash table. */
    private static final int SHORT_CLAUSE = 16;

    private final ClauseSink target;
    private final IntSet given;

    /** 0 stands for the empty clause. */
    private final IntSet units = new IntOpenHashSet();

    public CallerSink(ClauseSink target, IntStream literals) {
        this.target = target;
        given = IntOpenHashSet.toSet(literals.map(Math::abs));
    }

    @Override
    public int newVariable() {
        int fresh = target.newVariable();
        if (given.contains(fresh))
            throw new IllegalArgumentException(
                    "the sink gave " + fresh + " as a new Boolean, but that is one of yours");
        return fresh;
    }

    @Override
    public void addClause(int[] literals, int count) {
        IntSet distinct = count <= SHORT_CLAUSE ? new IntArraySet(count) : new IntLinkedOpenHashSet(count);
        for (int i = 0; i < count; i++) {
            if (distinct.contains(-literals[i])) return;
            distinct.add(literals[i]);
        }
        if (distinct.size() > 1 || units.add(count == 0 ? 0 : literals[0])) target.addClause(distinct.toIntArray());
    }
}
