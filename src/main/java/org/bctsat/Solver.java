package org.bctsat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.bctsat.model.Assumption;
import org.bctsat.model.Solution;
import org.bctsat.sat.ModelSolver;

/**
 * Answers any number of questions about a compiled model. Assumptions last for one call, and a call that ends at a
 * limit leaves the solver usable. Every solution has been checked against the model. Not for several threads at once.
 */
public final class Solver implements AutoCloseable {
    private final ModelSolver solver;
    private final Plan plan;
    private boolean closed;

    Solver(ModelSolver solver, Plan plan) {
        this.solver = solver;
        this.plan = plan;
    }

    /** One solution, if there is any. */
    public Optional<Solution> solve(Assumption... assumptions) {
        List<Solution> found = new ArrayList<>();
        forEach(1, found::add, assumptions);
        return found.stream().findFirst();
    }

    /** Hands over each solution once, and returns their number. */
    public long forEach(Consumer<Solution> action, Assumption... assumptions) {
        return forEach(Long.MAX_VALUE, action, assumptions);
    }

    /** Hands over at most {@code limit} different solutions, and returns their number. */
    public long forEach(long limit, Consumer<Solution> action, Assumption... assumptions) {
        return ask(() -> solver.forEach(List.of(assumptions), limit, action));
    }

    /** The number of solutions. It takes a SAT call for each, except that unconstrained variables are multiplied in. */
    public BigInteger count(Assumption... assumptions) {
        return ask(() -> solver.count(List.of(assumptions)));
    }

    /** Removes any temporary files. */
    @Override
    public void close() {
        closed = true;
        solver.close();
    }

    private <T> T ask(Supplier<T> question) {
        if (closed) throw new IllegalStateException("the solver has been closed");
        return plan.timed(question);
    }
}
