package org.bctsat.internal.solve.questions;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Assumption;

/**
 * Finds the fewest assumptions that clash, by implicit hitting sets. A clash must have a member outside each set that
 * does not clash. So the smallest set that does so for all those seen is tried; if it does not clash, it is grown as
 * far as it goes and counted among them.
 */
public final class SmallestClash {
    private final List<Assumption> assumptions;
    private final Predicate<Assumption[]> test;
    /** The complements of sets that do not clash. */
    private final List<BitSet> corrections = new ArrayList<>();

    private SmallestClash(List<Assumption> assumptions, Predicate<Assumption[]> test) {
        this.assumptions = assumptions;
        this.test = test;
    }

    /** Whatever includes a set that clashes must clash too. Empty if all of them together do not. */
    public static Optional<List<Assumption>> among(Assumption[] assumptions, Predicate<Assumption[]> clash) {
        if (!clash.test(assumptions)) return Optional.empty();
        return Optional.of(new SmallestClash(List.of(assumptions), clash).find());
    }

    private List<Assumption> find() {
        for (int size = 0; ; ) {
            BitSet candidate = new BitSet();
            if (!hitsAll(candidate, size)) size++;
            else if (clashes(candidate)) return List.of(members(candidate));
            else corrections.add(correction(candidate));
        }
    }

    /** Adds at most so many members to the set, or else leaves it as it was. */
    private boolean hitsAll(BitSet set, int more) {
        Interrupts.check();
        Optional<BitSet> missed = corrections.stream()
                .filter(correction -> !correction.intersects(set))
                .min(Comparator.comparingInt(BitSet::cardinality));
        if (missed.isEmpty() || more == 0) return missed.isEmpty();
        for (int member : missed.get().stream().toArray()) {
            set.set(member);
            if (hitsAll(set, more - 1)) return true;
            set.clear(member);
        }
        return false;
    }

    private BitSet correction(BitSet grown) {
        BitSet left = new BitSet();
        for (int index = 0; index < assumptions.size(); index++) {
            if (grown.get(index)) continue;
            grown.set(index);
            if (!clashes(grown)) continue;
            grown.clear(index);
            left.set(index);
        }
        return left;
    }

    private boolean clashes(BitSet set) {
        return test.test(members(set));
    }

    private Assumption[] members(BitSet set) {
        return set.stream().mapToObj(assumptions::get).toArray(Assumption[]::new);
    }
}
