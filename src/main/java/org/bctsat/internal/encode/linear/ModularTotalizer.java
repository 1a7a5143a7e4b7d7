package org.bctsat.internal.encode.linear;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.bctsat.internal.simplify.flatten.Method;
import org.jspecify.annotations.Nullable;

/**
 * A tree of partial sums in a small base, each digit as order literals (Ogawa, Liu, Hasegawa, Koshimura and Fujita 2013,
 * with weights and several digits as in Zha, Koshimura and Fujita 2019). Its size grows with the logarithm of the weights.
 * A partial sum may be overstated, by a carry that is not due, so unit propagation alone need not notice that the limit
 * is passed.
 */
public final class ModularTotalizer {
    /** A digit costs the square of its base in clauses, so larger ones are hardly ever the smallest. */
    private static final int[] BASES = {3, 4, 5, 7, 10};

    /** For each digit, the lowest first, the values that it may have. A term, or else two parts. */
    private record Node(long[][] digits, @Nullable Unary term, List<Node> parts) {}

    private final long limit;
    private final int base;

    /** The weight of each digit. The last digit takes all that is left, and is cut off just above the limit's. */
    private final LongList places = LongArrayList.of(1);

    private final Node root;
    private long clauses;

    private ModularTotalizer(List<Unary> terms, long limit, int base) {
        this.limit = limit;
        this.base = base;
        for (long place = 1; limit / place > base; place *= base) places.add(place * base);
        root = plan(terms);
        clauses += places.size();
    }

    /** In the base that takes the fewest clauses. */
    public static SumEncoding plan(List<Unary> terms, long limit) {
        List<Unary> sorted =
                terms.stream().sorted(Comparator.comparingLong(Unary::highest)).toList();
        return IntStream.of(BASES)
                .mapToObj(base -> new ModularTotalizer(sorted, limit, base))
                .map(tree -> new SumEncoding(Method.MODULAR_TOTALIZER, tree.clauses, tree::write))
                .min(Comparator.comparingLong(SumEncoding::clauses))
                .orElseThrow();
    }

    /** No digit passes the limit's while all above it reach theirs. */
    private void write(Gates gates, int guard) {
        Unary[] digits = write(root, gates);
        IntList clause = IntArrayList.of(-guard);
        for (int place = digits.length - 1; place >= 0; place--) {
            gates.implyAny(digits[place].atLeast(digit(limit, place) + 1), clause.toIntArray());
            clause.add(-digits[place].atLeast(digit(limit, place)));
        }
    }

    private boolean isLast(int place) {
        return place == places.size() - 1;
    }

    private long digit(long number, int place) {
        return reduced(number / places.getLong(place), place);
    }

    private long reduced(long sum, int place) {
        return isLast(place) ? Math.min(sum, limit / places.getLong(place) + 1) : sum % base;
    }

    private Node plan(List<Unary> terms) {
        Unary term = terms.size() == 1 ? terms.get(0) : null;
        List<Node> parts = term != null
                ? List.of()
                : List.of(
                        plan(terms.subList(0, terms.size() / 2)), plan(terms.subList(terms.size() / 2, terms.size())));
        long[][] digits = new long[places.size()][];
        int carry = 0;
        for (int place = 0; place < digits.length; place++) {
            BitSet values = new BitSet();
            values.set(0);
            if (term != null) {
                for (int i = 1; i < term.size(); i++) {
                    values.set((int) digit(term.value(i), place));
                    if (term.size() > 2 && digit(term.value(i), place) != digit(term.value(i - 1), place)) clauses++;
                }
                clauses += Math.max(0, values.cardinality() - 2);
            } else {
                long[] left = parts.get(0).digits[place];
                long[] right = parts.get(1).digits[place];
                for (long a : left) {
                    for (long b : right) {
                        for (int c = 0; c <= carry; c++) {
                            values.set((int) reduced(a + b + c, place));
                            clauses += a + b + c > base && !isLast(place) ? 2 : Long.signum(a + b + c);
                        }
                    }
                }
                carry = left[left.length - 1] + right[right.length - 1] + carry >= base ? 1 : 0;
                clauses += Math.max(0, values.cardinality() - 2);
            }
            digits[place] = values.stream().asLongStream().toArray();
        }
        return new Node(digits, term, parts);
    }

    private Unary[] write(Node node, Gates gates) {
        Unary[] digits = new Unary[places.size()];
        if (node.term != null) {
            for (int place = 0; place < digits.length; place++)
                digits[place] = digit(node.term, node.digits[place], place, gates);
            return digits;
        }
        Unary[] left = write(node.parts.get(0), gates);
        Unary[] right = write(node.parts.get(1), gates);
        int carry = Gates.FALSE;
        for (int place = 0; place < digits.length; place++) {
            digits[place] = Unary.fresh(node.digits[place], gates);
            long highest = left[place].highest() + right[place].highest() + (carry == Gates.FALSE ? 0 : 1);
            int overflow = highest >= base && !isLast(place) ? gates.fresh() : Gates.FALSE;
            for (int i = 0; i < left[place].size(); i++) {
                for (int j = 0; j < right[place].size(); j++) {
                    for (int c = 0; c < (carry == Gates.FALSE ? 1 : 2); c++) {
                        long sum = left[place].value(i) + right[place].value(j) + c;
                        int[] unless = {-left[place].literal(i), -right[place].literal(j), c == 0 ? Gates.FALSE : -carry
                        };
                        int reached = digits[place].atLeast(reduced(sum, place));
                        boolean wraps = sum >= base && !isLast(place);
                        if (wraps) gates.implyAny(-overflow, unless);
                        gates.clause(unless[0], unless[1], unless[2], reached, wraps ? Gates.FALSE : overflow);
                    }
                }
            }
            carry = overflow;
        }
        return digits;
    }

    private Unary digit(Unary term, long[] values, int place, Gates gates) {
        if (term.size() == 2) return new Unary(values, Arrays.copyOf(term.literals(), values.length));
        Unary digit = Unary.fresh(values, gates);
        // A clause for each run of values that agree on the digit.
        for (int from = 0, to = 0; from < term.size(); from = to) {
            long value = digit(term.value(from), place);
            while (to < term.size() && digit(term.value(to), place) == value) to++;
            gates.clause(-term.literal(from), term.literal(to), digit.atLeast(value));
        }
        return digit;
    }
}
