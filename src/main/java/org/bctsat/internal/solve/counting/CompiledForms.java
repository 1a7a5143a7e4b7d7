package org.bctsat.internal.solve.counting;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.bctsat.error.LimitException;
import org.bctsat.internal.solve.dnnf.Dnnf;
import org.bctsat.model.Assumption;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;

/** The DNNFs of one model, each compiled when a question first needs it. A failure is remembered too. */
public final class CompiledForms {
    /** What is compiled: the combinations of some variables' values, under some assumptions. */
    private record Target(Set<Variable> counted, List<Assumption> assumptions) {}

    /** Beside the whole model: enough for one projection and its completions, each with and without assumptions. */
    private static final int MOST_OTHERS = 4;

    private final Model model;
    private final Target whole;
    private final Supplier<Counter> counters;
    /** The oldest first. */
    private final Map<Target, Optional<Dnnf>> known = new LinkedHashMap<>();

    private boolean triedQuickly;

    public CompiledForms(Model model, Supplier<Counter> counters) {
        this.model = model;
        this.counters = counters;
        whole = new Target(Set.copyOf(model.variables()), List.of());
    }

    /** The whole model, if it has been compiled or that takes little time. */
    public Optional<Dnnf> ifQuick() {
        if (!triedQuickly && !known.containsKey(whole)) {
            // Noted first, so that after a time-out the next question goes to the solver.
            triedQuickly = true;
            counters.get().compileIfQuick(model).ifPresent(dnnf -> known.put(whole, Optional.of(dnnf)));
        }
        return known.getOrDefault(whole, Optional.empty());
    }

    /**
     * One that answers any question on these variables, under any assumptions on them. Empty if it is too large, or if
     * one of these assumptions is on another variable, which it would not have.
     */
    public Optional<Dnnf> reusable(Set<Variable> counted, List<Assumption> assumptions) {
        boolean visible = assumptions.stream().map(Assumption::variable).allMatch(counted::contains);
        return visible ? compile(new Target(counted, List.of())) : Optional.empty();
    }

    /**
     * One that is right under these assumptions. Failing a reusable one, they are compiled in, which leaves less.
     *
     * @throws LimitException if that is too large as well
     */
    public Dnnf require(Set<Variable> counted, List<Assumption> assumptions, long maxNodes) {
        return reusable(counted, assumptions)
                .or(() -> compile(new Target(counted, assumptions)))
                .orElseThrow(() -> Counter.tooLarge(maxNodes));
    }

    private Optional<Dnnf> compile(Target target) {
        if (!known.containsKey(target)) {
            List<Target> others = known.keySet().stream()
                    .filter(other -> !other.equals(whole))
                    .toList();
            if (others.size() >= MOST_OTHERS) known.remove(others.get(0));
        }
        return known.computeIfAbsent(
                target, unseen -> counters.get().compile(model, target.counted, target.assumptions));
    }
}
