package org.bctsat;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.cnf.LiteralColumn;
import org.bctsat.cnf.TightenableBound;
import org.bctsat.internal.encode.toolbox.Proviso;
import org.bctsat.internal.encode.toolbox.SumWriter;
import org.bctsat.internal.encode.toolbox.Tightening;
import org.bctsat.internal.encode.toolbox.WeightedLiterals;
import org.jspecify.annotations.Nullable;

/**
 * A sum from a {@link Toolbox}. Each bound on it writes clauses, in an encoding that is chosen for the weights and the
 * bound. Nothing overflows, and a bound that is out of reach gives no clause or the empty one.
 */
public final class LiteralSum {
    private final List<LiteralColumn> columns;
    private final List<BigInteger> weights;
    private final Proviso proviso;
    private final Plan plan;
    private final ClauseSink sink;

    LiteralSum(List<LiteralColumn> columns, Proviso proviso, Plan plan, ClauseSink sink) {
        this(columns, Collections.nCopies(columns.size(), BigInteger.ONE), proviso, plan, sink);
    }

    private LiteralSum(
            List<LiteralColumn> columns, List<BigInteger> weights, Proviso proviso, Plan plan, ClauseSink sink) {
        if (weights.size() != columns.size())
            throw new IllegalArgumentException(weights.size() + " weights for " + columns.size() + " terms");
        this.columns = List.copyOf(columns);
        this.weights = List.copyOf(weights);
        this.proviso = proviso;
        this.plan = plan;
        this.sink = sink;
    }

    /** The same terms with a weight for each, which may be negative or 0. */
    public LiteralSum weights(long... weights) {
        return weights(LongStream.of(weights).mapToObj(BigInteger::valueOf).toList());
    }

    public LiteralSum weights(List<BigInteger> weights) {
        return new LiteralSum(columns, weights, proviso, plan, sink);
    }

    public void atMost(long bound) {
        between(null, BigInteger.valueOf(bound));
    }

    public void atLeast(long bound) {
        between(BigInteger.valueOf(bound), null);
    }

    public void exactly(long value) {
        between(value, value);
    }

    /** Both bounds are included. */
    public void between(long atLeast, long atMost) {
        between(BigInteger.valueOf(atLeast), BigInteger.valueOf(atMost));
    }

    /** Null is no bound. */
    public void between(@Nullable BigInteger atLeast, @Nullable BigInteger atMost) {
        plan.timed(() -> {
            WeightedLiterals sum = WeightedLiterals.of(columns, weights);
            new SumWriter(plan.settings())
                    .write(
                            sum,
                            atLeast == null ? sum.offset() : atLeast,
                            atMost == null ? sum.highest() : atMost,
                            proviso,
                            sink);
            return this;
        });
    }

    /** Like {@link #atMost}, for a loop that minimises the sum. The lower the bound, the fewer the clauses. */
    public TightenableBound tightenableAtMost(long bound) {
        return tightenable(BigInteger.valueOf(bound), true);
    }

    /** Like {@link #atLeast}, for a loop that maximises the sum. */
    public TightenableBound tightenableAtLeast(long bound) {
        return tightenable(BigInteger.valueOf(bound), false);
    }

    /**
     * Either of those. Null is no bound to begin with.
     *
     * @throws IllegalStateException under a condition
     */
    public TightenableBound tightenable(@Nullable BigInteger bound, boolean upper) {
        if (!proviso.isNone()) throw new IllegalStateException("a bound that can be tightened takes no condition");
        return plan.timed(() -> {
            WeightedLiterals sum = WeightedLiterals.of(columns, weights);
            BigInteger loosest = upper ? sum.highest() : sum.offset();
            return new Tightening(sum, upper, plan.settings()).write(bound == null ? loosest : bound, sink);
        });
    }
}
