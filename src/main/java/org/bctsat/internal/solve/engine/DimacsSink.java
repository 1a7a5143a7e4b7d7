package org.bctsat.internal.solve.engine;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.internal.solve.cdcl.Cdcl;
import org.bctsat.internal.support.runtime.Interrupts;

/** Gives the engine clauses in the numbering of a flat problem, where Boolean 1 is true. */
final class DimacsSink implements ClauseSink {
    /** Between two looks for an interrupt. */
    private static final int CLAUSES_PER_CHECK = 1 << 14;

    private final Cdcl cdcl;
    private final boolean frozen;
    private int[] clause = {};
    private int clauses;

    /** @param frozen whether its new Booleans must stay, or are hidden ones that may be eliminated */
    DimacsSink(Cdcl cdcl, boolean frozen) {
        this.cdcl = cdcl;
        this.frozen = frozen;
    }

    static int inward(int literal) {
        return 2 * (Math.abs(literal) - 1) + (literal < 0 ? 1 : 0);
    }

    static int[] inward(int[] literals) {
        int[] inner = new int[literals.length];
        Arrays.setAll(inner, i -> inward(literals[i]));
        return inner;
    }

    static int outward(int literal) {
        return (literal & 1) == 0 ? (literal >> 1) + 1 : -(literal >> 1) - 1;
    }

    @Override
    public int newVariable() {
        return outward(frozen ? cdcl.newFrozenLiteral() : cdcl.newLiteral());
    }

    @Override
    public void addClause(int[] literals, int count) {
        if (++clauses % CLAUSES_PER_CHECK == 0) Interrupts.check();
        clause = IntArrays.grow(clause, count);
        for (int i = 0; i < count; i++) clause[i] = inward(literals[i]);
        cdcl.addClause(clause, 0, count);
    }
}
