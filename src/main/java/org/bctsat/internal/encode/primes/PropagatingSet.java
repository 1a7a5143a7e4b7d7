package org.bctsat.internal.encode.primes;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * Clauses under which unit propagation removes all that the prime implicates rule out. The shortest come first, each
 * only if it propagates something new. Then those go that the others have come to absorb (Bordeaux and Marques-Silva
 * 2012). Each column is taken to have an exactly-one.
 */
public final class PropagatingSet {
    private final Space space;
    private final Effort effort;
    private final LongArrayList clauses = new LongArrayList();

    private PropagatingSet(Space space, Effort effort) {
        this.space = space;
        this.effort = effort;
    }

    /**
     * Propagation complete, and irredundant as far as the effort reaches. Empty if it turns out far larger than so many
     * literals.
     */
    public static Optional<Boxes> complete(Boxes primes, long literalsToBeat, Effort effort) {
        PropagatingSet set = new PropagatingSet(primes.space(), effort);
        long literals = 0;
        for (long clause : set.pruningClauses(primes)) {
            if (set.addIfNew(clause)) literals += set.space.length(clause);
            // The later clauses absorb up to half of the earlier ones.
            if (literals / 2 > literalsToBeat) return Optional.empty();
        }
        return Optional.of(set.irredundant());
    }

    /** A cover, with those primes of up to so many literals that propagate something new. */
    public static Boxes strengthened(Boxes cover, Boxes primes, int longest, Effort effort) {
        PropagatingSet set = new PropagatingSet(primes.space(), effort);
        set.clauses.addElements(0, cover.boxes());
        for (long clause : set.pruningClauses(primes)) {
            if (set.space.length(clause) <= longest && !effort.isSpent()) set.addIfNew(clause);
        }
        return set.irredundant();
    }

    /** A clause removes a value only if it denies it, so each prime gives one for each value that it may remove. */
    private long[] pruningClauses(Boxes primes) {
        LongLinkedOpenHashSet pruning = new LongLinkedOpenHashSet();
        for (long prime : primes.boxes()) {
            if (prime == space.everything()) pruning.add(prime);
            for (long rest = prime; rest != 0; rest &= rest - 1) {
                long column = space.maskAround(rest);
                if ((column & ~prime) != 0) pruning.add((prime & ~column) | Long.lowestOneBit(rest));
            }
        }
        return shortestFirst(pruning.toLongArray());
    }

    private long[] shortestFirst(long[] boxes) {
        effort.spend(20L * space.columns() * boxes.length);
        return LongStream.of(boxes)
                .boxed()
                .sorted(Comparator.comparingInt(space::length))
                .mapToLong(Long::longValue)
                .toArray();
    }

    private boolean addIfNew(long clause) {
        return (effort.isSpent() || !absorbs(clause)) && clauses.add(clause);
    }

    private Boxes irredundant() {
        clauses.setElements(shortestFirst(clauses.toLongArray()));
        for (int i = clauses.size() - 1; i >= 0 && !effort.isSpent(); i--) {
            long clause = clauses.removeLong(i);
            if (!absorbs(clause)) clauses.add(i, clause);
        }
        return new Boxes(space, clauses.toLongArray());
    }

    /** Whether each literal of the clause is propagated once the others are false. */
    private boolean absorbs(long clause) {
        if (clause == space.everything()) return false;
        for (long outside = space.everything() & ~clause; outside != 0; ) {
            long column = space.maskAround(outside);
            long literal = Long.bitCount(clause & column) == 1 ? outside & column : Long.lowestOneBit(outside);
            if (!removes(clause | literal, clause & column)) return false;
            outside &= ~literal;
        }
        return true;
    }

    /** Whether unit propagation from these domains removes all those values, or ends in a conflict. */
    private boolean removes(long domains, long values) {
        long[] boxes = clauses.elements();
        long left = domains;
        for (long before = 0; left != before; ) {
            before = left;
            effort.spend(clauses.size());
            for (int i = 0, count = clauses.size(); i < count; i++) {
                long satisfying = left & ~boxes[i];
                if (satisfying == 0) return true;
                long column = space.maskAround(satisfying);
                if ((satisfying & ~column) != 0) continue;
                if (Long.bitCount(satisfying) == 1 || Long.bitCount(boxes[i] & column) == 1) {
                    left &= ~(boxes[i] & column);
                    if ((left & values) == 0) return true;
                }
            }
        }
        return false;
    }
}
