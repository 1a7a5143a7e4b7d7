package org.bctsat.internal.solve.sat;

import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.bctsat.internal.encode.formula.Assignment;
import org.bctsat.internal.encode.formula.Formula;
import org.bctsat.internal.support.runtime.Interrupts;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.minisat.core.ICDCL;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.ISolverService;
import org.sat4j.specs.IVecInt;
import org.sat4j.specs.SearchListenerAdapter;
import org.sat4j.specs.TimeoutException;

/** Sat4j, in this process. */
public final class Sat4jSolver implements SatSolver {
    private final ISolver solver = SolverFactory.newDefault();
    private final Sat4jSink sink = new Sat4jSink(solver);
    private final Consumer<String> progress;

    public Sat4jSolver(Formula formula, OptionalLong seed, Consumer<String> progress) {
        this.progress = progress;
        solver.setSearchListener(new Watcher());
        seed.ifPresent(value -> ((ICDCL<?>) solver).getOrder().setPhaseSelectionStrategy(new SeededPhases(value)));
        formula.emit(sink);
    }

    @Override
    public int newVariable() {
        return sink.newVariable();
    }

    @Override
    public void addClause(int[] literals, int count) {
        sink.addClause(literals, count);
    }

    @Override
    public Optional<Assignment> solve(int[] assumptions) {
        if (sink.contradiction().isPresent() || !isSatisfiable(assumptions)) return Optional.empty();
        BitSet trueVariables = new BitSet();
        for (int literal : solver.model()) {
            if (literal > 0) trueVariables.set(literal);
        }
        return Optional.of(new Assignment(trueVariables));
    }

    @Override
    public int[] core(int[] assumptions) {
        // Sat4j has no explanation where the clauses fail by themselves.
        IVecInt failed = sink.contradiction().isPresent() ? null : solver.unsatExplanation();
        return failed == null
                ? new int[0]
                : IntStream.range(0, failed.size()).map(failed::get).toArray();
    }

    /** Ends Sat4j's timer thread, which would otherwise keep the solver in memory. */
    @Override
    public void close() {
        solver.expireTimeout();
    }

    private boolean isSatisfiable(int[] assumptions) {
        while (true) {
            Interrupts.check();

            try {
                // "true" shares one timer thread among the calls; starting one for each would dominate a count.
                return solver.isSatisfiable(new VecInt(assumptions), true);
            } catch (TimeoutException interruptedOrAfterWeeks) {
                progress.accept("solving");
            }
        }
    }

    /** Sat4j ignores interrupts. Expiring it from inside its own loop has none of the races of another thread. */
    @SuppressWarnings("serial") // Sat4j's listeners are serializable; this one is never serialized.
    private final class Watcher extends SearchListenerAdapter<ISolverService> {
        @Override
        public void beginLoop() {
            if (Thread.currentThread().isInterrupted()) solver.expireTimeout();
        }

        @Override
        public void restarting() {
            progress.accept("solving: " + ((ICDCL<?>) solver).getStats().getConflicts() + " conflicts");
        }
    }
}
