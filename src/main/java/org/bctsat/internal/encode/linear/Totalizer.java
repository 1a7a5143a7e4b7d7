package org.bctsat.internal.encode.linear;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.bctsat.internal.simplify.flatten.Method;
import org.bctsat.internal.support.runtime.Interrupts;
import org.jspecify.annotations.Nullable;

/**
 * A tree of partial sums, each as order literals that its two parts imply (Joshi, Martins and Manquinho 2015). It is
 * planned before it is written, because weights can make it enormous. Every term's lowest value is 0.
 */
public final class Totalizer {
    /** A term, or else two parts. */
    private record Node(long[] values, @Nullable Unary term, List<Node> parts) {}

    /** What the literals of a partial sum say. */
    private enum Literals {
        /** Each is true if the sum reaches its value. Where all weights are alike, that needs no clauses between them. */
        IMPLIED,
        /** Each also implies the one before. */
        ORDERED,
        /** Each is true only if the sum reaches its value, too. */
        DEFINED
    }

    private final List<Unary> terms;
    private final long[] highestFrom;
    private final long lowestLimit;
    private final long highestLimit;
    private final Literals literals;
    private long clausesLeft;

    private Totalizer(List<Unary> terms, long lowestLimit, long highestLimit, long mostClauses, Literals literals) {
        // Like weights side by side have fewer different sums.
        this.terms =
                terms.stream().sorted(Comparator.comparingLong(Unary::highest)).toList();
        this.lowestLimit = lowestLimit;
        this.highestLimit = highestLimit;
        this.literals = literals;
        clausesLeft = mostClauses;
        highestFrom = Unary.highestFrom(this.terms);
    }

    /** For two or more terms. Empty if it takes too many clauses. */
    public static Optional<SumEncoding> plan(List<Unary> terms, long limit, long mostClauses) {
        boolean counts = terms.stream().allMatch(term -> term.highest() == 1);
        Totalizer tree = new Totalizer(terms, limit, limit, mostClauses, counts ? Literals.IMPLIED : Literals.ORDERED);
        int middle = tree.middle(0, terms.size());
        Node left = tree.plan(0, middle);
        Node right = tree.plan(middle, terms.size());
        if (left == null || right == null) return Optional.empty();
        return Optional.of(new SumEncoding(
                Method.TOTALIZER,
                mostClauses - tree.clausesLeft + left.values.length,
                (gates, guard) -> tree.write(left, gates).limitWith(tree.write(right, gates), limit, guard, gates)));
    }

    /** A number that is at least the sum, or else above the limit. Empty if that takes too many clauses. */
    public static Optional<Unary> atLeastSum(List<Unary> terms, long limit, long mostClauses, Gates gates) {
        return new Totalizer(terms, 0, limit, mostClauses, Literals.ORDERED).total(gates);
    }

    /**
     * A number that passes each limit from the lowest to the highest exactly if the sum does. Its auxiliaries are functions
     * of the terms. Empty if that takes too many clauses.
     */
    public static Optional<Unary> exactSum(
            List<Unary> terms, long lowestLimit, long highestLimit, long mostClauses, Gates gates) {
        return new Totalizer(terms, lowestLimit, highestLimit, mostClauses, Literals.DEFINED).total(gates);
    }

    private Optional<Unary> total(Gates gates) {
        return Optional.ofNullable(plan(0, terms.size())).map(root -> write(root, gates));
    }

    private long highest(int from, int to) {
        return highestFrom[from] - highestFrom[to];
    }

    /** Halves the range of the sum, so that one wide term meets all the narrow ones at the root. */
    private int middle(int from, int to) {
        int middle = (from + to) / 2;
        while (middle < to - 1 && highest(from, middle + 1) <= highest(middle + 1, to)) middle++;
        return middle;
    }

    private @Nullable Node plan(int from, int to) {
        if (to - from == 1) return new Node(terms.get(from).values(), terms.get(from), List.of());
        int middle = middle(from, to);
        Node left = plan(from, middle);
        Node right = left == null ? null : plan(middle, to);
        if (left == null || right == null) return null;
        // Up to here, the limit holds whatever the other terms are.
        long harmless = lowestLimit - (highestFrom[0] - highest(from, to));
        LongSet sums = LongOpenHashSet.of(0);
        for (long a : left.values) {
            Interrupts.check();
            for (long b : right.values) {
                if (literals == Literals.DEFINED && a + b <= highestLimit) clausesLeft--;
                if (a + b <= harmless || a + b == 0) continue;
                if (--clausesLeft < 0) return null;
                sums.add(Math.min(a + b, highestLimit + 1));
                if (a + b > highestLimit) break;
            }
        }
        long[] values = sums.toLongArray();
        Arrays.sort(values);
        if (literals != Literals.IMPLIED) clausesLeft -= Math.max(0, values.length - 2);
        return new Node(values, null, List.of(left, right));
    }

    private Unary write(Node node, Gates gates) {
        if (node.term != null) return node.term;
        Unary left = write(node.parts.get(0), gates);
        Unary right = write(node.parts.get(1), gates);
        Unary total =
                literals == Literals.IMPLIED ? Unary.unordered(node.values, gates) : Unary.fresh(node.values, gates);
        for (int i = 0; i < left.size(); i++) {
            for (int j = 0; j < right.size(); j++) {
                long sum = left.value(i) + right.value(j);
                int index = Arrays.binarySearch(node.values, Math.min(sum, highestLimit + 1));
                if (index > 0) gates.clause(-left.literal(i), -right.literal(j), total.literal(index));
                if (sum > highestLimit) break;
                if (literals == Literals.DEFINED)
                    gates.clause(left.literal(i + 1), right.literal(j + 1), -total.atLeast(sum + 1));
            }
        }
        return total;
    }
}
