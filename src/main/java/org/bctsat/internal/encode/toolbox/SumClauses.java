package org.bctsat.internal.encode.toolbox;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.bctsat.internal.simplify.flatten.Booleans.TRUE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bctsat.internal.encode.linear.Adder;
import org.bctsat.internal.encode.linear.Gates;
import org.bctsat.internal.encode.linear.MinimalCovers;
import org.bctsat.internal.encode.linear.SumEncoding;
import org.bctsat.internal.encode.linear.Totalizer;
import org.bctsat.internal.encode.linear.Unary;
import org.bctsat.internal.simplify.flatten.Method;

/** The bounds that one constraint puts on the weight of some literals, and three ways to write them. */
final class SumClauses {
    /** The encodings other than the adder work in longs, and add two sums. */
    private static final int MOST_BITS = Long.SIZE - 3;

    /** Chooses the encoding of one bound, for two or more terms of which none passes it alone. */
    interface Planner {
        Optional<SumEncoding> plan(List<Unary> terms, long limit);
    }

    /** Where the guard is true, the weight is at most the limit or, if it is not an upper bound, above it. */
    private record Bound(int guard, boolean upper, BigInteger limit) {}

    private final Gates gates;
    private final int[] literals;
    private final List<BigInteger> weights;
    private final BigInteger total;
    private final List<Bound> bounds = new ArrayList<>();

    /** The weights are positive. */
    SumClauses(Gates gates, int[] literals, List<BigInteger> weights) {
        this.gates = gates;
        this.literals = literals;
        this.weights = weights;
        total = weights.stream().reduce(ZERO, BigInteger::add);
    }

    /** Where the guard is true, the weight is from low to high; and if both ways, only there. */
    void require(int guard, BigInteger low, BigInteger high, boolean bothWays) {
        if (low.compareTo(high) > 0) {
            gates.clause(-guard);
            return;
        }
        boolean hasLow = low.signum() > 0;
        boolean hasHigh = high.compareTo(total) < 0;
        int reached = guard;
        int kept = guard;
        if (bothWays && hasLow == hasHigh) {
            reached = hasLow ? gates.fresh() : TRUE;
            kept = hasHigh ? gates.fresh() : TRUE;
            gates.defineAsAll(guard, reached, kept);
        }
        if (hasLow) add(reached, false, low.subtract(ONE), bothWays);
        if (hasHigh) add(kept, true, high, bothWays);
    }

    int bounds() {
        return bounds.size();
    }

    /** Plans each bound on its own. Empty if the planner has nothing for one of them. */
    Optional<List<SumEncoding>> plan(Planner planner) {
        List<SumEncoding> plans = new ArrayList<>();
        for (Bound bound : bounds) {
            Optional<SumEncoding> plan = plan(bound, planner);
            if (plan.isEmpty()) return Optional.empty();
            plans.add(plan.get());
        }
        return Optional.of(plans);
    }

    void write(List<SumEncoding> plans) {
        for (int i = 0; i < plans.size(); i++) plans.get(i).write(bounds.get(i).guard, gates);
    }

    /** One totalizer for all the bounds. False, and nothing done, if it takes too many clauses. */
    boolean writeTotalizer(long mostClauses) {
        if (!fitsLongs(total)) return false;
        long[] limits = bounds.stream()
                .mapToLong(bound -> bound.limit.longValue())
                .sorted()
                .toArray();
        Optional<Unary> sum = Totalizer.exactSum(terms(), limits[0], limits[limits.length - 1], mostClauses, gates);
        if (sum.isEmpty()) return false;
        for (Bound bound : bounds) {
            int passed = sum.get().atLeast(bound.limit.longValue() + 1);
            gates.clause(-bound.guard, bound.upper ? -passed : passed);
        }
        return true;
    }

    /** One adder for all the bounds. */
    void writeAdder() {
        int[] bits = new Adder(gates).sum(literals, weights);
        for (Bound bound : bounds) {
            // A number is above a limit if its complement is at most that of the next.
            BigInteger limit = bound.upper ? bound.limit : bound.limit.add(ONE).not();
            IntList unless = new IntArrayList();
            for (int bit = bits.length - 1; bit >= 0; bit--) {
                unless.add(bound.upper ? -bits[bit] : bits[bit]);
                if (limit.testBit(bit)) continue;
                gates.implyAny(bound.guard, unless.toIntArray());
                unless.removeInt(unless.size() - 1);
            }
        }
    }

    /** About how many clauses {@link #writeAdder} takes. */
    long adderClauses() {
        return Adder.FULL_ADDER_CLAUSES
                * weights.stream().mapToLong(BigInteger::bitCount).sum();
    }

    /** Only if the total {@link #fitsLongs}. */
    List<Unary> terms() {
        return IntStream.range(0, literals.length)
                .mapToObj(i -> Unary.of(weights.get(i).longValueExact(), literals[i]))
                .toList();
    }

    static boolean fitsLongs(BigInteger total) {
        return total.bitLength() <= MOST_BITS;
    }

    /** For two or more literals of which no two fit within the limit together. Else empty. */
    static Optional<SumEncoding> atMostOne(List<Unary> terms, long limit) {
        if (terms.stream().mapToLong(Unary::highest).sorted().limit(2).sum() <= limit) return Optional.empty();
        int[] literals = terms.stream().mapToInt(term -> term.literal(1)).toArray();
        return Optional.of(new SumEncoding(
                Method.AT_MOST_ONE, 3L * literals.length, (gates, guard) -> gates.atMostOne(guard, literals)));
    }

    private void add(int guard, boolean upper, BigInteger limit, boolean bothWays) {
        bounds.add(new Bound(guard, upper, limit));
        if (bothWays) bounds.add(new Bound(-guard, !upper, limit));
    }

    private Optional<SumEncoding> plan(Bound bound, Planner planner) {
        // A lower bound is an upper bound on the weight of the false literals.
        int sign = bound.upper ? 1 : -1;
        BigInteger limit =
                bound.upper ? bound.limit : total.subtract(bound.limit).subtract(ONE);
        int[] tooHeavy = IntStream.range(0, literals.length)
                .filter(i -> weights.get(i).compareTo(limit) > 0)
                .map(i -> sign * literals[i])
                .toArray();
        int[] rest = IntStream.range(0, literals.length)
                .filter(i -> weights.get(i).compareTo(limit) <= 0)
                .toArray();
        // Any weight that makes up for the whole excess is as good as the excess itself.
        BigInteger excess = IntStream.of(rest)
                .mapToObj(weights::get)
                .reduce(limit.negate(), BigInteger::add)
                .max(ZERO);
        BigInteger saturated =
                IntStream.of(rest).mapToObj(i -> weights.get(i).min(excess)).reduce(ZERO, BigInteger::add);
        if (!fitsLongs(saturated)) return Optional.empty();
        List<Unary> terms = IntStream.of(rest)
                .filter(i -> excess.signum() > 0)
                .mapToObj(i -> Unary.of(weights.get(i).min(excess).longValue(), sign * literals[i]))
                .toList();
        long room = saturated.subtract(excess).longValue();
        return MinimalCovers.plan(terms, room, terms.size())
                .or(() -> planner.plan(terms, room))
                .map(plan -> new SumEncoding(plan.method(), plan.clauses(), (target, guard) -> {
                    for (int literal : tooHeavy) target.clause(-guard, -literal);
                    plan.write(guard, target);
                }));
    }
}
