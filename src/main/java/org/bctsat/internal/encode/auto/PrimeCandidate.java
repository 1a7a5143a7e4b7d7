package org.bctsat.internal.encode.auto;

import java.util.Optional;
import org.bctsat.cnf.Strength;
import org.bctsat.internal.encode.primes.Boxes;
import org.bctsat.internal.encode.primes.Parts;
import org.bctsat.internal.encode.primes.PrimeCover;
import org.bctsat.internal.encode.primes.PropagatingSet;
import org.bctsat.internal.encode.primes.TruthTable;
import org.bctsat.internal.support.tuning.Tunables;

/** The clauses that come from the prime implicates of a small relation. */
enum PrimeCandidate implements CandidateBuilder {
    /** A smallest cover. For speed it also gets the short primes that propagate something new. */
    COVER {
        @Override
        public Standing standing(Subject subject) {
            return subject.small().isBoolean() ? Standing.RIVAL : Standing.FALLBACK;
        }

        @Override
        public Optional<Choice> build(Subject subject, long literalsToBeat) {
            SmallRelation small = subject.small();
            Demands demands = subject.demands();
            return small.primes(literalsToBeat)
                    .flatMap(primes -> PrimeCover.of(
                                    primes,
                                    demands.aimsAtFewestClauses(),
                                    small.listing(literalsToBeat),
                                    small.polishing(literalsToBeat))
                            .map(cover -> demands.aimsAtSpeed()
                                    ? PropagatingSet.strengthened(
                                            cover,
                                            primes,
                                            demands.get(Tunables.SHORT_PRIME),
                                            small.polishing(literalsToBeat))
                                    : cover)
                            .map(cover -> subject.draft("a cover of prime implicates", cover::write)));
        }
    },

    /** Propagation complete sets for parts that meet in hidden variables. */
    PARTS {
        @Override
        public boolean appliesTo(Subject subject) {
            return subject.small().fits()
                    && subject.demands().get(Tunables.AUTO_CUTS)
                    && subject.demands().auxiliaries().most() > 0;
        }

        @Override
        public Optional<Choice> build(Subject subject, long literalsToBeat) {
            Demands demands = subject.demands();
            Parts.Terms terms = new Parts.Terms(demands.aimsAtSpeed() ? 2 : MOST_HIDDEN_VALUES, demands.booleanPrice());
            return subject.small()
                    .table(literalsToBeat)
                    .flatMap(table -> Parts.of(
                            table,
                            demands.auxiliaries().most(),
                            terms,
                            subject.small().polishing(literalsToBeat)))
                    .map(parts -> subject.draftOverExactlyOne(
                            "prime implicates of parts",
                            (values, draft) -> parts.write(
                                    values, (size, inputs, function) -> define(size, inputs, function, draft), draft)));
        }
    },

    /** An irredundant propagation complete set. */
    PROPAGATING_SET {
        /** A cover is never larger, and on Booleans it solves faster. */
        @Override
        public boolean appliesTo(Subject subject) {
            Demands demands = subject.demands();
            return subject.small().fits()
                    && (demands.encoding().level() != Strength.WEAK_CONSISTENCY
                            || (demands.aimsAtSpeed() && !subject.small().isBoolean()));
        }

        @Override
        public Optional<Choice> build(Subject subject, long literalsToBeat) {
            Optional<Boxes> clauses = subject.small()
                    .primes(literalsToBeat)
                    .flatMap(primes -> PropagatingSet.complete(
                            primes, literalsToBeat, subject.small().listing(literalsToBeat)));
            return clauses.map(set -> subject.draftOverExactlyOne("prime implicates", set::write));
        }
    };

    /** More would need a large exactly-one, and a circuit does better. Already three make the Game of Life solve half as fast. */
    private static final int MOST_HIDDEN_VALUES = 5;

    @Override
    public Strength strength() {
        return this == COVER ? Strength.WEAK_CONSISTENCY : Strength.PROPAGATION_COMPLETENESS;
    }

    @Override
    public boolean definesAuxiliaries() {
        return true;
    }

    @Override
    public boolean appliesTo(Subject subject) {
        return subject.small().fits();
    }

    private static int[] define(int size, int[][] inputs, TruthTable function, ClauseDraft draft) {
        int[] values = draft.newValues(size);
        if (size > 2) draft.addExactlyOne(values);
        draft.explain((sink, rename) -> {
            for (int value = size > 2 ? 0 : 1; value < size; value++) {
                sink.cases(
                        rename.apply(values)[value],
                        function.tuplesEndingIn(value, inputs).map(rename).toArray(int[][]::new));
            }
        });
        return values;
    }
}
