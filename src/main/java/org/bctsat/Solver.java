package org.bctsat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.bctsat.internal.solve.query.ModelSolver;
import org.bctsat.internal.solve.query.Reply;
import org.bctsat.internal.solve.questions.BeyondDomains;
import org.bctsat.internal.solve.questions.Optimisation;
import org.bctsat.model.Assumption;
import org.bctsat.model.Constraint;
import org.bctsat.model.Expression;
import org.bctsat.model.Model;
import org.bctsat.model.Solution;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Answers any number of questions about a model. Assumptions last for one call, and a call that ends at a limit leaves
 * the solver usable. Every solution has been checked against the model. Not for several threads at once.
 *
 * <p>It has its own copy of the model, and does not see a later {@link Model#add}. Use its own {@link #add} for that.
 */
public final class Solver implements AutoCloseable {
    private final Plan plan;
    private Model model;

    /** It lags behind the model until the next question after an {@link #add}. */
    private ModelSolver solver;

    private List<List<Assumption>> lemmas = List.of();
    private @Nullable Optimisation latest;
    private boolean closed;

    Solver(ModelSolver solver, Plan plan) {
        this.solver = solver;
        this.plan = plan;
        model = solver.model();
    }

    /** Adds a constraint on the model's variables, for all later questions. The built-in solvers keep what they have learnt. */
    public void add(Constraint constraint) {
        extended().add(constraint);
    }

    /** The same, for a condition. */
    public void add(Expression condition) {
        extended().add(condition);
    }

    /** One solution, if there is any. Only {@link #optimise} heeds the objective. */
    public Optional<Solution> solve(Assumption... assumptions) {
        List<Solution> found = new ArrayList<>();
        forEach(1, found::add, assumptions);
        return found.stream().findFirst();
    }

    /**
     * Empty if there is a solution under these assumptions. Otherwise some of them that have none together, in the given
     * order. They are often few, but not always the fewest: see {@link Configurator#smallestClash}.
     */
    public Optional<List<Assumption>> core(Assumption... assumptions) {
        return ask(current -> {
            if (!(current.solve(List.of(assumptions)) instanceof Reply.Refuted refuted)) return Optional.empty();
            // A solver may have used the ends of an open domain in place of some assumptions.
            List<Assumption> core = model.openDomains().isEmpty() ? refuted.core() : List.of(assumptions);
            plan.beyond(model, core).requireNoSolution();
            return Optional.of(core);
        });
    }

    /** A best solution by the model's objectives, if there is any. Without an objective, any solution. */
    public Optional<Solution> optimise(Assumption... assumptions) {
        return optimise(solution -> {}, assumptions);
    }

    /** The same. Each solution that is better than all before is handed over at once, so a time-out loses none. */
    public Optional<Solution> optimise(Consumer<Solution> improved, Assumption... assumptions) {
        return optimise(improved, bound -> {}, assumptions);
    }

    /** The same. Each better {@link #bound} is handed over too. Both listeners are called on this thread. */
    public Optional<Solution> optimise(Consumer<Solution> improved, LongConsumer bounded, Assumption... assumptions) {
        if (model.objective().isEmpty()) {
            Optional<Solution> any = solve(assumptions);
            any.ifPresent(improved);
            return any;
        }
        return ask(current -> {
            Optimisation earlier = latest;
            Optimisation run = new Optimisation(
                    model,
                    List.of(assumptions),
                    plan.gap(),
                    plan::open,
                    improved,
                    bounded,
                    plan.settings().progress());
            latest = run;
            run.run(current, earlier);
            return run.best();
        });
    }

    /**
     * What the last call of {@link #optimise} has proved about the first objective, also if it ended at a limit: no solution
     * is better than this.
     */
    public OptionalLong bound() {
        return latest == null ? OptionalLong.empty() : latest.bound();
    }

    /** Whether the last call of {@link #optimise} has proved its result, rather than stopping at a limit or a {@link Options#gap}. */
    public boolean isOptimal() {
        return latest != null && latest.isProved();
    }

    /** Hands over each solution once, as the model's {@linkplain Model#projection projection} tells them apart, and returns their number. */
    public long forEach(Consumer<Solution> action, Assumption... assumptions) {
        return forEach(Long.MAX_VALUE, action, assumptions);
    }

    /** Hands over at most {@code limit} different solutions, and returns their number. */
    public long forEach(long limit, Consumer<Solution> action, Assumption... assumptions) {
        return forEach(model.projection(), limit, action, assumptions);
    }

    /** The same, with one whole solution for each combination of values that the projection's variables can have. */
    public long forEach(
            Collection<Variable> projection, long limit, Consumer<Solution> action, Assumption... assumptions) {
        return ask(current -> {
            long found = current.forEach(projection, List.of(assumptions), limit, action);
            if (found < limit) {
                BeyondDomains beyond = plan.beyond(model, List.of(assumptions));
                if (found == 0) beyond.requireNoSolution();
                else beyond.requireNothingNew(Set.copyOf(projection), plan.counter());
            }
            return found;
        });
    }

    /** The exact number of solutions, as {@link Bctsat#count(Model)} gives it. For many counts, use a {@link Configurator}. */
    public BigInteger count(Assumption... assumptions) {
        return count(model.projection(), assumptions);
    }

    /** The same, where solutions that agree on the projection's variables count as one. */
    public BigInteger count(Collection<Variable> projection, Assumption... assumptions) {
        requireOpen();
        return plan.timed(() -> plan.count(model, projection, List.of(assumptions)));
    }

    /** Ends its threads, and removes any temporary files. */
    @Override
    public void close() {
        closed = true;
        solver.close();
    }

    /** Its answers say nothing about values beyond open domains. */
    ModelSolver withinDomains() {
        if (!model.equals(solver.model())) reopen();
        return solver;
    }

    private Model extended() {
        requireOpen();
        if (model.equals(solver.model())) model = model.copy();
        return model;
    }

    private <T> T ask(Function<ModelSolver, T> question) {
        requireOpen();
        return plan.timed(() -> question.apply(withinDomains()));
    }

    /** A new constraint may tell apart what presolve has merged, so the model is simplified again. */
    private void reopen() {
        lemmas = Stream.concat(lemmas.stream(), solver.lemmas().stream())
                .distinct()
                .toList();
        ModelSolver next = Solvers.open(model, plan.untimed(), lemmas);
        solver.close();
        solver = next;
    }

    private void requireOpen() {
        if (closed) throw new IllegalStateException("the solver has been closed");
    }
}
