package org.bctsat.internal.solve.query;

import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Assumption;
import org.bctsat.model.Model;
import org.bctsat.model.Solution;
import org.bctsat.model.Variable;

/** Solves, lists, counts and optimises with any solver. No solution leaves here before the model has accepted it. */
public final class ModelSolver implements AutoCloseable {
    private final Model model;
    private final ProblemSolver solver;
    private final Consumer<String> progress;

    public ModelSolver(Model model, ProblemSolver solver, Consumer<String> progress) {
        this.model = model;
        this.solver = solver;
        this.progress = progress;
    }

    public Model model() {
        return model;
    }

    public Reply solve(List<Assumption> assumptions) {
        begin(List.of(), assumptions);
        return solver.solve(assumptions).finish();
    }

    /** One solution, if there is any. */
    public Optional<Solution> any(List<Assumption> assumptions) {
        return solve(assumptions) instanceof Reply.Solved solved
                ? Optional.of(solved.box().checked())
                : Optional.empty();
    }

    /** Returns how many solutions the action was given. */
    public long forEach(List<Assumption> assumptions, long limit, Consumer<Solution> action) {
        return forEach(model.variables(), assumptions, limit, action);
    }

    /** Solutions that agree on the projection count as one. */
    public long forEach(
            Collection<Variable> projection, List<Assumption> assumptions, long limit, Consumer<Solution> action) {
        List<Variable> distinct = begin(projection, assumptions);
        Job<Reply> boxes = limit == 1 ? solver.solve(assumptions) : solver.list(distinct, assumptions);
        long found = 0;
        while (found < limit && boxes.finish() instanceof Reply.Solved solved) {
            do {
                Interrupts.check();
                action.accept(solved.box().checked());
            } while (++found < limit && solved.box().advance(distinct));
        }
        return found;
    }

    public BigInteger count(Collection<Variable> projection, List<Assumption> assumptions) {
        List<Variable> distinct = begin(projection, assumptions);
        Job<Reply> boxes = solver.list(distinct, assumptions);
        BigInteger count = BigInteger.ZERO;
        while (boxes.finish() instanceof Reply.Solved solved) {
            solved.box().checked();
            count = count.add(solved.box().volume(distinct));
            progress.accept("solving: at least " + count + " solutions");
        }
        return count;
    }

    /** Until the incumbent is closed. */
    public void optimise(List<Assumption> assumptions, Incumbent incumbent) {
        begin(List.of(), assumptions);
        try {
            if (!incumbent.isClosed()) solver.optimise(assumptions, incumbent).finish();
        } catch (CancellationException interrupted) {
            incumbent.tell();
            throw interrupted;
        }
        incumbent.tell();
    }

    /** See {@link ProblemSolver#lemmas}. */
    public List<List<Assumption>> lemmas() {
        return solver.lemmas();
    }

    @Override
    public void close() {
        solver.close();
    }

    private List<Variable> begin(Collection<Variable> projection, List<Assumption> assumptions) {
        projection.forEach(model::requireOwn);
        for (Assumption assumption : assumptions) model.requireOwn(assumption.variable());
        progress.accept("solving");
        return projection.stream().distinct().toList();
    }
}
