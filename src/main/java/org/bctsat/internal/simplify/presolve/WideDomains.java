package org.bctsat.internal.simplify.presolve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bctsat.internal.simplify.presolve.RelationColumn.ColumnKey;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Relation;
import org.bctsat.model.Variable;

/** Cuts each wide domain into the few ranges that its constraints tell apart, before anything is built over it. */
public final class WideDomains {
    private record Reading(Domain from, Domain left, Set<ColumnKey> places) {}

    private WideDomains() {}

    /**
     * The relations, over the classes of values that their diagrams are to be built on. A variable of a shared relation begins
     * from its declared domain: it is cheaper to build that diagram once, and trim it later.
     */
    public static Problem cut(
            List<Variable> variables, List<Constraint> relations, Function<Variable, Domain> domains, Tuning tuning) {
        BitSet sharing = inSharedRelations(relations);
        Function<Variable, Domain> from =
                variable -> sharing.get(variable.index()) ? variable.domain() : domains.apply(variable);
        int narrow = tuning.get(Tunables.NARROW_DOMAIN);
        Map<Variable, Set<ColumnKey>> places = new HashMap<>();
        for (Constraint constraint : relations) {
            for (int position = 0; position < constraint.scope().size(); position++) {
                Variable variable = constraint.scope().get(position);
                if (from.apply(variable).size() <= narrow) continue;
                places.computeIfAbsent(variable, unseen -> new HashSet<>())
                        .add(new ColumnKey(constraint.relation(), position));
            }
        }
        Map<ColumnKey, RelationColumn> columns = new HashMap<>();
        Map<Reading, ValueClasses> known = new HashMap<>();
        List<ValueClasses> values = new ArrayList<>();
        for (Variable variable : variables) {
            Set<ColumnKey> own = places.get(variable);
            values.add(
                    own == null
                            ? ValueClasses.eachAlone(from.apply(variable))
                            : known.computeIfAbsent(
                                    new Reading(from.apply(variable), domains.apply(variable), own),
                                    reading -> cut(reading, read(own, columns))));
        }
        return Problem.of(relations, variable -> values.get(variable.index()));
    }

    private static BitSet inSharedRelations(List<Constraint> relations) {
        Map<Relation, Integer> uses = new HashMap<>();
        for (Constraint constraint : relations) uses.merge(constraint.relation(), 1, Integer::sum);
        BitSet sharing = new BitSet();
        for (Constraint constraint : relations) {
            if (constraint.scope().size() == 1 || uses.getOrDefault(constraint.relation(), 0) == 1) continue;
            for (Variable variable : constraint.scope()) sharing.set(variable.index());
        }
        return sharing;
    }

    private static List<RelationColumn> read(Set<ColumnKey> places, Map<ColumnKey, RelationColumn> known) {
        return places.stream()
                .map(place ->
                        known.computeIfAbsent(place, unseen -> RelationColumn.of(place.relation(), place.position())))
                .toList();
    }

    private static ValueClasses cut(Reading reading, List<RelationColumn> columns) {
        Interrupts.check();
        Domain possible = columns.stream().map(RelationColumn::possible).reduce(reading.left, Domain::intersection);
        ValueClasses classes = columns.stream().anyMatch(column -> column.cuts() == null)
                ? ValueClasses.eachAlone(possible)
                : ValueClasses.of(ranges(
                        possible,
                        columns.stream()
                                .flatMapToInt(column -> IntStream.of(column.cuts()))
                                .sorted()
                                .toArray()));
        return classes.representatives().size() <= reading.from.size() / 2
                ? classes
                : ValueClasses.eachAlone(reading.from);
    }

    /** The values between each two neighbouring cuts, where there are any. The cuts are sorted. */
    private static List<Domain> ranges(Domain values, int[] cuts) {
        List<Domain.Builder> ranges = new ArrayList<>();
        int nextCut = 0;
        for (int interval = 0; interval < values.intervals(); interval++) {
            for (long low = values.low(interval); low <= values.high(interval); ) {
                int passed = nextCut;
                while (nextCut < cuts.length && cuts[nextCut] <= low) nextCut++;
                if (ranges.isEmpty() || nextCut > passed) ranges.add(Domain.builder());
                int high = nextCut < cuts.length
                        ? Math.min(values.high(interval), cuts[nextCut] - 1)
                        : values.high(interval);
                ranges.get(ranges.size() - 1).add((int) low, high);
                low = high + 1L;
            }
        }
        return ranges.stream().map(Domain.Builder::build).toList();
    }
}
