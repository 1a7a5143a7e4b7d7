package org.bctsat.internal.solve.blocks;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bctsat.internal.simplify.flat.IntVar;
import org.bctsat.internal.simplify.flat.Sum;
import org.bctsat.internal.simplify.flat.View;

/** Brings sums into one form, whether or not the model has variables for its counts. */
final class SumRewriting {
    /** A variable that is in more sums than this stays, since each would get all of its terms. */
    private static final int MOST_USES = 6;

    /** Keeps the products of a substitution from overflowing. */
    private static final long MOST_SPAN = 1 << 24;

    private SumRewriting() {}

    /** Unites the sums that have the same terms, and drops those that always hold. */
    static List<Factor> unite(List<Factor> factors) {
        List<Factor> united = new ArrayList<>();
        Map<Sum, BoundedSum> sums = new LinkedHashMap<>();
        for (Factor factor : factors) {
            if (!(factor instanceof BoundedSum bounded)) united.add(factor);
            else if (!bounded.alwaysHolds() && !bounded.sum().isConstant())
                sums.merge(bounded.sum(), bounded, BoundedSum::and);
        }
        united.addAll(sums.values());
        return united;
    }

    /**
     * Replaces each variable that only names a count by that count. A diagram would have to remember all counts exactly until
     * it reads their variables, where now it remembers only what their limits need.
     */
    static List<Factor> substituteCounts(List<Factor> factors, Sum cost) {
        List<Factor> result = new ArrayList<>(factors);
        Set<IntVar> kept = new HashSet<>();
        Map<IntVar, Set<Integer>> uses = new HashMap<>();
        cost.terms().forEach(term -> kept.add(term.variable()));
        for (int place = 0; place < factors.size(); place++) {
            if (factors.get(place) instanceof BoundedSum sum && sum.sum().high() <= MOST_SPAN) {
                for (View term : sum.sum().terms()) {
                    if (term.base() != null || term.size() <= 2) kept.add(term.variable());
                    else
                        uses.computeIfAbsent(term.variable(), unseen -> new HashSet<>())
                                .add(place);
                }
            } else kept.addAll(factors.get(place).scope());
        }
        uses.entrySet()
                .removeIf(use -> kept.contains(use.getKey()) || use.getValue().size() > MOST_USES);
        List<Integer> longestFirst = IntStream.range(0, factors.size())
                .filter(place -> factors.get(place) instanceof BoundedSum sum && sum.low() == sum.high())
                .boxed()
                .sorted(Comparator.comparingInt(
                        place -> -factors.get(place).scope().size()))
                .toList();
        for (int place : longestFirst) {
            BoundedSum equation = (BoundedSum) result.get(place);
            List<View> named = equation.sum().terms().stream()
                    .filter(term -> uses.containsKey(term.variable()))
                    .toList();
            if (named.size() != 1 || Math.abs(named.get(0).scale()) != 1 || equation.low() != equation.high()) continue;
            View count = named.get(0);
            for (int other : requireNonNull(uses.remove(count.variable()))) {
                if (other != place) result.set(other, eliminate(count, equation, (BoundedSum) result.get(other)));
            }
            Sum rest = equation.sum().minus(Sum.of(count));
            result.set(place, BoundedSum.of(rest, equation.low() - count.high(), equation.low()));
        }
        return unite(result);
    }

    private static BoundedSum eliminate(View count, BoundedSum equation, BoundedSum other) {
        Optional<View> own = other.sum().terms().stream()
                .filter(term -> term.variable().equals(count.variable()))
                .findFirst();
        if (own.isEmpty() || Math.max(equation.sum().high(), other.sum().high()) > MOST_SPAN) return other;
        Sum zero = equation.sum().plus(-equation.low());
        return BoundedSum.of(
                other.sum().minus(zero.times(own.get().scale() * count.scale())), other.low(), other.high());
    }

    /**
     * Where several links count the same thing, gives that count a variable. One link then defines it, and the others become
     * short. They join into a block that prices every count exactly, however its penalty was written.
     *
     * @param countIn the part of a link that lies in the large blocks
     */
    static List<Factor> nameCounts(List<Factor> links, Function<BoundedSum, Sum> countIn, RelaxedVariables variables) {
        List<Factor> result = new ArrayList<>();
        Map<Sum, List<BoundedSum>> byCount = new LinkedHashMap<>();
        for (Factor link : links) {
            if (link instanceof BoundedSum sum)
                byCount.computeIfAbsent(BoundedSum.atMost(countIn.apply(sum), 0).sum(), unseen -> new ArrayList<>())
                        .add(sum);
            else result.add(link);
        }
        byCount.forEach((count, sums) -> {
            if (sums.size() < 2 || count.terms().size() < 2 || count.high() >= IntVar.MOST_LISTED) {
                result.addAll(sums);
                return;
            }
            Sum zero = count.minus(Sum.of(View.from(0, variables.fresh(count.high() + 1))));
            result.add(BoundedSum.of(zero, 0, 0));
            for (BoundedSum sum : sums) {
                View first = count.terms().get(0);
                View own = countIn.apply(sum).terms().get(0);
                long factor = own.high() / first.high() * (own.value(first.caseOfRank(0)) == 0 ? 1 : -1);
                result.add(BoundedSum.of(sum.sum().minus(zero.times(factor)), sum.low(), sum.high()));
            }
        });
        return result;
    }
}
