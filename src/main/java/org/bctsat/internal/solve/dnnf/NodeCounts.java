package org.bctsat.internal.solve.dnnf;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.bctsat.internal.encode.formula.Product;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Domain;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/** How many assignments each node of a DNNF has under some assumptions, and what follows from that. All is exact. */
public final class NodeCounts {
    /** In place of a count that needs more than 63 bits. */
    private static final long LARGE = -1;
    /** Multiplying factors in one at a time is quadratic, which shows from about this many on. */
    private static final int MANY_FACTORS = 256;

    private final Dnnf dnnf;
    private final Domain[] leafValues;
    /** Most counts are small, and a long is many times quicker. */
    private final long[] small;

    private final @Nullable BigInteger[] large;

    /** A variable that the map lacks may take any value. */
    public NodeCounts(Dnnf dnnf, Map<Variable, Domain> allowed) {
        this.dnnf = dnnf;
        leafValues = dnnf.leafValues(allowed);
        small = new long[dnnf.nodes()];
        large = new BigInteger[dnnf.nodes()];
        for (int leaf = 0; leaf < leafValues.length; leaf++) small[leaf] = leafValues[leaf].size();
        for (int node = leafValues.length; node < small.length; node++) {
            small[node] = dnnf.isAnd(node) ? smallProduct(node) : smallSum(node);
            if (small[node] != LARGE) continue;
            Interrupts.check();
            large[node] = dnnf.isAnd(node) ? largeProduct(node) : largeSum(node);
        }
    }

    public BigInteger total() {
        return of(dnnf.root());
    }

    /**
     * For each variable that has a value, how many assignments have each one. A count holds from its key up to the next
     * key, so a wide domain is never walked.
     */
    public Map<Variable, NavigableMap<Long, BigInteger>> byValue() {
        @Nullable BigInteger[] through = assignmentsThrough();
        Map<Variable, NavigableMap<Long, BigInteger>> steps = new HashMap<>();
        for (int leaf = 0; leaf < leafValues.length; leaf++) {
            BigInteger all = through[leaf];
            if (all == null) continue;
            BigInteger each = small[leaf] == 1 ? all : all.divide(of(leaf));
            Map<Long, BigInteger> own =
                    steps.computeIfAbsent(dnnf.leaves().get(leaf).variable(), unseen -> new TreeMap<>());
            Domain values = leafValues[leaf];
            for (int i = 0; i < values.intervals(); i++) {
                own.merge((long) values.low(i), each, BigInteger::add);
                own.merge(values.high(i) + 1L, each.negate(), BigInteger::add);
            }
        }
        for (Map<Long, BigInteger> own : steps.values()) {
            BigInteger height = BigInteger.ZERO;
            for (Map.Entry<Long, BigInteger> step : own.entrySet()) {
                height = height.add(step.getValue());
                step.setValue(height);
            }
        }
        return steps;
    }

    /** Writes one assignment into an array, by the index of the variable. Each is as likely, and there must be one. */
    public void draw(SplittableRandom random, int[] values) {
        dnnf.descend(or -> drawChild(or, random), leaf -> {
            int variable = dnnf.leaves().get(leaf).variable().index();
            values[variable] = leafValues[leaf].valueAt(small[leaf] == 1 ? 0 : random.nextLong(small[leaf]));
        });
    }

    private int drawChild(int or, SplittableRandom random) {
        BigInteger rank = small[or] == LARGE ? below(of(or), random) : BigInteger.valueOf(random.nextLong(small[or]));
        int[] children = dnnf.children(or);
        int place = 0;
        while (rank.compareTo(of(children[place])) >= 0) rank = rank.subtract(of(children[place++]));
        return children[place];
    }

    private static BigInteger below(BigInteger bound, SplittableRandom random) {
        byte[] bytes = new byte[bound.bitLength() / Byte.SIZE + 1];
        while (true) {
            random.nextBytes(bytes);
            BigInteger drawn = new BigInteger(1, bytes).shiftRight(Byte.SIZE * bytes.length - bound.bitLength());
            if (drawn.compareTo(bound) < 0) return drawn;
        }
    }

    /** How many of the root's assignments use each leaf; null for none. An OR deals its share out by the counts. */
    private @Nullable BigInteger[] assignmentsThrough() {
        @Nullable BigInteger[] through = new BigInteger[dnnf.nodes()];
        if (small[dnnf.root()] != 0) through[dnnf.root()] = total();
        for (int node = dnnf.root(); node >= leafValues.length; node--) {
            BigInteger own = through[node];
            if (own == null) continue;
            Interrupts.check();
            through[node] = null;
            BigInteger contexts = dnnf.isAnd(node) ? null : own.divide(of(node));
            for (int child : dnnf.children(node)) {

                if (small[child] == 0) continue;
                BigInteger share = contexts == null ? own : contexts.multiply(of(child));
                BigInteger before = through[child];
                through[child] = before == null ? share : before.add(share);
            }
        }
        return through;
    }

    private BigInteger of(int node) {
        return small[node] == LARGE ? requireNonNull(large[node]) : BigInteger.valueOf(small[node]);
    }

    private long smallProduct(int node) {
        long product = 1;
        for (int child : dnnf.children(node)) {
            long factor = small[child];
            if (factor == 0) return 0;
            product = fits(product, factor) ? product * factor : LARGE;
        }
        return product;
    }

    private static boolean fits(long a, long b) {
        return (a | b) >= 0 && Math.multiplyHigh(a, b) == 0 && a * b >= 0;
    }

    private long smallSum(int node) {
        long sum = 0;
        for (int child : dnnf.children(node)) {
            long term = small[child];
            sum += term;
            if (term == LARGE || sum < 0) return LARGE;
        }
        return sum;
    }

    private BigInteger largeProduct(int node) {
        if (dnnf.children(node).length > MANY_FACTORS) {
            Product product = new Product();
            for (int child : dnnf.children(node)) product.times(of(child));
            return product.value();
        }
        BigInteger product = BigInteger.ONE;
        for (int child : dnnf.children(node)) {
            if (small[child] != 1) product = product.multiply(of(child));
        }
        return product;
    }

    private BigInteger largeSum(int node) {
        BigInteger sum = BigInteger.ZERO;
        for (int child : dnnf.children(node)) sum = sum.add(of(child));
        return sum;
    }
}
