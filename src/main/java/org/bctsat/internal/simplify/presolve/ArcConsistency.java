package org.bctsat.internal.simplify.presolve;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Domain;
import org.bctsat.model.Variable;

/** Lets constraints remove values, each wherever another has removed some, until none can. */
public final class ArcConsistency {
    /** For a filter that is not exact. Chains settle in a few; two equations that creep up a wide range never would. */
    private static final int MOST_REVISIONS = 50;

    private final List<DomainFilter> filters;

    /** For each variable, the filters on it. */
    private final IntArrayList[] watchers;

    public ArcConsistency(List<DomainFilter> filters, int variables) {
        this.filters = filters;
        watchers = new IntArrayList[variables];
        Arrays.setAll(watchers, variable -> new IntArrayList());
        for (int filter = 0; filter < filters.size(); filter++) {
            for (Variable variable : filters.get(filter).scope()) watchers[variable.index()].add(filter);
        }
    }

    /** The domains are by the index of the variable, and shrink in place. False if there is no solution. None is left empty. */
    public boolean enforce(Domain[] domains) {
        return enforce(domains, removal -> {});
    }

    /** The same, telling each removal in order. */
    public boolean enforce(Domain[] domains, Consumer<Removal> removals) {
        IntLinkedOpenHashSet pending =
                new IntLinkedOpenHashSet(IntStream.range(0, filters.size()).toArray());
        long inexactLeft = (long) MOST_REVISIONS * filters.size();
        while (!pending.isEmpty()) {
            Interrupts.check();
            int next = pending.removeFirstInt();
            DomainFilter filter = filters.get(next);
            if (!filter.isExact() && inexactLeft-- <= 0) continue;
            List<Variable> scope = filter.scope();
            List<Domain> kept = filter.filter(
                    scope.stream().map(variable -> domains[variable.index()]).toList());
            for (int i = 0; i < scope.size(); i++) {
                int variable = scope.get(i).index();
                if (kept.get(i).equals(domains[variable])) continue;
                Domain after = domains[variable].intersection(kept.get(i));
                if (after.size() == domains[variable].size()) continue;
                removals.accept(new Removal(
                        scope.get(i), after, filter instanceof RelationFilter relation ? relation.constraint() : null));
                if (after.isEmpty()) return false;
                domains[variable] = after;
                pending.addAll(watchers[variable]);
            }
            // One revision settles an exact filter, unless two of its places are the same variable and disagree.
            if (filter.isExact()
                    && IntStream.range(0, scope.size())
                            .allMatch(
                                    i -> kept.get(i).equals(domains[scope.get(i).index()]))) pending.remove(next);
        }
        return true;
    }
}
