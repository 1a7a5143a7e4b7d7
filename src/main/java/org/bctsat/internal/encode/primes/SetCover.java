package org.bctsat.internal.encode.primes;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sets with costs, of which some are to be chosen that hold all the elements.
 *
 * @param elementsOf for each set, in increasing order
 * @param setsOf for each element, in increasing order
 */
record SetCover(int[][] elementsOf, int[][] setsOf, int[] costs) {
    /** Local search has long stopped gaining after so many operations for each element and set that holds it. */
    private static final long PATIENCE = 20_000;

    private interface Inclusion {
        void accept(int smaller, int larger);
    }

    /** Elements may have any numbers from 0, and are numbered anew without gaps. */
    static SetCover of(int[][] elementsOf, int[] costs) {
        int[][] setsOf = Stream.of(transposed(elementsOf, 0))
                .filter(sets -> sets.length > 0)
                .toArray(int[][]::new);
        return new SetCover(transposed(setsOf, costs.length), setsOf, costs);
    }

    /** Optimal if branch and bound ends within its share of the effort. Otherwise the best that local search finds. */
    int[] cheapest(Effort effort) {
        IntArrayList forced = new IntArrayList();
        SetCover core = this;
        for (long before = Long.MAX_VALUE; core.incidences() < before && !effort.isSpent(); ) {
            before = core.incidences();
            core = core.reduced(forced, effort.share(4));
        }
        CoverLocalSearch search = new CoverLocalSearch(core);
        CoverBranching exact = new CoverBranching(core, search.best());
        Effort searching = effort.atMost(PATIENCE * core.incidences());
        if (exact.finishes(searching.share(8))) forced.addAll(IntArrayList.wrap(exact.best()));
        else forced.addAll(IntArrayList.wrap(search.improve(searching)));
        return forced.toIntArray();
    }

    long cost(int[] sets) {
        return IntStream.of(sets).mapToLong(set -> costs[set]).sum();
    }

    private long incidences() {
        return Stream.of(setsOf).mapToLong(sets -> sets.length).sum();
    }

    /** The reductions of Quine and McCluskey. Sets keep their numbers, and one that is settled is left empty. */
    private SetCover reduced(IntArrayList forced, Effort effort) {
        BitSet goneSets = new BitSet();
        BitSet goneElements = new BitSet();
        for (int[] sets : setsOf) {
            if (sets.length > 1 || goneSets.get(sets[0])) continue;
            forced.add(sets[0]);
            goneSets.set(sets[0]);
            for (int element : elementsOf[sets[0]]) goneElements.set(element);
        }
        forEachInclusion(setsOf, elementsOf, effort, (rarer, commoner) -> {
            if (!goneElements.get(rarer)) goneElements.set(commoner);
        });
        forEachInclusion(elementsOf, setsOf, effort, (smaller, larger) -> {
            if (!goneSets.get(larger) && costs[larger] <= costs[smaller]) goneSets.set(smaller);
        });
        effort.spend(4 * incidences());
        int[][] left = new int[costs.length][];
        for (int set = 0; set < left.length; set++) {
            left[set] = goneSets.get(set)
                    ? new int[0]
                    : IntStream.of(elementsOf[set])
                            .filter(element -> !goneElements.get(element))
                            .toArray();
        }
        return of(left, costs);
    }

    /** Finds lists that lie within others, as far as the effort reaches. */
    private static void forEachInclusion(int[][] lists, int[][] listsWith, Effort effort, Inclusion action) {
        for (int smaller = 0; smaller < lists.length && !effort.isSpent(); smaller++) {
            if (lists[smaller].length == 0) continue;
            int[] rivals = listsWith[lists[smaller][0]];
            for (int member : lists[smaller]) {
                if (listsWith[member].length < rivals.length) rivals = listsWith[member];
            }
            for (int larger : rivals) {
                if (larger != smaller && liesWithin(lists[smaller], lists[larger])) action.accept(smaller, larger);
            }
            effort.spend((long) rivals.length * lists[smaller].length);
        }
    }

    private static boolean liesWithin(int[] smaller, int[] larger) {
        int found = 0;
        for (int i = 0; found < smaller.length && larger.length - i >= smaller.length - found; i++) {
            if (larger[i] > smaller[found]) return false;
            if (larger[i] == smaller[found]) found++;
        }
        return found == smaller.length;
    }

    private static int[][] transposed(int[][] lists, int leastMembers) {
        int members = leastMembers;
        for (int[] list : lists) {
            if (list.length > 0) members = Math.max(members, list[list.length - 1] + 1);
        }
        int[] counts = new int[members];
        for (int[] list : lists) {
            for (int member : list) counts[member]++;
        }
        int[][] listsWith = IntStream.of(counts).mapToObj(int[]::new).toArray(int[][]::new);
        for (int list = lists.length - 1; list >= 0; list--) {
            for (int member : lists[list]) listsWith[member][--counts[member]] = list;
        }
        return listsWith;
    }
}
