package org.bctsat.internal.solve.questions;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.ToIntFunction;
import org.bctsat.internal.solve.query.Incumbent;
import org.bctsat.internal.solve.query.ModelSolver;
import org.bctsat.model.Assumption;
import org.bctsat.model.Model;
import org.bctsat.model.Objective;
import org.bctsat.model.Solution;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/** One run of optimisation: each objective in turn, with those before it held at what they have reached. */
public final class Optimisation {
    private final Model model;
    private final double gap;
    private final Function<Model, ModelSolver> solvers;
    private final Consumer<String> progress;
    private final List<Assumption> assumptions;
    private final Consumer<Solution> improved;
    private final LongConsumer bounded;
    private @Nullable Solution best;
    private OptionalLong bound = OptionalLong.empty();
    private boolean proved;

    /** The function opens a solver for each objective after the first. */
    public Optimisation(
            Model model,
            List<Assumption> assumptions,
            double gap,
            Function<Model, ModelSolver> solvers,
            Consumer<Solution> improved,
            LongConsumer bounded,
            Consumer<String> progress) {
        this.model = model;
        this.gap = gap;
        this.solvers = solvers;
        this.progress = progress;
        this.assumptions = assumptions;
        this.improved = improved;
        this.bounded = bounded;
    }

    public Optional<Solution> best() {
        return Optional.ofNullable(best);
    }

    /** On the first objective. */
    public OptionalLong bound() {
        return bound;
    }

    /** Whether it has run to its end, and no gap is left. */
    public boolean isProved() {
        return proved;
    }

    /** Starts from the best solution and the bound of any earlier run. That must have had the same objectives, and no more constraints. */
    public void run(ModelSolver solver, @Nullable Optimisation earlier) {
        Objective objective = model.objective().orElseThrow();
        // A bound that was proved within open domains is held back until it is known to hold beyond them.
        boolean isOpen = !model.openDomains().isEmpty();
        Incumbent first = new Incumbent(objective, gap, this::improve, isOpen ? within -> {} : this::raise);
        if (earlier != null && assumptions.containsAll(earlier.assumptions))
            earlier.bound.ifPresent(known -> first.raiseBound(objective.maximises() ? -known : known));
        if (model.start().size() == model.variables().size())
            offerIfValid(variable -> requireNonNull(model.start().get(variable)), first);
        if (earlier != null && earlier.best != null) offerIfValid(earlier.best::value, first);
        close(first, solver);
        if (isOpen && best != null) raise(objective.maximises() ? -first.bound() : first.bound());
        boolean exact = first.bound() == first.cost();
        for (int rank = 1; best != null && rank < model.objectives().size(); rank++) exact &= refine(best, rank);
        proved = exact;
    }

    /** True if the result is proved. */
    private boolean refine(Solution reached, int rank) {
        Model stage = model.withoutConstraints();
        model.constraints().forEach(stage::add);
        for (int i = 0; i < rank; i++) {
            Objective settled = model.objectives().get(i);
            long value = reached.costs().get(i);
            stage.add(
                    settled.maximises()
                            ? settled.expression().ge(value)
                            : settled.expression().le(value));
        }
        // The later ones come along, since a solution must give each a value.
        model.objectives().stream().skip(rank).forEach(stage::thenOptimise);
        Consumer<Solution> better = solution -> {
            Solution own = solutionOf(model, solution::value);
            if (!own.costs().equals(reached.costs())) improve(own);
        };
        Incumbent incumbent = new Incumbent(model.objectives().get(rank), gap, better, ignored -> {});
        incumbent.offer(solutionOf(stage, reached::value));
        try (ModelSolver solver = solvers.apply(stage)) {
            close(incumbent, solver);
        }
        return incumbent.bound() == incumbent.cost();
    }

    private void close(Incumbent incumbent, ModelSolver solver) {
        solver.optimise(assumptions, incumbent);
        BeyondDomains beyond = new BeyondDomains(solver.model(), assumptions, solvers);
        Objective objective = solver.model().objective().orElseThrow();
        if (incumbent.best().isEmpty()) beyond.requireNoSolution();
        else beyond.requireNoSolution(objective.beats(objective.maximises() ? -incumbent.bound() : incumbent.bound()));
    }

    private void offerIfValid(ToIntFunction<Variable> values, Incumbent incumbent) {
        if (model.firstViolated(values).isEmpty()
                && model.objectives().stream()
                        .allMatch(objective ->
                                objective.expression().evaluate(values).isPresent())
                && assumptions.stream()
                        .allMatch(assumption -> assumption.values().contains(values.applyAsInt(assumption.variable()))))
            incumbent.offer(solutionOf(model, values));
    }

    private void improve(Solution solution) {
        best = solution;
        report();
        improved.accept(solution);
    }

    private void raise(long value) {
        bound = OptionalLong.of(value);
        report();
        bounded.accept(value);
    }

    private void report() {
        String cost =
                best == null ? "no solution yet" : "cost " + best.amounts().get(0);
        progress.accept("solving: " + cost
                + (bound.isEmpty() ? "" : ", bound " + model.objectives().get(0).amount(bound.getAsLong())));
    }

    private static Solution solutionOf(Model owner, ToIntFunction<Variable> values) {
        return new Solution(owner, owner.variables().stream().mapToInt(values).toArray());
    }
}
