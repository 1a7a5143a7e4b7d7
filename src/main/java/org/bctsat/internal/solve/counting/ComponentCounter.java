package org.bctsat.internal.solve.counting;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.bctsat.internal.solve.dnnf.Dnnf;
import org.bctsat.internal.solve.dnnf.DnnfBuilder;
import org.bctsat.internal.solve.dnnf.NodeCounts;
import org.bctsat.internal.solve.query.ModelSolver;
import org.bctsat.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * Counts or compiles one component. A sweep costs as much as the component is wide, a search as much as it has distinct
 * subproblems, and a solver as much as it has solutions. None of that is known beforehand, so they take turns with
 * growing allowances of work. A unit of work is one step of an inner loop.
 */
final class ComponentCounter implements AutoCloseable {
    /** About a millisecond. */
    static final long FIRST_WORK = 1 << 18;
    /** About a second. Opening a solver takes that long on a large model, so it sits out the turns up to here. */
    static final long WORK_WITHOUT_SOLVER = 1 << 28;

    /** A sweep and a solver start afresh in each turn, which at this rate wastes a third. */
    private static final int GROWTH = 4;
    /** What a cell of a level costs. Most sweeps that fail do so in their first levels, and spend far less. */
    private static final int WORK_PER_CELL = 4;
    /** The solver gets the smaller share: about ten thousand solutions for each second that the others have. */
    private static final int WORK_PER_SOLUTION = 1 << 16;

    private final Component component;
    private final ScopedDiagrams lowering;
    private final CountingLimits limits;
    private final Function<Model, ModelSolver> solvers;
    private final Consumer<String> progress;
    private @Nullable ComponentSearch search;
    private @Nullable ModelSolver solver;

    ComponentCounter(
            Component component,
            ScopedDiagrams lowering,
            CountingLimits limits,
            Function<Model, ModelSolver> solvers,
            Consumer<String> progress) {
        this.component = component;
        this.lowering = lowering;
        this.limits = limits;
        this.solvers = solvers;
        this.progress = progress;
    }

    /** Empty only at the limit of work. */
    Optional<BigInteger> count() {
        return take(
                Sweep::count,
                dnnf -> new NodeCounts(dnnf, Map.of()).total(),
                solutions -> listing().count(solutions),
                Long.MAX_VALUE);
    }

    Optional<Dnnf> compile() {
        return take(
                (sweep, cells) -> sweep.compile(cells, limits.edges()),
                dnnf -> dnnf,
                solutions -> listing().compile(solutions),
                limits.solutions(component.counted().size()));
    }

    @Override
    public void close() {
        if (solver != null) solver.close();
    }

    private <R> Optional<R> take(
            BiFunction<Sweep, Long, Optional<R>> sweeping,
            Function<Dnnf, R> fromDnnf,
            LongFunction<Optional<R>> listing,
            long mostSolutions) {
        progress.accept("counting");
        List<ScopedDiagram> diagrams = lowering.of(component).orElse(null);
        if (diagrams != null && diagrams.stream().anyMatch(ScopedDiagram::isEmpty))
            return Optional.of(fromDnnf.apply(DnnfBuilder.empty()));
        Sweep sweep = diagrams == null ? null : new Sweep(component, diagrams, progress);
        for (long work = FIRST_WORK; work <= limits.work(); work *= GROWTH) {
            Optional<R> result = Optional.empty();
            if (sweep != null) {
                long cells = work / WORK_PER_CELL / component.originals().size();
                result = sweeping.apply(sweep, Math.min(cells, limits.levelCells()));
                if (cells >= limits.levelCells()) sweep = null;
            }
            if (result.isEmpty() && diagrams != null) {
                result = advanceSearch(diagrams, work).map(fromDnnf);
                if (search == null) diagrams = null;
            }
            if (result.isPresent()) return result;
            if (work <= WORK_WITHOUT_SOLVER) continue;
            boolean last = sweep == null && diagrams == null;
            result = listing.apply(last ? mostSolutions : Math.min(work / WORK_PER_SOLUTION, mostSolutions));
            if (result.isPresent() || last) return result;
        }
        return Optional.empty();
    }

    /** Drops the search once it is too large. */
    private Optional<Dnnf> advanceSearch(List<ScopedDiagram> diagrams, long work) {
        if (search == null) search = new ComponentSearch(component, diagrams, lowering::propagators);
        progress.accept("counting: " + search.subproblems() + " subproblems");
        Optional<Dnnf> dnnf = search.advance(work, limits.searchCells());
        if (search.cells() > limits.searchCells()) search = null;
        return dnnf;
    }

    private SolutionList listing() {
        if (solver == null) solver = solvers.apply(component.model());
        return new SolutionList(solver, List.copyOf(component.counted().keySet()), component::standsFor);
    }
}
