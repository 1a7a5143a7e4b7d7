package org.bctsat.internal.solve.questions;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bctsat.error.LimitException;
import org.bctsat.error.UnsupportedInputException;
import org.bctsat.internal.simplify.bounds.Interval;
import org.bctsat.internal.solve.query.ModelSolver;
import org.bctsat.internal.solve.query.Reply;
import org.bctsat.internal.support.runtime.Deadline;
import org.bctsat.model.Assumption;
import org.bctsat.model.Constraint;
import org.bctsat.model.ConstraintTree;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Model;
import org.bctsat.model.Solution;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.bctsat.model.WrittenForm;
import org.jspecify.annotations.Nullable;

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
    private final List<Constraint> constraints;
    private final List<Assumption> assumptions;
    private final Function<Model, ModelSolver> solvers;
    private final Consumer<String> progress;
    /** The constraints are numbered first, and then the assumptions. These have no solution together. */
    private final BitSet kept = new BitSet();
    /** Those of the kept that may yet go. */
    private final BitSet undecided = new BitSet();

    /** Why it is not known whether some member is needed. */
    private @Nullable RuntimeException unproved;

    public MinimalClash(
            Model model,
            List<Assumption> assumptions,
            Function<Model, ModelSolver> solvers,
            Consumer<String> progress) {
        this.model = model;
        this.assumptions = assumptions;
        this.solvers = solvers;
        this.progress = progress;
        constraints = model.writtenConstraints();
        kept.set(0, constraints.size() + assumptions.size());
    }

    /** Empty if there is a solution. */
    public Optional<Members> find(Consumer<Members> smaller) {
        long start = System.nanoTime();
        if (solve(model.constraints(), assumptions).isPresent()) return Optional.empty();
        if (kept.cardinality() > FEW && model.writtenForm().isEmpty()) {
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
        if (unproved == null) return Optional.of(members(kept));
        smaller.accept(members(kept));
        throw unproved;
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

    /** Drops the run if the rest still clashes. Otherwise it may find a member of the run that is needed. */
    private boolean delete(BitSet run) {
        BitSet rest = (BitSet) kept.clone();
        rest.andNot(run);
        BitSet suspects = (BitSet) run.clone();
        try {
            Optional<Solution> solution = solve(rest);
            if (solution.isEmpty()) {
                kept.andNot(run);
                undecided.andNot(run);
                return true;
            }
            // A part of a written form has variables of its own, so its solutions say nothing about the run.
            if (model.writtenForm().isEmpty())
                run.stream().filter(item -> holds(item, solution.get())).forEach(suspects::clear);
            if (suspects.isEmpty())
                throw new IllegalStateException("a solver has missed the solution " + solution.get());
        } catch (LimitException | UnsupportedInputException e) {
            // Without the run, some variable may have lost its bounds.
            if (run.cardinality() == 1) unproved = e;
        }
        if (suspects.cardinality() == 1) undecided.andNot(suspects);
        return false;
    }

    private boolean holds(int item, Solution solution) {
        if (item < constraints.size()) return constraints.get(item).isSatisfiedBy(solution::value);
        Assumption assumption = assumptions.get(item - constraints.size());
        return assumption.values().contains(solution.value(assumption.variable()));
    }

    private Optional<Solution> solve(BitSet items) {
        Members chosen = members(items);
        WrittenForm form = model.writtenForm().orElse(null);
        if (form == null) return solve(chosen.constraints(), chosen.assumptions());
        BitSet written = items.get(0, form.listing().constraints().size());
        Stream<Expression> added = Stream.concat(
                chosen.constraints().stream().skip(written.cardinality()).map(Constraint::asExpression),
                chosen.assumptions().stream().map(assumption -> BeyondDomains.asCondition(assumption, Interval.INTS)));
        return solve(form.part(written, added.toList()), List.of());
    }

    private Optional<Solution> solve(List<Constraint> some, List<Assumption> assumed) {
        Model part = model.withoutConstraints();
        some.forEach(part::add);
        for (Assumption assumption : assumed)
            part.add(Table.builder().row(assumption.values()).allowed(), assumption.variable());
        return solve(part, assumed);
    }

    private Optional<Solution> solve(Model part, List<Assumption> assumed) {
        try (ModelSolver solver = solvers.apply(part)) {
            Optional<Solution> solution = solver.any(List.of());
            if (solution.isEmpty()) new BeyondDomains(part, assumed, solvers).requireNoSolution();
            return solution;
        }
    }

    private Members members(BitSet items) {
        int first = constraints.size();
        return new Members(
                items.get(0, first).stream().mapToObj(constraints::get).toList(),
                items.get(first, first + assumptions.size()).stream()
                        .mapToObj(assumptions::get)
                        .toList());
    }
}
