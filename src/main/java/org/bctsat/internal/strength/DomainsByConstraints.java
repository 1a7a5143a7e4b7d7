package org.bctsat.internal.strength;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bctsat.internal.encode.compile.Compilation;
import org.bctsat.internal.encode.compile.Isolation;
import org.bctsat.internal.encode.compile.ModelFormula;
import org.bctsat.internal.encode.compile.Pipeline;
import org.bctsat.internal.encode.formula.ValueMap;
import org.bctsat.internal.simplify.passes.Presolve;
import org.bctsat.internal.simplify.presolve.ArcConsistency;
import org.bctsat.internal.simplify.presolve.DomainFilter;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;

/** The domains that full arc consistency leaves: each value has a tuple in every constraint on its variable. */
public final class DomainsByConstraints {
    /** Arc consistency on one constraint, by asking a SAT solver for a tuple with each value. */
    private record SearchFilter(List<Variable> scope, Function<List<Domain>, ModelFormula> compiler)
            implements DomainFilter {
        @Override
        public List<Domain> filter(List<Domain> domains) {
            ModelFormula alone = compiler.apply(domains);
            ValueMap values = alone.valueMap().narrowedTo(alone.decomposition().whole());
            return DomainsBySearch.of(alone, values, copy -> domains.get(copy.index()))
                    .orElse(Collections.nCopies(scope.size(), Domain.of()));
        }

        @Override
        public boolean isExact() {
            return true;
        }
    }

    private final Model core;
    private final Compilation compilation;
    private final ArcConsistency trees;
    private final ArcConsistency all;

    public DomainsByConstraints(Model model, ModelFormula compiled) {
        ModelFormula formula = Pipeline.withEveryRelation(compiled);
        core = formula.decomposition().core();
        compilation = formula.compilation();
        List<DomainFilter> filters = compilation.treeFilters();
        trees = new ArcConsistency(List.copyOf(filters), core.variables().size());
        for (Compilation.Group group : compilation.groups()) {
            // Where a variable repeats or rows were split, the trees let too much through.
            if (group.relation().weakness().isPresent())
                group.constraints().forEach(constraint -> filters.add(bySearch(constraint)));
        }
        model.constraints().stream().filter(Constraint::isSideConstraint).forEach(side -> filters.add(bySearch(side)));
        all = new ArcConsistency(filters, core.variables().size());
    }

    /** One for each variable of the model; empty if one of them would be. */
    public Optional<List<Domain>> under(Map<Variable, Domain> allowed) {
        Domain[] domains = core.variables().stream()
                .map(variable ->
                        compilation.values(variable).all().intersection(allowed.getOrDefault(variable, Domain.all())))
                .toArray(Domain[]::new);
        // The trees go first, since each value that they remove saves the solver a call.
        boolean consistent =
                Stream.of(domains).noneMatch(Domain::isEmpty) && trees.enforce(domains) && all.enforce(domains);
        return consistent ? Optional.of(List.of(domains)) : Optional.empty();
    }

    private DomainFilter bySearch(Constraint constraint) {
        List<Variable> scope = Isolation.variablesOf(constraint);
        return new SearchFilter(scope, domains -> {
            for (int i = 0; constraint.isSideConstraint() && i < scope.size(); i++)
                DomainsBySearch.requireFewValues(
                        scope.get(i), domains.get(i), "arc consistency on the " + constraint.name());
            Model alone = Isolation.of(constraint, variable -> domains.get(scope.indexOf(variable)));
            return ModelFormula.of(alone, compilation.settings().withoutProgress(), Presolve.of(true));
        });
    }
}
