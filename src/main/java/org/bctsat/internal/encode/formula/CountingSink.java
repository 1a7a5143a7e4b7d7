package org.bctsat.internal.encode.formula;

import java.util.function.ObjIntConsumer;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.cnf.CnfSize;

/** Numbers variables from 1 and counts what it is given. */
public class CountingSink implements ClauseSink {
    private int variables;
    private long clauses;
    private long literalCount;

    /** One that hands each clause to the action, as {@link #addClause(int[], int)} takes it. */
    public static CountingSink of(ObjIntConsumer<int[]> action) {
        return new CountingSink() {
            @Override
            protected void accept(int[] literals, int count) {
                action.accept(literals, count);
            }
        };
    }

    @Override
    public final int newVariable() {
        return ++variables;
    }

    @Override
    public final void addClause(int[] literals, int count) {
        clauses++;
        literalCount += count;
        accept(literals, count);
    }

    public final CnfSize size() {
        return new CnfSize(variables, clauses, literalCount);
    }

    /** Called for each clause, once it has been counted. */
    protected void accept(int[] literals, int count) {}
}
