package org.bctsat;

import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bctsat.error.LimitException;
import org.bctsat.internal.encode.compile.ModelFormula;
import org.bctsat.internal.encode.formula.ValueMap;
import org.bctsat.internal.simplify.passes.Presolve;
import org.bctsat.internal.solve.counting.CompiledForms;
import org.bctsat.internal.solve.dnnf.Dnnf;
import org.bctsat.internal.solve.dnnf.LiveNodes;
import org.bctsat.internal.solve.dnnf.NodeCounts;
import org.bctsat.internal.solve.dnnf.Prices;
import org.bctsat.internal.solve.query.SolutionBox;
import org.bctsat.internal.solve.questions.MinimalClash;
import org.bctsat.internal.solve.questions.SmallestClash;
import org.bctsat.internal.solve.questions.SolverProbes;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Assumption;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Solution;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Answers questions about all solutions under some choices: what can still be picked, how many are left, which is the
 * cheapest, and why there is none. The first question compiles the model to a decision-DNNF, and each later one is a pass
 * over that. Where it would pass {@link Options#maxNodes}, a solver answers what it can. The time-out of the options is for
 * each call. Close it after use. Not for several threads at once.
 */
public final class Configurator implements AutoCloseable {
    private final Model model;
    private final Plan plan;
    private final Set<Variable> all;
    private final CompiledForms forms;
    private final SplittableRandom seeds;
    private @Nullable ValueMap values;
    private @Nullable Solver solver;
    private boolean closed;

    Configurator(Model model, Plan plan) {
        this.model = model;
        this.plan = plan;
        seeds = new SplittableRandom(plan.seed().orElse(0));
        all = Set.copyOf(model.variables());
        forms = new CompiledForms(model, plan::counter);
    }

    /**
     * Compiles now, and says whether the model fits the limit. Without this call, a question that a solver can answer
     * waits only a second or two for the compilation.
     */
    public boolean compile() {
        return ask(() -> forms.reusable(all, List.of()).isPresent());
    }

    /**
     * The values that each variable has in some solution, in the model's order; empty if there is no solution. Unlike a
     * {@link Propagator}, it never offers a value that leads to a dead end.
     */
    public Optional<Map<Variable, Domain>> possibleValues(Assumption... choices) {
        return ask(() -> {
            requireComplete(all, choices);
            LiveNodes live = live(choices).orElse(null);
            if (live != null) return live.isEmpty() ? Optional.empty() : Optional.of(live.possibleValues());
            if (values == null)
                values = ModelFormula.of(model, plan.settings(), Presolve.of(plan.presolve()))
                        .valueMap()
                        .narrowedTo(model);
            return probes(choices).possibleValues(values);
        });
    }

    /** The exact number of solutions. */
    public BigInteger count(Assumption... choices) {
        return count(model.projection(), choices);
    }

    /** The same, where solutions that agree on the projection's variables count as one. Each projection is compiled. */
    public BigInteger count(Collection<Variable> projection, Assumption... choices) {
        Set<Variable> counted = own(projection);
        Map<Variable, Domain> allowed = model.combine(List.of(choices));
        return ask(() -> {
            requireComplete(counted, choices);
            return forms.reusable(counted, List.of(choices))
                    .map(dnnf -> new NodeCounts(dnnf, allowed).total())
                    .orElseGet(() -> plan.counter().count(model, counted, List.of(choices)));
        });
    }

    /**
     * How many solutions have each value of each variable.
     *
     * @throws LimitException if the solutions that the choices leave can be neither compiled nor listed
     */
    public ValueCounts countByValue(Assumption... choices) {
        return countByValue(model.projection(), choices);
    }

    /** The same for the projection's variables, where solutions that agree on them count as one. */
    public ValueCounts countByValue(Collection<Variable> projection, Assumption... choices) {
        return ask(() -> new ValueCounts(model, counts(own(projection), choices)));
    }

    /**
     * An endless stream of solutions, each drawn uniformly and independently; empty if there is no solution. Each call gives
     * another stream, and all follow from {@link Options#seed}.
     *
     * @throws LimitException if the solutions that the choices leave can be neither compiled nor listed
     */
    public Stream<Solution> samples(Assumption... choices) {
        return samples(model.projection(), choices);
    }

    /** The same, but uniform over the combinations that the projection's variables can have. The rest is any completion. */
    public Stream<Solution> samples(Collection<Variable> projection, Assumption... choices) {
        return samples(projection, seeds.nextLong(), choices);
    }

    /** The same, with a seed of its own. */
    public Stream<Solution> samples(Collection<Variable> projection, long seed, Assumption... choices) {
        Set<Variable> counted = own(projection);
        NodeCounts counts = ask(() -> counts(counted, choices));
        if (counts.total().signum() == 0) return Stream.empty();
        SplittableRandom random = new SplittableRandom(seed);
        return Stream.generate(() -> ask(() -> {
            Interrupts.check();
            int[] drawn = new int[all.size()];
            counts.draw(random, drawn);
            if (counted.size() == all.size()) return SolutionBox.checked(model, drawn);
            Stream<Assumption> fixed = projection.stream().map(variable -> variable.is(drawn[variable.index()]));
            return any(Stream.concat(Stream.of(choices), fixed).toArray(Assumption[]::new))
                    .orElseThrow();
        }));
    }

    /**
     * A best solution by the model's objectives, if there is any. Without an objective, any solution. If each objective is
     * a sum with one variable in each term, that takes one pass over the DNNF, and otherwise a search.
     */
    public Optional<Solution> optimise(Assumption... choices) {
        return optimise(solution -> {}, bound -> {}, choices);
    }

    /**
     * The same. Each solution that is better than all before is handed over at once, so a time-out loses none. So is each
     * better bound that is proved on the first objective.
     */
    public Optional<Solution> optimise(Consumer<Solution> improved, LongConsumer bounded, Assumption... choices) {
        return ask(() -> {
            Prices prices = Prices.of(model.objectives()).orElse(null);
            Dnnf dnnf = prices == null || !model.openDomains().isEmpty()
                    ? null
                    : forms.ifQuick().orElse(null);
            if (prices == null || dnnf == null) return solver().optimise(improved, bounded, choices);
            Optional<Solution> best = cheapest(dnnf, prices, choices);
            best.ifPresent(improved);
            best.ifPresent(solution -> solution.cost().ifPresent(bounded));
            return best;
        });
    }

    /** The rows that no solution matches, counted from 0. The constraint must be a {@link Table} of allowed rows. */
    public List<Integer> deadRows(Constraint constraint, Assumption... choices) {
        if (!(constraint.relation() instanceof Table table) || !table.allows())
            throw new IllegalArgumentException("the " + constraint + " is no table of allowed rows");
        constraint.scope().forEach(model::requireOwn);
        return ask(() -> {
            List<Integer> dead = live(choices)
                    .map(live -> live.deadRows(table, constraint.scope()))
                    .orElseGet(() -> probes(choices).deadRows(table, constraint.scope()));
            if (!dead.isEmpty()) requireComplete(Set.copyOf(constraint.scope()), choices);
            return dead;
        });
    }

    /**
     * The fewest of the choices that have no solution together, in the given order. That is none of them if the model
     * has no solution at all, and empty if the choices do not clash.
     */
    public Optional<List<Assumption>> smallestClash(Assumption... choices) {
        return ask(() -> {
            Optional<List<Assumption>> clash = SmallestClash.among(
                    choices,
                    some -> live(some)
                            .map(LiveNodes::isEmpty)
                            .orElseGet(() ->
                                    solver().withinDomains().any(List.of(some)).isEmpty()));
            clash.ifPresent(members -> plan.beyond(model, members).requireNoSolution());
            return clash;
        });
    }

    /**
     * Constraints and choices that have no solution together, but have one without any one of them. Another such set may
     * be smaller. Empty if there is a solution. The objective plays no part, and nothing is compiled.
     */
    public Optional<Explanation> explain(Assumption... choices) {
        return explain(explanation -> {}, choices);
    }

    /** The same. Each smaller set that clashes is handed over at once, so a time-out leaves the best so far. */
    public Optional<Explanation> explain(Consumer<Explanation> smaller, Assumption... choices) {
        for (Assumption choice : choices) model.requireOwn(choice.variable());
        return ask(() -> new MinimalClash(
                        model, List.of(choices), plan::open, plan.settings().progress())
                .find(members -> smaller.accept(explanation(members)))
                .map(Configurator::explanation));
    }

    /** Ends its threads, and removes any temporary files. */
    @Override
    public void close() {
        closed = true;
        if (solver != null) solver.close();
    }

    private static Explanation explanation(MinimalClash.Members members) {
        return new Explanation(members.constraints(), members.assumptions());
    }

    private void requireComplete(Set<Variable> projection, Assumption[] choices) {
        plan.beyond(model, List.of(choices)).requireNothingNew(projection, plan.counter());
    }

    private SolverProbes probes(Assumption[] choices) {
        return new SolverProbes(solver().withinDomains(), choices);
    }

    private Optional<LiveNodes> live(Assumption[] choices) {
        Map<Variable, Domain> allowed = model.combine(List.of(choices));
        return forms.ifQuick().map(dnnf -> new LiveNodes(dnnf, allowed));
    }

    private NodeCounts counts(Set<Variable> counted, Assumption[] choices) {
        requireComplete(counted, choices);
        Map<Variable, Domain> allowed = model.combine(List.of(choices));
        return new NodeCounts(
                forms.require(counted, List.of(choices), plan.settings().maxNodes()), allowed);
    }

    private Optional<Solution> any(Assumption[] choices) {
        Optional<Dnnf> dnnf = forms.ifQuick();
        return dnnf.isPresent() ? cheapest(dnnf.get(), Prices.none(), choices) : solver().solve(choices);
    }

    private Optional<Solution> cheapest(Dnnf dnnf, Prices prices, Assumption[] choices) {
        int[] best = new int[all.size()];
        return prices.findCheapest(dnnf, model.combine(List.of(choices)), best)
                ? Optional.of(SolutionBox.checked(model, best))
                : Optional.empty();
    }

    private Set<Variable> own(Collection<Variable> projection) {
        projection.forEach(model::requireOwn);
        return Set.copyOf(projection);
    }

    private Solver solver() {
        if (solver == null) solver = new Solver(plan.open(model), plan.untimed());
        return solver;
    }

    private <T> T ask(Supplier<T> question) {
        if (closed) throw new IllegalStateException("the configurator has been closed");
        return plan.timed(question);
    }
}
