package org.bctsat.internal.solve.counting;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.bctsat.error.LimitException;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.encode.formula.Product;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.solve.dnnf.Dnnf;
import org.bctsat.internal.solve.dnnf.DnnfBuilder;
import org.bctsat.internal.solve.propagation.PropagatorChoice;
import org.bctsat.internal.solve.propagation.PropagatorFactory;
import org.bctsat.internal.solve.query.ModelSolver;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;
import org.bctsat.model.Assumption;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;

/** Counts or compiles each of a model's independent parts, and multiplies or joins the results. */
public final class Counter {
    /** More than any run gets through, with room to grow without overflowing. */
    private static final long UNLIMITED_WORK = 1L << 58;

    private final Settings settings;
    private final Function<Model, ModelSolver> solvers;
    private final Map<Diagram, PropagatorFactory> factories = new HashMap<>();

    /** The function opens a solver on a model. */
    public Counter(Settings settings, Function<Model, ModelSolver> solvers) {
        this.settings = settings;
        this.solvers = solvers;
    }

    /**
     * How many combinations of values the counted variables have in the solutions.
     *
     * @throws LimitException if they can be neither compiled nor listed
     */
    public BigInteger count(Model model, Set<Variable> counted, List<Assumption> assumptions) {
        ModelParts parts = parts(model, counted, assumptions, UNLIMITED_WORK).orElse(null);
        if (parts == null) return BigInteger.ZERO;
        Product product = new Product();
        solveAll(parts.components(), ComponentCounter::count, BigInteger.ZERO::equals, UNLIMITED_WORK)
                .orElseThrow(() -> tooLarge(settings.maxNodes()))
                .forEach(product::times);
        parts.free().forEach(leaf -> product.times(leaf.values().size()));
        return product.value();
    }

    /** Those combinations as a DNNF. Empty if it would be larger than the settings allow. */
    Optional<Dnnf> compile(Model model, Set<Variable> counted, List<Assumption> assumptions) {
        return compile(model, counted, assumptions, UNLIMITED_WORK);
    }

    /** The same, but it opens no solver, and gives up where a part takes more than a second or so. */
    Optional<Dnnf> compileIfQuick(Model model) {
        return compile(
                model,
                Set.copyOf(model.variables()),
                List.of(),
                settings.tuning().get(Tunables.COUNT_QUICK_WORK));
    }

    static LimitException tooLarge(long maxNodes) {
        return new LimitException(
                LimitException.Limit.NODES,
                String.format(
                        Locale.ROOT,
                        "this question needs all solutions compiled, and within the limit of %,d nodes they can be"
                                + " neither compiled nor listed; assumptions may leave few enough",
                        maxNodes));
    }

    PropagatorFactory propagators(Diagram diagram) {
        return factories.computeIfAbsent(diagram, PropagatorChoice.FASTEST::of);
    }

    ModelSolver solver(Component component) {
        return solvers.apply(component.model());
    }

    private Optional<ModelParts> parts(Model model, Set<Variable> counted, List<Assumption> assumptions, long work) {
        return ModelParts.of(
                model, counted, assumptions, settings, new CountingLimits(settings.maxNodes()).loweringSteps(work));
    }

    private Optional<Dnnf> compile(Model model, Set<Variable> counted, List<Assumption> assumptions, long work) {
        ModelParts parts = parts(model, counted, assumptions, work).orElse(null);
        if (parts == null) return Optional.of(DnnfBuilder.empty());
        if (work < UNLIMITED_WORK && parts.components().stream().anyMatch(part -> part.diagrams() == null))
            return Optional.empty();
        return solveAll(parts.components(), ComponentCounter::compile, Dnnf::isEmpty, work)
                .map(compiled -> {
                    DnnfBuilder builder = new DnnfBuilder();
                    IntArrayList conjuncts = new IntArrayList();
                    for (Dnnf dnnf : compiled) conjuncts.add(builder.include(dnnf));
                    for (Dnnf.Leaf leaf : parts.free()) conjuncts.add(builder.leaf(leaf));
                    return builder.build(builder.and(conjuncts));
                });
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
        Tuning tuning = settings.tuning();
        for (long work :
                new long[] {tuning.get(Tunables.COUNT_FIRST_WORK), tuning.get(Tunables.COUNT_QUICK_WORK), UNLIMITED_WORK
                }) {
            if (work > mostWork || (work < mostWork && open.size() == 1)) continue;
            if (work == UNLIMITED_WORK) open = unsatisfiableIfAny(open);
            List<Component> harder = new ArrayList<>();
            for (Component component : open) {
                try (ComponentCounter counter = new ComponentCounter(component, this, settings, work)) {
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
            try (ModelSolver solver = solver(component)) {
                if (solver.forEach(List.of(), 1, solution -> {}) == 0) return List.of(component);
            }
        }
        return components;
    }
}
