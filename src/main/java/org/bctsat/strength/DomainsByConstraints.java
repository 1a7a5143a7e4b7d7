package org.bctsat.strength;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.bctsat.compile.Compilation;
import org.bctsat.compile.ModelFormula;
import org.bctsat.formula.ValueMap;
import org.bctsat.model.Assumption;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.bctsat.sat.ModelSolver;
import org.bctsat.sat.Sat4jSolver;
import org.bctsat.search.ArcConsistency;

/** The domains that full arc consistency leaves: each value has a tuple in every constraint on its variable. */
public final class DomainsByConstraints {
    private final Model model;
    private final Compilation compilation;
    private final ArcConsistency trees;

    public DomainsByConstraints(Model model, Compilation compilation) {
        this.model = model;
        this.compilation = compilation;
        trees = compilation.arcConsistency(model.variables().size());
    }

    /** One for each variable of the model; empty if one of them would be. */
    public Optional<List<Domain>> under(Map<Variable, Domain> allowed) {
        List<Domain> domains = new ArrayList<>();
        for (Variable variable : model.variables())
            domains.add(compilation.values(variable).representing(allowed.getOrDefault(variable, Domain.all())));
        for (boolean changed = true; changed; ) {
            if (domains.stream().anyMatch(Domain::isEmpty) || !filterByTrees(domains)) return Optional.empty();
            List<Domain> before = List.copyOf(domains);
            for (Compilation.Group group : compilation.groups()) {
                if (group.relation().weakness().isEmpty()) continue;
                for (Constraint constraint : group.constraints())
                    filterBySearch(compilation.alone(group, constraint), domains);
            }
            changed = !domains.equals(before);
        }
        return Optional.of(model.variables().stream()
                .map(variable -> compilation
                        .values(variable)
                        .standFor(domains.get(variable.index()))
                        .intersection(allowed.getOrDefault(variable, Domain.all())))
                .toList());
    }

    private boolean filterByTrees(List<Domain> domains) {
        BitSet[] indices = new BitSet[domains.size()];
        for (Variable variable : compilation.variables()) {
            BitSet left = new BitSet();
            domains.get(variable.index())
                    .values()
                    .forEach(value ->
                            left.set((int) compilation.encoded(variable).indexOf(value)));
            indices[variable.index()] = left;
        }
        if (!trees.enforce(indices)) return false;
        for (Variable variable : compilation.variables()) {
            domains.set(
                    variable.index(),
                    Domain.of(indices[variable.index()].stream()
                            .map(compilation.encoded(variable)::valueAt)
                            .toArray()));
        }
        return true;
    }

    /** Where a variable repeats or rows were split, the trees let too much through, so each value gets a SAT call. */
    private void filterBySearch(ModelFormula alone, List<Domain> domains) {
        ValueMap values = alone.valueMap();
        List<Variable> scope = values.model().variables();
        int[] indices = scope.stream()
                .mapToInt(copy -> model.variable(copy.name()).orElseThrow().index())
                .toArray();
        List<Set<Integer>> supported =
                Stream.<Set<Integer>>generate(HashSet::new).limit(scope.size()).toList();
        try (ModelSolver solver =
                new ModelSolver(new Sat4jSolver(alone, OptionalLong.empty(), step -> {}), values, step -> {})) {
            List<Assumption> current = scope.stream()
                    .map(copy -> copy.isIn(domains.get(indices[copy.index()])))
                    .toList();
            for (Assumption side : current) {
                Variable copy = side.variable();
                for (int value : side.values().values().toArray()) {
                    if (supported.get(copy.index()).contains(value)) continue;
                    List<Assumption> question = Stream.concat(current.stream(), Stream.of(copy.is(value)))
                            .toList();
                    solver.forEach(
                            question,
                            1,
                            tuple -> scope.forEach(
                                    each -> supported.get(each.index()).add(tuple.value(each))));
                }
            }
        }
        for (int i = 0; i < indices.length; i++)
            domains.set(
                    indices[i],
                    Domain.of(supported.get(i).stream()
                            .mapToInt(Integer::intValue)
                            .toArray()));
    }
}
