package org.bctsat.internal.encode.primes;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.cnf.ClauseSink;

/**
 * A relation that is {@linkplain Cut cut} again and again where that saves literals, with a propagation complete set for
 * each part. The parts form a tree and any two share at most one variable, so the whole is propagation complete too.
 */
public sealed interface Parts {
    /** Makes the hidden variables. */
    interface HiddenVariables {
        /**
         * Returns a literal for each value, exactly one of them true.
         *
         * @param inputs a literal for each value of each variable that it is a function of
         * @param definition has a row for each tuple of the inputs that some solution has, with the hidden value last
         */
        int[] declare(int values, int[][] inputs, TruthTable definition);
    }

    long literals();

    int booleans();

    /** Takes a literal for each value of each column. */
    void write(int[][] values, HiddenVariables hidden, ClauseSink sink);

    /**
     * What hidden variables may cost.
     *
     * @param mostValues for each of them
     * @param price how many literals each of their Booleans must save
     */
    record Terms(int mostValues, int price) {}

    /** With at least one cut. Empty if there is none, or if the effort does not reach. */
    static Optional<Parts> of(TruthTable table, int mostBooleans, Terms terms, Effort effort) {
        // One Boolean is enough for two values.
        int mostValues = Math.min(terms.mostValues, mostBooleans < 2 ? mostBooleans + 1 : mostBooleans);
        Cut cut = Cut.best(table, mostValues, effort.share(3)).orElse(null);
        if (cut == null) return Optional.empty();
        int left = mostBooleans - cut.booleans();
        int innerShare =
                (int) ((long) left * cut.innerColumns().length / table.space().columns());
        return cutOrWhole(cut.inner(), innerShare, terms, effort.share(2))
                .flatMap(inner -> cutOrWhole(cut.outer(), left - inner.booleans(), terms, effort)
                        .map(outer -> new Joined(cut, inner, outer)));
    }

    private static Optional<Parts> cutOrWhole(TruthTable table, int mostBooleans, Terms terms, Effort effort) {
        Optional<Parts> cut = of(table, mostBooleans, terms, effort);
        long toBeat = cut.map(parts -> parts.literals() + (long) terms.price * parts.booleans())
                .orElse(Long.MAX_VALUE);
        return PrimeImplicates.of(table, effort)
                .flatMap(primes -> PropagatingSet.complete(primes, toBeat, effort))
                .filter(whole -> whole.literals() <= toBeat)
                .<Parts>map(Whole::new)
                .or(() -> cut);
    }

    /** A part that is not cut. */
    record Whole(Boxes clauses) implements Parts {
        @Override
        public long literals() {
            return clauses.literals();
        }

        @Override
        public int booleans() {
            return 0;
        }

        @Override
        public void write(int[][] values, HiddenVariables hidden, ClauseSink sink) {
            clauses.write(values, sink);
        }
    }

    /** The two sides of a cut. */
    record Joined(Cut cut, Parts inner, Parts outer) implements Parts {
        @Override
        public long literals() {
            long exactlyOne = cut.hiddenValues() > 2 ? (long) cut.hiddenValues() * cut.hiddenValues() : 0;
            return inner.literals() + outer.literals() + exactlyOne;
        }

        @Override
        public int booleans() {
            return inner.booleans() + outer.booleans() + cut.booleans();
        }

        @Override
        public void write(int[][] values, HiddenVariables hidden, ClauseSink sink) {
            IntFunction<int[]> ofColumn = column -> values[column];
            int[][] inputs = IntStream.of(cut.innerColumns()).mapToObj(ofColumn).toArray(int[][]::new);
            int[] link = hidden.declare(cut.hiddenValues(), inputs, cut.inner());
            inner.write(with(Stream.of(inputs), link), hidden, sink);
            outer.write(with(IntStream.of(cut.outerColumns()).mapToObj(ofColumn), link), hidden, sink);
        }

        private static int[][] with(Stream<int[]> columns, int[] last) {
            return Stream.concat(columns, Stream.of(last)).toArray(int[][]::new);
        }
    }
}
