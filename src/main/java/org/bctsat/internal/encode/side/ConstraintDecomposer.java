package org.bctsat.internal.encode.side;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.bctsat.internal.encode.linear.Gates;
import org.bctsat.internal.simplify.flat.FlatConstraint;
import org.bctsat.internal.simplify.flat.Sum;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.internal.simplify.flatten.Booleans;
import org.bctsat.internal.simplify.flatten.IntVars;
import org.bctsat.internal.simplify.flatten.Linears;

/** The decompositions that CNF and the learning engine have in common. They give clauses, at-most-ones and sums. */
public final class ConstraintDecomposer {
    /** Where the guard is true, at most one of the literals is. */
    public interface AtMostOneSink {
        void post(int guard, int[] literals);
    }

    private final Gates gates;
    private final IntVars ints;
    private final Linears linears;
    private final AtMostOneSink atMostOne;

    public ConstraintDecomposer(Gates gates, IntVars ints, Linears linears, AtMostOneSink atMostOne) {
        this.gates = gates;
        this.ints = ints;
        this.linears = linears;
        this.atMostOne = atMostOne;
    }

    /** Whether a sum that is at most 0 lets any one term be above 0, and no two. */
    public static boolean isAtMostOne(Sum sum) {
        long room = -sum.low();
        return sum.terms().stream().allMatch(term -> term.high() <= room && term.rank(1) == term.rank(room / 2 + 1));
    }

    public void atMostOne(int guard, Sum sum) {
        atMostOne.post(
                guard,
                sum.terms().stream().mapToInt(term -> ints.atLeast(term, 1)).toArray());
    }

    /** A sum of two terms is 0: each value of one needs the other to make up the total. */
    public void zeroByValue(int guard, Sum sum) {
        for (int side = 0; side < 2; side++) {
            View first = sum.terms().get(side).plus(sum.low());
            View second = sum.terms().get(1 - side);
            for (long value : first.values()) gates.clause(-guard, -ints.is(first, value), ints.is(second, -value));
        }
    }

    /** A sum of two terms is not 0. */
    public void notZeroByValue(int guard, Sum sum) {
        View first = sum.terms().get(0).plus(sum.low());
        View second = sum.terms().get(1);
        for (long value : first.values()) {
            if (second.canBe(-value)) gates.clause(-guard, -ints.is(first, value), -ints.is(second, -value));
        }
    }

    public void allDifferentByPairs(int guard, List<View> items) {
        for (int i = 0; i < items.size(); i++) {
            for (View earlier : items.subList(0, i)) linears.notZero(guard, difference(earlier, items.get(i)));
        }
    }

    public void allDifferentByValue(int guard, List<View> items) {
        int spare = spareValues(items);
        takeEachOnce(guard, ints.takers(items, spare == 0 ? 1 : 2).values(), spare);
    }

    /** Each piece gets a literal for taking a value with any of its items, so that one learnt clause covers them all. */
    void allDifferentByPieces(int guard, List<View> items, Collection<List<View>> pieces) {
        Map<Long, IntList> takers = new TreeMap<>();
        for (List<View> piece : pieces) {
            ints.takers(piece, 1).forEach((value, own) -> {
                atMostOne.post(guard, own);
                takers.computeIfAbsent(value, unseen -> new IntArrayList()).add(gates.or(own));
            });
        }
        takeEachOnce(guard, takers.values().stream().map(IntList::toIntArray).toList(), spareValues(items));
    }

    private static int spareValues(List<View> items) {
        LongSet values = new LongOpenHashSet();
        for (View item : items) values.addAll(LongList.of(item.values()));
        return values.size() - items.size();
    }

    private void takeEachOnce(int guard, Collection<int[]> takersByValue, int spare) {
        if (spare < 0) gates.clause(-guard);
        for (int[] takers : takersByValue) {
            atMostOne.post(guard, takers);
            // In a permutation every value is taken, which no SAT solver would find out in time.
            if (spare == 0) gates.implyAny(guard, takers);
        }
    }

    /** With {@code byValue}, which needs items and a result that can be listed, it also removes values of the result. */
    public void element(int guard, View index, List<View> items, View result, boolean byValue) {
        int[] picks =
                IntStream.range(0, items.size()).map(i -> ints.is(index, i)).toArray();
        int active = guard == ints.within(index, 0, picks.length - 1) ? Booleans.TRUE : guard;
        for (int i = 0; i < picks.length; i++)
            linears.zero(gates.and(active, picks[i]), difference(items.get(i), result));
        if (result.isConstant() || !byValue) return;
        // Redundant, but propagates: each value of the result needs an index whose item can have it.
        Map<Long, IntList> offers = new HashMap<>();
        for (int i = 0; i < picks.length; i++) {
            for (long value : items.get(i).values())
                offers.computeIfAbsent(value, unseen -> new IntArrayList()).add(picks[i]);
        }
        for (long value : result.values()) {
            IntList clause = offers.getOrDefault(value, new IntArrayList());
            if (clause.size() == picks.length) continue;
            clause.add(-ints.is(result, value));
            gates.implyAny(guard, clause.toIntArray());
        }
    }

    /** A chain of literals that say that the lists are tied so far. */
    public void lexicographic(int guard, List<View> first, List<View> second, boolean strict) {
        int tied = guard;
        for (int i = 0; i < first.size(); i++) {
            Sum excess = difference(first.get(i), second.get(i));
            int stillTied = i == first.size() - 1 ? Booleans.constant(!strict) : gates.fresh();
            int less = gates.fresh();
            linears.atMostZero(tied, excess);
            linears.atMostZero(less, excess.plus(1));
            gates.clause(-tied, less, stillTied);
            tied = stillTied;
        }
    }

    public void cumulative(int guard, List<FlatConstraint.Task> tasks, View limit) {
        new CumulativeEncoder(gates, ints, linears).post(guard, tasks, limit);
    }

    public Sum difference(View left, View right) {
        return ints.grouped(Sum.of(0, List.of(left, right.times(-1))));
    }
}
