package org.bctsat.internal.solve.questions;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.bctsat.error.LimitException;
import org.bctsat.error.UnsupportedInputException;
import org.bctsat.internal.solve.query.ModelSolver;
import org.bctsat.internal.solve.query.Reply;
import org.bctsat.internal.support.runtime.Deadline;
import org.bctsat.model.Assumption;
import org.bctsat.model.Constraint;
import org.bctsat.model.ConstraintTree;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Solution;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;

/**
 * Shrinks a model that has no solution until each of its constraints and assumptions is needed. A solver's core over
 * selectors makes the first cut, if it comes soon. After that it tries to delete a run of them, and doubles the run after a
 * success and halves it after a failure, so k among n take about k log(n / k) calls. Each of those solves a model of its
 * own, in which presolve and the propagators have the strength that a selector would take away.
 */
public final class MinimalClash {
    /** Constraints and assumptions that have no solution together. */
    public record Members(List<Constraint> constraints, List<Assumption> assumptions) {}

    /** Deleting among so few takes no longer than a core would. */
    private static final int FEW = 32;
    /** The core may take this many times as long as the whole model, which is less than deleting would take. */
    private static final int PATIENCE = 4;
    /** Covers loading the classes of a solver that the whole model did not need. */
    private static final Duration LEAST_PATIENCE = Duration.ofSeconds(1);

    private final Model model;
    private final List<Assumption> assumptions;
    private final Function<Model, ModelSolver> solvers;
    private final Consumer<String> progress;
    /** The constraints are numbered first, and then the assumptions. These have no solution together. */
    private final BitSet kept = new BitSet();
    /** Those of the kept that may yet go. */
    private final BitSet undecided = new BitSet();

    public MinimalClash(
            Model model,
            List<Assumption> assumptions,
            Function<Model, ModelSolver> solvers,
            Consumer<String> progress) {
        this.model = model;
        this.assumptions = assumptions;
        this.solvers = solvers;
        this.progress = progress;
        kept.set(0, model.constraints().size() + assumptions.size());
    }

    /** Empty if there is a solution. */
    public Optional<Members> find(Consumer<Members> smaller) {
        long start = System.nanoTime();
        if (solve(kept).isPresent()) return Optional.empty();
        if (kept.cardinality() > FEW) {
            Duration patience = LEAST_PATIENCE.plusNanos(PATIENCE * (System.nanoTime() - start));
            Optional<BitSet> core = Deadline.after(patience).call(this::core).filter(some -> !some.equals(kept));
            core.ifPresent(kept::and);
            core.map(this::members).ifPresent(smaller);
        }
        undecided.or(kept);
        for (int length = (kept.cardinality() + 1) / 2; !undecided.isEmpty(); ) {
            progress.accept("explaining: at most " + kept.cardinality() + " clash");
            BitSet run = new BitSet();
            undecided.stream().limit(length).forEach(run::set);
            length = run.cardinality();
            if (delete(run)) {
                smaller.accept(members(kept));
                length *= 2;
            } else {
                length = Math.max(1, length / 2);
            }
        }
        return Optional.of(members(kept));
    }

    /** What a solver's refutation uses, when each constraint holds only if a selector is assumed. */
    private BitSet core() {
        progress.accept("explaining");
        Model guarded = model.withoutConstraints();
        List<Assumption> asked = new ArrayList<>();
        BitSet core = new BitSet();
        for (Constraint constraint : model.constraints()) {
            Variable selector = guarded.newUnnamed(Domain.range(0, 1));
            if (constraint.relation() instanceof ConstraintTree) {
                // A tree cannot be part of an expression.
                guarded.add(constraint);
                core.set(asked.size());
            } else {
                guarded.add(selector.implies(constraint.asExpression()));
            }
            asked.add(selector.is(1));
        }
        asked.addAll(assumptions);
        try (ModelSolver solver = solvers.apply(guarded)) {
            List<Assumption> refuted = ((Reply.Refuted) solver.solve(asked)).core();
            new BeyondDomains(guarded, refuted, solvers).requireNoSolution();
            Set<Assumption> used = Set.copyOf(refuted);
            for (int item = 0; item < asked.size(); item++) {
                if (used.contains(asked.get(item))) core.set(item);
            }
            return core;
        } catch (LimitException | UnsupportedInputException beyondThisSolver) {
            return kept;
        }
    }

    private boolean delete(BitSet run) {
        BitSet rest = (BitSet) kept.clone();
        rest.andNot(run);
        Optional<Solution> solution = solve(rest);
        if (solution.isEmpty()) {
            kept.andNot(run);
            undecided.andNot(run);
            return true;
        }
        // A solution that violates only one shows that this one is needed.
        int[] violated = run.stream()
                .filter(item -> !holds(item, solution.get()))
                .limit(2)
                .toArray();
        if (violated.length == 0) throw new IllegalStateException("a solver has missed the solution " + solution.get());
        if (violated.length == 1) undecided.clear(violated[0]);
        return false;
    }

    private boolean holds(int item, Solution solution) {
        int constraints = model.constraints().size();
        if (item < constraints) return model.constraints().get(item).isSatisfiedBy(solution::value);
        Assumption assumption = assumptions.get(item - constraints);
        return assumption.values().contains(solution.value(assumption.variable()));
    }

    private Optional<Solution> solve(BitSet items) {
        Members chosen = members(items);
        Model part = model.withoutConstraints();
        chosen.constraints().forEach(part::add);
        for (Assumption assumption : chosen.assumptions())
            part.add(Table.builder().row(assumption.values()).allowed(), assumption.variable());
        try (ModelSolver solver = solvers.apply(part)) {
            Optional<Solution> solution = solver.any(List.of());
            if (solution.isEmpty()) new BeyondDomains(part, chosen.assumptions(), solvers).requireNoSolution();
            return solution;
        }
    }

    private Members members(BitSet items) {
        int constraints = model.constraints().size();
        return new Members(
                items.get(0, constraints).stream()
                        .mapToObj(model.constraints()::get)
                        .toList(),
                items.get(constraints, constraints + assumptions.size()).stream()
                        .mapToObj(assumptions::get)
                        .toList());
    }
}
