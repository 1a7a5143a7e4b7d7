package org.bctsat.internal.encode.primes;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Row weighting local search for a set cover (Gao, Yao, Weise and Li 2015). It swaps sets while it stays cheaper than
 * the best cover so far. An element weighs more for each move that leaves it uncovered, so the hard ones come first.
 */
final class CoverLocalSearch {
    /** Of a larger cover, only so many random sets are candidates for removal. */
    private static final int SAMPLE = 128;

    private static final int NONE = -1;

    private final SetCover problem;
    private final Members chosen;
    private final Members uncovered;
    private final SplittableRandom random = new SplittableRandom(1);

    // By element.
    private final int[] weight;
    private final int[] timesCovered;
    private final int[] xorOfCovering;

    // By set. Its worth is the weight that it alone covers, or would cover.
    private final long[] worth;
    private final long[] lastMoved;

    /** A set that was removed may return only once the cover has changed around it. */
    private final boolean[] mayReturn;

    private long moves;
    private long operations;
    private long cost;
    private int[] best;
    private long bestCost;

    /** Starts from a greedy cover, none of whose sets can be spared. */
    CoverLocalSearch(SetCover problem) {
        this.problem = problem;
        int sets = problem.costs().length;
        int elements = problem.setsOf().length;
        chosen = new Members(sets);
        uncovered = new Members(elements);
        weight = new int[elements];
        timesCovered = new int[elements];
        xorOfCovering = new int[elements];
        worth = new long[sets];
        lastMoved = new long[sets];
        mayReturn = new boolean[sets];
        Arrays.fill(mayReturn, true);
        for (int element = 0; element < elements; element++) uncovered.add(element);
        weighUncovered();
        while (uncovered.size() > 0) add(bestToCover(uncovered.any(random)));
        for (int set : chosen.list.toIntArray()) {
            if (worth[set] == 0) remove(set);
        }
        best = chosen.list.toIntArray();
        bestCost = cost;
    }

    int[] improve(Effort effort) {
        int added = NONE;
        do {
            operations = 0;
            if (uncovered.size() > 0) {
                added = bestToCover(uncovered.any(random));
                add(added);
            } else if (cost < bestCost) {
                best = chosen.list.toIntArray();
                bestCost = cost;
            }
            while (cost >= bestCost) remove(leastWorth(added));
            weighUncovered();
        } while (effort.spend(operations + 1));
        return best;
    }

    private int bestToCover(int element) {
        int[] sets = problem.setsOf()[element];
        int pick = NONE;
        for (int set : sets) {
            if (mayReturn[set] && (pick == NONE || prefers(set, pick, 1))) pick = set;
        }
        operations += sets.length;
        return pick == NONE ? sets[random.nextInt(sets.length)] : pick;
    }

    private int leastWorth(int spared) {
        int candidates = Math.min(SAMPLE, chosen.size());
        int pick = NONE;
        for (int i = 0; i < candidates; i++) {
            int set = candidates < chosen.size() ? chosen.any(random) : chosen.list.getInt(i);
            if (set != spared && (pick == NONE || prefers(set, pick, -1))) pick = set;
        }
        operations += candidates;
        return pick == NONE ? spared : pick;
    }

    /** By worth for its cost, in the direction of the sign, and then the one that has rested longer. */
    private boolean prefers(int set, int other, int sign) {
        long lead = sign * (worth[set] * problem.costs()[other] - worth[other] * problem.costs()[set]);
        return lead > 0 || (lead == 0 && lastMoved[set] < lastMoved[other]);
    }

    private void add(int set) {
        chosen.add(set);
        cost += problem.costs()[set];
        for (int element : problem.elementsOf()[set]) {
            if (timesCovered[element] == 0) {
                uncovered.remove(element);
                raiseWorth(element, -weight[element]);
                worth[set] += weight[element];
            } else if (timesCovered[element] == 1) {
                worth[xorOfCovering[element]] -= weight[element];
            }
            timesCovered[element]++;
            xorOfCovering[element] ^= set;
        }
        moved(set);
    }

    private void remove(int set) {
        chosen.remove(set);
        cost -= problem.costs()[set];
        for (int element : problem.elementsOf()[set]) {
            timesCovered[element]--;
            xorOfCovering[element] ^= set;
            if (timesCovered[element] == 0) {
                uncovered.add(element);
                raiseWorth(element, weight[element]);
                worth[set] -= weight[element];
            } else if (timesCovered[element] == 1) {
                worth[xorOfCovering[element]] += weight[element];
            }
        }
        moved(set);
        mayReturn[set] = false;
    }

    private void moved(int set) {
        lastMoved[set] = ++moves;
        operations += 2L * problem.elementsOf()[set].length;
    }

    private void weighUncovered() {
        for (int i = 0; i < uncovered.size(); i++) {
            int element = uncovered.list.getInt(i);
            weight[element]++;
            for (int set : problem.setsOf()[element]) worth[set]++;
            operations += problem.setsOf()[element].length;
        }
    }

    private void raiseWorth(int element, int change) {
        for (int set : problem.setsOf()[element]) {
            worth[set] += change;
            mayReturn[set] = true;
        }
        operations += problem.setsOf()[element].length;
    }

    /** Numbers that can be added, removed and drawn in constant time. */
    private static final class Members {
        final IntArrayList list = new IntArrayList();
        private final int[] place;

        Members(int limit) {
            place = new int[limit];
        }

        int size() {
            return list.size();
        }

        int any(SplittableRandom random) {
            return list.getInt(random.nextInt(list.size()));
        }

        void add(int member) {
            place[member] = list.size();
            list.add(member);
        }

        void remove(int member) {
            int last = list.popInt();
            if (last == member) return;
            list.set(place[member], last);
            place[last] = place[member];
        }
    }
}
