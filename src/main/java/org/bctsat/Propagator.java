package org.bctsat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.bctsat.internal.solve.questions.SmallestClash;
import org.bctsat.internal.strength.DomainsByClauses;
import org.bctsat.model.Assumption;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;

/** Shows what follows from assumptions without search. It holds the whole CNF. Not for several threads at once. */
public final class Propagator {
    private final Model model;
    private final Plan plan;
    private final DomainsByClauses clauses;
    private final Function<Map<Variable, Domain>, Optional<List<Domain>>> constraints;

    Propagator(
            Model model,
            Plan plan,
            DomainsByClauses clauses,
            Function<Map<Variable, Domain>, Optional<List<Domain>>> constraints) {
        this.model = model;
        this.plan = plan;
        this.clauses = clauses;
        this.constraints = constraints;
    }

    /** The domains that unit propagation on the CNF leaves, in the model's order; empty if it finds a conflict. */
    public Optional<Map<Variable, Domain>> unitPropagation(Assumption... assumptions) {
        return plan.timed(
                () -> clauses.under(model.combine(List.of(assumptions))).map(this::byVariable));
    }

    /** The domains that full arc consistency on every constraint leaves; empty if one of them would be. */
    public Optional<Map<Variable, Domain>> arcConsistency(Assumption... assumptions) {
        return plan.timed(
                () -> constraints.apply(model.combine(List.of(assumptions))).map(this::byVariable));
    }

    /**
     * The fewest of the assumptions on which either kind of propagation finds a conflict; empty if neither does on all
     * of them. Search may refute fewer: see {@link Configurator#smallestClash}.
     */
    public Optional<List<Assumption>> smallestClash(Assumption... assumptions) {
        return plan.timed(() -> SmallestClash.among(assumptions, some -> {
            Map<Variable, Domain> allowed = model.combine(List.of(some));
            return clauses.under(allowed).isEmpty()
                    || constraints.apply(allowed).isEmpty();
        }));
    }

    /** Each step of unit propagation and the clause behind it, in words. The wording may change. */
    public List<String> explain(Assumption... assumptions) {
        return plan.timed(() -> clauses.steps(model.combine(List.of(assumptions))));
    }

    private Map<Variable, Domain> byVariable(List<Domain> domains) {
        Map<Variable, Domain> result = new LinkedHashMap<>();
        for (Variable variable : model.variables()) result.put(variable, domains.get(variable.index()));
        return result;
    }
}
