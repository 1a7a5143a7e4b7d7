package org.bctsat.internal.format.dimacs;

import java.util.stream.IntStream;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.cnf.CnfSize;
import org.bctsat.internal.encode.formula.Formula;

/** A formula, and then a unit clause for each of some literals. Their Booleans may be new. */
record WithUnits(Formula whole, int[] units) implements Formula {
    @Override
    public CnfSize size() {
        return whole.size().plus(new CnfSize(newVariables(), units.length, units.length));
    }

    @Override
    public void emit(ClauseSink sink) {
        whole.emit(sink);
        for (int i = newVariables(); i > 0; i--) sink.newVariable();
        for (int literal : units) sink.addClause(literal);
    }

    private int newVariables() {
        int highest = IntStream.of(units).map(Math::abs).max().orElse(0);
        return Math.toIntExact(Math.max(0, highest - whole.size().variables()));
    }
}
