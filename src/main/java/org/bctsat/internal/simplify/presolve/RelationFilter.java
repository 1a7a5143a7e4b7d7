package org.bctsat.internal.simplify.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.bctsat.internal.relation.consistency.Filter;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Variable;

/**
 * Arc consistency on a relation, in terms of values.
 *
 * @param relation works on the indices of the classes
 * @param classes for each place of the scope
 */
public record RelationFilter(Filter relation, Constraint constraint, List<Variable> scope, List<ValueClasses> classes)
        implements DomainFilter {
    /** The relation reads these places of the scope. */
    public static DomainFilter of(Filter relation, Constraint constraint, int[] positions, Problem problem) {
        List<Variable> scope =
                IntStream.of(positions).mapToObj(constraint.scope()::get).toList();
        return new RelationFilter(
                relation, constraint, scope, scope.stream().map(problem::values).toList());
    }

    @Override
    public List<Domain> filter(List<Domain> domains) {
        BitSet[] before = new BitSet[scope.size()];
        Arrays.setAll(before, i -> classes.get(i).meeting(domains.get(i)));
        BitSet[] after = relation.filter(before).orElse(null);
        if (after == null) return Collections.nCopies(before.length, Domain.of());
        List<Domain> left = new ArrayList<>(domains);
        for (int i = 0; i < before.length; i++) {
            if (!after[i].equals(before[i]))
                left.set(i, domains.get(i).intersection(classes.get(i).members(after[i])));
        }
        return left;
    }

    @Override
    public boolean isExact() {
        return true;
    }
}
