package org.bctsat.internal.encode.primes;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.internal.relation.matrix.Groups;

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
        int elements =
                1 + Stream.of(elementsOf).flatMapToInt(IntStream::of).max().orElse(0);
        int[][] setsOf = Stream.of(Groups.places(costs.length, set -> elementsOf[set], elements))
                .filter(sets -> sets.length > 0)
                .toArray(int[][]::new);
        return new SetCover(Groups.places(setsOf.length, element -> setsOf[element], costs.length), setsOf, costs);
    }

    /** The best that local search finds, once the reductions have settled what they can. */
    int[] cheapest(Effort effort) {
        IntArrayList forced = new IntArrayList();
        SetCover core = this;
        for (long before = Long.MAX_VALUE; core.incidences() < before && !effort.isSpent(); ) {
            before = core.incidences();
            core = core.reduced(forced, effort.share(4));
        }
        if (core.incidences() > 0)
            forced.addAll(IntList.of(new CoverLocalSearch(core).improve(effort.atMost(PATIENCE * core.incidences()))));
        return forced.toIntArray();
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
}
