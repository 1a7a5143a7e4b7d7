package org.bctsat.internal.solve.engine;

import it.unimi.dsi.fastutil.ints.IntArrays;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.internal.solve.cdcl.Cdcl;
import org.bctsat.internal.support.literal.LiteralCodes;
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

    @Override
    public int newVariable() {
        return LiteralCodes.toDimacs(frozen ? cdcl.newFrozenLiteral() : cdcl.newLiteral());
    }

    @Override
    public void addClause(int[] literals, int count) {
        if (++clauses % CLAUSES_PER_CHECK == 0) Interrupts.check();
        clause = IntArrays.grow(clause, count);
        for (int i = 0; i < count; i++) clause[i] = LiteralCodes.of(literals[i]);
        cdcl.addClause(clause, 0, count);
    }
}
