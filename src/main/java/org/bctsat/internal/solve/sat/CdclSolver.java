package org.bctsat.internal.solve.sat;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.bctsat.internal.encode.formula.Assignment;
import org.bctsat.internal.encode.formula.Formula;
import org.bctsat.internal.encode.formula.Proof;
import org.bctsat.internal.solve.cdcl.Cdcl;
import org.bctsat.internal.solve.cdcl.Literals;
import org.bctsat.internal.solve.cdcl.SearchOutcome;
import org.bctsat.internal.solve.query.Budgets;
import org.bctsat.internal.support.literal.LiteralCodes;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.internal.support.tuning.Tuning;

/** The built-in SAT solver, on DIMACS literals. */
public final class CdclSolver implements SatSolver {
    private final Cdcl cdcl;
    private final Consumer<String> progress;
    private int[] clause = {};

    public CdclSolver(Formula formula, Tuning tuning, Consumer<String> progress) {
        cdcl = new Cdcl(tuning);
        this.progress = progress;
        formula.emit(this);
    }

    /** See {@link Cdcl#prove}. */
    public void prove(Proof proof) {
        cdcl.prove(proof);
    }

    @Override
    public int newVariable() {
        return cdcl.newLiteral() >> 1;
    }

    @Override
    public void addClause(int[] literals, int count) {
        cdcl.addClause(inward(literals, count), 0, count);
    }

    @Override
    public Optional<Assignment> solve(int[] assumptions) {
        cdcl.assume(inward(assumptions, assumptions.length), assumptions.length);
        while (true) {
            Interrupts.check();
            SearchOutcome outcome = cdcl.solve(cdcl.work() + Budgets.TURN, Long.MAX_VALUE);
            if (outcome == SearchOutcome.SOLVED) return Optional.of(new Assignment(cdcl.model()));
            if (outcome == SearchOutcome.REFUTED) return Optional.empty();
            progress.accept("solving: " + cdcl.conflicts() + " conflicts");
        }
    }

    @Override
    public int[] core(int[] assumptions) {
        return IntStream.of(cdcl.core())
                .map(literal -> LiteralCodes.toDimacs(literal - Literals.FIRST))
                .toArray();
    }

    @Override
    public void close() {}

    private int[] inward(int[] literals, int count) {
        clause = IntArrays.grow(clause, count);
        for (int i = 0; i < count; i++) clause[i] = Literals.FIRST + LiteralCodes.of(literals[i]);
        return clause;
    }
}
