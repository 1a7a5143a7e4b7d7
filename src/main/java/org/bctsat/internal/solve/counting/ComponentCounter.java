package org.bctsat.internal.solve.counting;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.encode.formula.Product;
import org.bctsat.internal.solve.dnnf.Dnnf;
import org.bctsat.internal.solve.dnnf.DnnfBuilder;
import org.bctsat.internal.solve.dnnf.NodeCounts;
import org.bctsat.internal.solve.query.ModelSolver;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;
import org.jspecify.annotations.Nullable;

/**
 * Counts or compiles one component. A sweep costs as much as the component is wide, a search as much as it has distinct
 * subproblems, and listing as much as it has solutions. None of that is known beforehand, so they take turns with
 * growing allowances of work. A unit of work is one step of an inner loop.
 */
final class ComponentCounter implements AutoCloseable {
    /** A sweep and a listing start afresh in each turn, which at this rate wastes a third. */
    private static final int GROWTH = 4;

    /** What a cell of a level costs. Most sweeps that fail do so in their first levels, and spend far less. */
    private static final int WORK_PER_CELL = 4;

    private final Component component;
    private final Counter owner;
    private final Settings settings;
    private final CountingLimits limits;
    private final long mostWork;
    // Each method is dropped when it reaches its limit of memory.
    private @Nullable Sweep sweep;
    private @Nullable ComponentSearch search;
    private boolean maySearch;
    /** How many solutions a listing would at least have to go through, as far as the search has seen. */
    private double leastListed;

    private @Nullable ModelSolver solver;

    ComponentCounter(Component component, Counter owner, Settings settings, long mostWork) {
        this.component = component;
        this.owner = owner;
        this.settings = settings;
        this.mostWork = mostWork;
        limits = new CountingLimits(settings.maxNodes());
        List<ScopedDiagram> diagrams = component.diagrams();
        maySearch = diagrams != null && settings.tuning().get(Tunables.COUNT_SEARCH);
        if (diagrams != null && settings.tuning().get(Tunables.COUNT_SWEEP))
            sweep = new Sweep(component, settings.progress());
    }

    /** Empty if the work runs out, or if it can be neither compiled nor listed. */
    Optional<BigInteger> count() {
        return takeTurns(
                Sweep::count, dnnf -> new NodeCounts(dnnf, Map.of()).total(), this::countByListing, Long.MAX_VALUE);
    }

    /** The same. */
    Optional<Dnnf> compile() {
        return takeTurns(
                (own, cells) -> own.compile(cells, limits.edges()),
                dnnf -> dnnf,
                this::compileByListing,
                limits.solutions(component.counted().size()));
    }

    @Override
    public void close() {
        if (solver != null) solver.close();
    }

    private <R> Optional<R> takeTurns(
            BiFunction<Sweep, Long, Optional<R>> sweeping,
            Function<Dnnf, R> fromDnnf,
            LongFunction<Optional<R>> listing,
            long mostSolutions) {
        settings.progress().accept("counting");
        Tuning tuning = settings.tuning();
        for (long work = tuning.get(Tunables.COUNT_FIRST_WORK); ; work = Math.min(mostWork, work * GROWTH)) {
            Optional<R> result = Optional.empty();
            if (sweep != null) {
                long cells = work / WORK_PER_CELL / component.originals().size();
                result = sweeping.apply(sweep, Math.min(cells, limits.levelCells()));
                if (cells >= limits.levelCells()) sweep = null;
            }
            if (result.isEmpty() && maySearch) result = advanceSearch(work).map(fromDnnf);
            if (result.isEmpty() && work > tuning.get(Tunables.COUNT_QUICK_WORK)) {
                boolean isLast = sweep == null && !maySearch;
                boolean canEnd = leastListed < Math.min(mostSolutions, tuning.get(Tunables.COUNT_MOST_LISTED));
                long share = Math.min(mostSolutions, 1 + work / tuning.get(Tunables.COUNT_WORK_PER_SOLUTION));
                result = listing.apply(isLast && canEnd ? mostSolutions : share);
                if (isLast) return result;
            }
            if (result.isPresent() || work >= mostWork) return result;
        }
    }

    private Optional<Dnnf> advanceSearch(long work) {
        if (search == null) search = new ComponentSearch(component, owner::propagators, settings.tuning());
        settings.progress().accept("counting: " + search.subproblems() + " subproblems");
        Optional<Dnnf> dnnf = search.advance(work, limits.searchCells());
        if (dnnf.isEmpty() && search.cells() > limits.searchCells()) {
            leastListed = search.mostSolutionsOfASubproblem();
            search = null;
            maySearch = false;
        }
        return dnnf;
    }

    /** Empty if there are at least so many solutions. */
    private Optional<BigInteger> countByListing(long tooMany) {
        // The solver can count many solutions in one step, but knows nothing of classes.
        if (tooMany == Long.MAX_VALUE && component.classes().isEmpty())
            return Optional.of(solver().count(component.counted(), List.of()));
        BigInteger[] count = {BigInteger.ZERO};
        long found = solver().forEach(component.counted(), List.of(), tooMany, solution -> {
            Product members = new Product();
            component
                    .leaves(solution)
                    .forEach(leaf -> members.times(leaf.values().size()));
            count[0] = count[0].add(members.value());
        });
        return found < tooMany ? Optional.of(count[0]) : Optional.empty();
    }

    /** The same. */
    private Optional<Dnnf> compileByListing(long tooMany) {
        DnnfBuilder builder = new DnnfBuilder();
        IntArrayList solutions = new IntArrayList();
        long found = solver().forEach(component.counted(), List.of(), tooMany, solution -> {
            IntStream leaves = component.leaves(solution).mapToInt(builder::leaf);
            solutions.add(builder.and(IntArrayList.toList(leaves)));
        });
        return found < tooMany ? Optional.of(builder.build(builder.or(solutions))) : Optional.empty();
    }

    private ModelSolver solver() {
        if (solver == null) solver = owner.solver(component);
        return solver;
    }
}
