package org.bctsat.internal.solve.counting;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.encode.formula.Product;
import org.bctsat.internal.solve.dnnf.Dnnf;
import org.bctsat.internal.solve.dnnf.DnnfBuilder;
import org.bctsat.internal.solve.query.ModelSolver;
import org.bctsat.model.Assumption;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;

/** Counts or compiles each of a model's independent parts, and multiplies or joins the results. */
public final class Counter {
    /** More than any run gets through, with room to grow without overflowing. */
    private static final long UNLIMITED_WORK = 1L << 58;

    private final Settings settings;
    private final Function<Model, ModelSolver> solvers;
    private final ScopedDiagrams lowering = new ScopedDiagrams();

    /** The function opens a solver on a model. */
    public Counter(Settings settings, Function<Model, ModelSolver> solvers) {
        this.settings = settings;
        this.solvers = solvers;
    }

    /** How many combinations of values the counted variables have in the solutions. */
    public BigInteger count(Model model, Set<Variable> counted, List<Assumption> assumptions) {
        ModelParts parts = ModelParts.of(model, counted, assumptions, settings, limits(UNLIMITED_WORK))
                .orElse(null);
        if (parts == null) return BigInteger.ZERO;
        List<BigInteger> counts = solveAll(
                        parts.components(), ComponentCounter::count, BigInteger.ZERO::equals, UNLIMITED_WORK)
                .orElseThrow();
        Product product = new Product();
        counts.forEach(product::times);
        parts.free().values().forEach(values -> product.times(values.size()));
        for (ModelParts.Mixed part : parts.mixed()) {
            if (product.isZero()) break;
            try (ModelSolver solver = solvers.apply(part.within(model))) {
                product.times(solver.count(part.among(counted), List.of()));
            }
        }
        return product.value();
    }

    /** Those combinations as a DNNF. Empty if it would be larger than the settings allow. */
    public Optional<Dnnf> compile(Model model, Set<Variable> counted, List<Assumption> assumptions) {
        return compile(model, counted, assumptions, limits(UNLIMITED_WORK));
    }

    /** The same, but it opens no solver, and gives up where a part takes more than a second or so. */
    public Optional<Dnnf> compileIfQuick(Model model) {
        return compile(model, Set.copyOf(model.variables()), List.of(), limits(ComponentCounter.WORK_WITHOUT_SOLVER));
    }

    private Optional<Dnnf> compile(
            Model model, Set<Variable> counted, List<Assumption> assumptions, CountingLimits limits) {
        ModelParts parts =
                ModelParts.of(model, counted, assumptions, settings, limits).orElse(null);
        if (parts == null) return Optional.of(DnnfBuilder.empty());
        if (limits.work() <= ComponentCounter.WORK_WITHOUT_SOLVER
                && !parts.mixed().isEmpty()) return Optional.empty();
        List<Dnnf> compiled = solveAll(parts.components(), ComponentCounter::compile, Dnnf::isEmpty, limits.work())
                .orElse(null);
        if (compiled == null) return Optional.empty();
        DnnfBuilder builder = new DnnfBuilder();
        IntArrayList conjuncts = new IntArrayList();
        for (Dnnf dnnf : compiled) conjuncts.add(builder.include(dnnf));
        parts.free().forEach((variable, values) -> conjuncts.add(builder.leaf(variable, values)));
        for (ModelParts.Mixed part : parts.mixed()) {
            if (conjuncts.contains(DnnfBuilder.FALSE)) break;
            Optional<Dnnf> listed = list(part.within(model), part.among(counted), limits);
            if (listed.isEmpty()) return listed;
            conjuncts.add(builder.include(listed.get()));
        }
        return Optional.of(builder.build(builder.and(conjuncts)));
    }

    private Optional<Dnnf> list(Model part, List<Variable> projection, CountingLimits limits) {
        try (ModelSolver solver = solvers.apply(part)) {
            return new SolutionList(solver, projection, (variable, value) -> new Dnnf.Leaf(variable, Domain.of(value)))
                    .compile(limits.solutions(projection.size()));
        }
    }

    /**
     * A result for each component; empty if one is beyond the limits. One without a solution settles the matter, so that is
     * looked for before any takes long, and its result then stands alone.
     */
    private <R> Optional<List<R>> solveAll(
            List<Component> components,
            Function<ComponentCounter, Optional<R>> method,
            Predicate<R> isZero,
            long mostWork) {
        List<R> results = new ArrayList<>();
        List<Component> open = components;
        for (long work :
                new long[] {ComponentCounter.FIRST_WORK, ComponentCounter.WORK_WITHOUT_SOLVER, UNLIMITED_WORK}) {
            if (work > mostWork || (work < mostWork && open.size() == 1)) continue;
            if (work == UNLIMITED_WORK) open = unsatisfiableIfAny(open);
            List<Component> harder = new ArrayList<>();
            for (Component component : open) {
                try (ComponentCounter counter =
                        new ComponentCounter(component, lowering, limits(work), solvers, settings.progress())) {
                    Optional<R> result = method.apply(counter);
                    if (result.filter(isZero).isPresent()) return result.map(List::of);
                    if (result.isEmpty() && work == mostWork) return Optional.empty();
                    result.ifPresentOrElse(results::add, () -> harder.add(component));
                }
            }
            open = harder;
        }
        return Optional.of(results);
    }

    /** The first is about to be solved anyway. */
    private List<Component> unsatisfiableIfAny(List<Component> components) {
        for (Component component : components.subList(Math.min(1, components.size()), components.size())) {
            try (ModelSolver solver = solvers.apply(component.model())) {
                if (solver.forEach(List.of(), 1, solution -> {}) == 0) return List.of(component);
            }
        }
        return components;
    }

    private CountingLimits limits(long work) {
        return new CountingLimits(settings.maxNodes(), work);
    }
}
