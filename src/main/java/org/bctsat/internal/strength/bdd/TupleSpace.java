package org.bctsat.internal.strength.bdd;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bctsat.model.Domain;

/**
 * Lays the tuples over some domains on the levels of a {@link Bdd}. Each column gets the bits of its value's index, the
 * highest on top. Indices past the end of a domain stand for nothing, so sets are compared within {@link #everything}.
 */
public final class TupleSpace {
    private final Bdd bdd;
    private final List<Domain> domains;
    private final int[] order;
    private final int[] firstLevel;
    private final List<Map<Domain, Integer>> known = new ArrayList<>();

    /** The order lists every column once, from the top down. */
    public TupleSpace(Bdd bdd, List<Domain> domains, int[] order) {
        this.bdd = bdd;
        this.domains = domains;
        this.order = order;
        firstLevel = new int[domains.size()];
        int level = 0;
        for (int column : order) {
            firstLevel[column] = level;
            level += bits(column);
            known.add(new HashMap<>());
        }
    }

    public Bdd bdd() {
        return bdd;
    }

    public int everything() {
        return bdd.all(IntStream.range(0, domains.size())
                .map(column -> in(column, Domain.all()))
                .toArray());
    }

    /** The tuples that have one of these values in a column. */
    public int in(int column, Domain values) {
        return known.get(column).computeIfAbsent(values, unseen -> {
            Domain domain = domains.get(column);
            Domain inside = values.intersection(domain);
            return bdd.any(IntStream.range(0, inside.intervals())
                    .map(i -> between(column, domain.indexOf(inside.low(i)), domain.indexOf(inside.high(i))))
                    .toArray());
        });
    }

    /** The tuples that have the value of this index in a column. */
    public int at(int column, int index) {
        return between(column, index, index);
    }

    /** A member of a set that is not empty, and lies within {@link #everything}. */
    public int[] example(int set) {
        BitSet levels = bdd.example(set);
        int[] tuple = new int[domains.size()];
        for (int column = 0; column < tuple.length; column++) {
            long index = 0;
            for (int bit = 0; bit < bits(column); bit++)
                index = 2 * index + (levels.get(firstLevel[column] + bit) ? 1 : 0);
            tuple[column] = domains.get(column).valueAt(index);
        }
        return tuple;
    }

    public int[] order() {
        return order;
    }

    long values(int column) {
        return domains.get(column).size();
    }

    /** What is left of a set once a column has a value. The set must not depend on the columns above. */
    public int after(int set, int column, int index) {
        int rest = set;
        for (int bit = 0, bits = bits(column); bit < bits; bit++)
            rest = bdd.child(rest, firstLevel[column] + bit, ((index >> (bits - 1 - bit)) & 1) == 1);
        return rest;
    }

    int firstLevel(int column) {
        return firstLevel[column];
    }

    private int between(int column, long low, long high) {
        int atLeast = Bdd.TRUE;
        int atMost = Bdd.TRUE;
        for (int bit = 0, bits = bits(column); bit < bits; bit++) {
            int level = firstLevel[column] + bits - 1 - bit;
            atLeast =
                    ((low >> bit) & 1) == 1 ? bdd.node(level, Bdd.FALSE, atLeast) : bdd.node(level, atLeast, Bdd.TRUE);
            atMost = ((high >> bit) & 1) == 1 ? bdd.node(level, Bdd.TRUE, atMost) : bdd.node(level, atMost, Bdd.FALSE);
        }
        return bdd.and(atLeast, atMost);
    }

    private int bits(int column) {
        return Long.SIZE
                - Long.numberOfLeadingZeros(Math.max(0, domains.get(column).size() - 1));
    }
}
