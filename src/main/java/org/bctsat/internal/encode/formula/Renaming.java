package org.bctsat.internal.encode.formula;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import org.bctsat.cnf.ClauseSink;

/** Passes clauses on to another sink, with some Booleans replaced. Each of the others gets a new one when it first occurs. */
public final class Renaming extends CountingSink {
    private final Int2IntMap images = new Int2IntOpenHashMap();
    private final ClauseSink target;
    private int[] renamed = {};

    public Renaming(ClauseSink target) {
        this.target = target;
    }

    /** Unless the literal has an image already. */
    public void prefer(int literal, int image) {
        images.putIfAbsent(Math.abs(literal), Integer.signum(literal) * image);
    }

    public int image(int literal) {
        if (!images.containsKey(Math.abs(literal))) images.put(Math.abs(literal), target.newVariable());
        return Integer.signum(literal) * images.get(Math.abs(literal));
    }

    @Override
    protected void accept(int[] clause, int count) {
        renamed = IntArrays.grow(renamed, count);
        for (int i = 0; i < count; i++) renamed[i] = image(clause[i]);
        target.addClause(renamed, count);
    }
}
