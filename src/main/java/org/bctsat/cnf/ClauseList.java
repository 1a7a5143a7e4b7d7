package org.bctsat.cnf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.bctsat.error.LimitException;

/** Keeps clauses in memory, and numbers new Booleans above those that are taken. */
public final class ClauseList implements ClauseSink {
    private final List<int[]> clauses = new ArrayList<>();
    private int top;

    /** The Booleans from 1 to the top are taken. */
    public ClauseList(int top) {
        if (top < 0) throw new IllegalArgumentException("the top, " + top + ", is negative");
        this.top = top;
    }

    @Override
    public int newVariable() {
        if (top == Integer.MAX_VALUE)
            throw new LimitException(LimitException.Limit.RANGE, "the new Booleans pass " + Integer.MAX_VALUE);
        return ++top;
    }

    @Override
    public void addClause(int[] literals, int count) {
        for (int i = 0; i < count; i++) top = Math.max(top, Math.abs(literals[i]));
        clauses.add(Arrays.copyOf(literals, count));
    }

    public List<int[]> clauses() {
        return Collections.unmodifiableList(clauses);
    }

    /** The highest Boolean in use. */
    public int top() {
        return top;
    }
}
