package org.bctsat.internal.simplify.presolve;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bctsat.internal.relation.diagram.Partition;
import org.bctsat.model.Domain;
import org.jspecify.annotations.Nullable;

/** The values that a variable may still take, in classes. No constraint tells the members of a class apart. */
public final class ValueClasses {
    private final Domain representatives;

    /** In the order of the representatives; null where each stands for itself alone. */
    private final @Nullable List<Domain> classes;

    private record Meeting(Domain values, BitSet indices) {}

    /** The last answer of {@link #meeting}. Every relation on a variable asks the same, until that loses a value. */
    private volatile @Nullable Meeting last;

    private ValueClasses(Domain representatives, @Nullable List<Domain> classes) {
        this.representatives = representatives;
        this.classes = classes;
    }

    static ValueClasses eachAlone(Domain values) {
        return new ValueClasses(values, null);
    }

    /** Disjoint sets, none empty, in the order of their lowest values. */
    static ValueClasses of(List<Domain> classes) {
        Domain lowest =
                Domain.of(classes.stream().mapToInt(members -> members.low(0)).toArray());
        return new ValueClasses(lowest, classes.stream().allMatch(members -> members.size() == 1) ? null : classes);
    }

    /** The lowest value of each class. These are what is encoded. */
    public Domain representatives() {
        return representatives;
    }

    public Domain members(int index) {
        return classes == null ? Domain.of(representatives.valueAt(index)) : classes.get(index);
    }

    /** The number of a class's members. */
    public long size(int index) {
        return classes == null ? 1 : classes.get(index).size();
    }

    public Domain all() {
        return standFor(representatives);
    }

    /** The members of the classes that some of the representatives stand for. */
    public Domain standFor(Domain some) {
        if (classes == null) return some;
        Domain.Builder all = Domain.builder();
        some.values().forEach(value -> all.add(members((int) representatives.indexOf(value))));
        return all.build();
    }

    /** The representatives of the classes that have any of these values. */
    public Domain representing(Domain values) {
        if (classes == null) return representatives.intersection(values);
        return Domain.of(classes.stream()
                .filter(members -> !members.intersection(values).isEmpty())
                .mapToInt(members -> members.low(0))
                .toArray());
    }

    /** The indices of the classes that have any of these values. Nobody changes the result. */
    BitSet meeting(Domain values) {
        Meeting known = last;
        if (known != null && known.values.equals(values)) return known.indices;
        Domain some = representing(values);
        BitSet indices = new BitSet();
        for (int i = 0; i < some.intervals(); i++)
            indices.set((int) representatives.indexOf(some.low(i)), (int) representatives.indexOf(some.high(i)) + 1);
        last = new Meeting(values, indices);
        return indices;
    }

    /** The members of the classes with these indices. */
    Domain members(BitSet indices) {
        return standFor(Domain.of(indices.stream().map(representatives::valueAt).toArray()));
    }

    /** Only the classes that have any of these values. */
    ValueClasses keeping(Domain values) {
        if (classes == null) return eachAlone(representatives.intersection(values));
        return of(meeting(values).stream().mapToObj(this::members).toList());
    }

    /** Keeps some classes, and unites those that the partition has together. */
    ValueClasses regroup(BitSet kept, Partition partition) {
        if (partition.isDiscrete() && kept.cardinality() == representatives.size()) return this;
        int[] groupOf = partition.numbering();
        Map<Integer, Domain.Builder> groups = new LinkedHashMap<>();
        kept.stream()
                .forEach(index -> groups.computeIfAbsent(groupOf[index], group -> Domain.builder())
                        .add(members(index)));
        return of(groups.values().stream().map(Domain.Builder::build).toList());
    }
}
