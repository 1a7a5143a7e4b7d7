package org.bctsat.internal.encode.primes;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Branch and bound for a set cover. It branches on the element that the fewest sets hold. For the bound, each element
 * in turn pays as much as all its sets have left of their costs, which is a solution of the dual linear program.
 */
final class CoverBranching {
    /** Deeper than this the search would never end, and might overflow the stack. */
    private static final int MOST_SETS = 500;

    private final SetCover problem;
    private final int[] rarestFirst;
    private final int[] timesCovered;
    private final boolean[] excluded;
    private final IntArrayList chosen = new IntArrayList();
    private int[] best;
    private long bestCost;

    /** Takes a cover to beat. */
    CoverBranching(SetCover problem, int[] known) {
        this.problem = problem;
        rarestFirst = IntStream.range(0, problem.setsOf().length)
                .boxed()
                .sorted(Comparator.comparingInt(element -> problem.setsOf()[element].length))
                .mapToInt(Integer::intValue)
                .toArray();
        timesCovered = new int[rarestFirst.length];
        excluded = new boolean[problem.costs().length];
        best = known;
        bestCost = problem.cost(known);
    }

    /** Whether {@link #best} is then proved optimal. */
    boolean finishes(Effort effort) {
        return best.length <= MOST_SETS && search(0, effort);
    }

    int[] best() {
        return best;
    }

    private boolean search(long cost, Effort effort) {
        int[] unpaid = problem.costs().clone();
        long bound = cost;
        long operations = unpaid.length / 8L + rarestFirst.length;
        int rarest = -1;
        int fewest = Integer.MAX_VALUE;
        for (int element : rarestFirst) {
            if (timesCovered[element] > 0) continue;
            int[] sets = problem.setsOf()[element];
            int open = 0;
            int price = Integer.MAX_VALUE;
            for (int set : sets) {
                if (excluded[set]) continue;
                open++;
                price = Math.min(price, unpaid[set]);
            }
            for (int set : sets) unpaid[set] -= price;
            bound += price;
            operations += 2L * sets.length;
            if (open < fewest) {
                fewest = open;
                rarest = element;
            }
        }
        if (bound >= bestCost) return effort.spend(operations) || chosen.isEmpty();
        if (rarest >= 0) return effort.spend(operations) && branch(rarest, cost, effort);
        best = chosen.toIntArray();
        bestCost = cost;
        return true;
    }

    private boolean branch(int element, long cost, Effort effort) {
        int[] open = IntStream.of(problem.setsOf()[element])
                .filter(set -> !excluded[set])
                .toArray();
        for (int set : open) {
            chosen.add(set);
            for (int held : problem.elementsOf()[set]) timesCovered[held]++;
            if (!search(cost + problem.costs()[set], effort)) return false;
            for (int held : problem.elementsOf()[set]) timesCovered[held]--;
            chosen.popInt();
            excluded[set] = true;
        }
        for (int set : open) excluded[set] = false;
        return true;
    }
}
