package org.bctsat.internal.solve.counting;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.bctsat.internal.support.runtime.Interrupts;

/**
 * Eliminates variables one at a time, and links the neighbours of each. A search that decides them in the opposite order
 * follows a tree decomposition, so the problem soon falls apart. Next goes the variable that has the fewest neighbours.
 */
final class EliminationOrder {
    /** Looks at pairs of neighbours, about a second's worth. What is left by then shares one rank. */
    private static final long MOST_PAIRS = 1 << 26;

    /** The uncounted go first, since they must be decided last. Among equals, a low tree keeps the search shallow. */
    private record Candidate(int variable, boolean counted, int degree, int height) {
        static final Comparator<Candidate> BEST_FIRST = Comparator.comparing(Candidate::counted)
                .thenComparingInt(Candidate::degree)
                .thenComparingInt(Candidate::height)
                .thenComparingInt(candidate -> -candidate.variable);
    }

    private final boolean[] counted;
    private final IntOpenHashSet[] neighbours;
    private final Candidate[] candidates;
    private final TreeSet<Candidate> queue = new TreeSet<>(Candidate.BEST_FIRST);
    private long pairs;

    private EliminationOrder(boolean[] counted) {
        this.counted = counted;
        neighbours = new IntOpenHashSet[counted.length];
        Arrays.setAll(neighbours, variable -> new IntOpenHashSet(2));
        candidates = new Candidate[counted.length];
    }

    /** For each variable, when it is eliminated. Those that go together from one bag of the decomposition share a rank,
     * since their order makes it no wider. Each counted variable ranks above all that are not. */
    static int[] ranks(boolean[] counted, List<Subproblem> pieces, int variablesPerWidth) {
        EliminationOrder order = new EliminationOrder(counted);
        for (Subproblem piece : pieces) {
            for (Subproblem.Residual rest : piece.constraints()) order.link(rest.scope());
        }
        return order.eliminateAll(variablesPerWidth);
    }

    private int[] eliminateAll(int variablesPerWidth) {
        int[] ranks = new int[counted.length];
        for (int variable = 0; variable < ranks.length; variable++) enqueue(variable, 0);
        int rank = 0;
        int width = 0;
        Candidate last = null;
        while (!queue.isEmpty() && pairs <= MOST_PAIRS) {
            Candidate best = queue.pollFirst();
            int[] around = neighbours[best.variable].toIntArray();
            IntSet bag = last == null ? IntSet.of() : neighbours[last.variable];
            boolean sameBag = last != null
                    && last.counted == best.counted
                    && bag.contains(best.variable)
                    && bag.size() == around.length + 1;
            ranks[best.variable] = sameBag ? rank : ++rank;
            last = best;
            width = Math.max(width, around.length);
            link(around);
            for (int other : around) {
                neighbours[other].remove(best.variable);
                queue.remove(candidates[other]);
                enqueue(other, Math.max(candidates[other].height, best.height + 1));
            }
        }
        for (Candidate rest : queue) ranks[rest.variable] = rank + (rest.counted ? 2 : 1);
        // A wide decomposition splits too late to be worth following.
        if (width > ranks.length / variablesPerWidth) Arrays.setAll(ranks, variable -> counted[variable] ? 1 : 0);
        return ranks;
    }

    private void link(int[] clique) {
        Interrupts.check();
        // A link takes memory too.
        pairs += 4L * clique.length * clique.length;
        if (pairs > MOST_PAIRS) return;
        for (int variable : clique) {
            for (int other : clique) {
                if (other != variable) neighbours[variable].add(other);
            }
        }
    }

    private void enqueue(int variable, int height) {
        // A variable between two others is as good as a leaf, so that a chain is halved rather than peeled.
        int degree = Math.max(2, neighbours[variable].size());
        candidates[variable] = new Candidate(variable, counted[variable], degree, height);
        queue.add(candidates[variable]);
    }
}
