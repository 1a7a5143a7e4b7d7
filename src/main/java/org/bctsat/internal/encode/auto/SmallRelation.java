package org.bctsat.internal.encode.auto;

import java.util.Optional;
import java.util.stream.IntStream;
import org.bctsat.internal.encode.primes.Boxes;
import org.bctsat.internal.encode.primes.Effort;
import org.bctsat.internal.encode.primes.PrimeImplicates;
import org.bctsat.internal.encode.primes.Space;
import org.bctsat.internal.encode.primes.TruthTable;
import org.bctsat.internal.relation.diagram.SubsetConstruction;
import org.bctsat.internal.support.tuning.Tunables;
import org.jspecify.annotations.Nullable;

/** A subject's truth table and prime implicates, each made once, and the work that its builders may spend on them. */
final class SmallRelation {
    /** The allowance is meant for a relation of so many tuples. A larger one needs more in proportion. */
    private static final int USUAL_POINTS = 2_048;

    /** So many tuples go into a truth table in a step. */
    private static final int POINTS_PER_STEP = 8;

    private final Subject subject;
    private final boolean fits;
    private final boolean isBoolean;
    private @Nullable TruthTable table;
    private @Nullable Boxes primes;
    private boolean primesSought;

    SmallRelation(Subject subject) {
        this.subject = subject;
        int mostPoints = subject.demands().get(Tunables.PRIMES_POINTS);
        if (!isCapped()) mostPoints = Math.min(mostPoints, subject.demands().get(Tunables.UNCAPPED_POINTS));
        fits = subject.hasDiagram() && Space.fits(subject.sizes(), mostPoints);
        isBoolean = fits && IntStream.of(subject.sizes()).allMatch(size -> size <= 2);
    }

    /** Whether it could have a truth table. */
    boolean fits() {
        return fits;
    }

    boolean isBoolean() {
        return isBoolean;
    }

    /** For what a candidate cannot do without. */
    Effort listing(long literalsToBeat) {
        return Effort.ofSteps(listingSteps(literalsToBeat));
    }

    /** For making a candidate smaller. Under a cap the user is waiting for just that. */
    Effort polishing(long literalsToBeat) {
        return Effort.ofSteps(steps(literalsToBeat, isCapped() ? Math.max(1, 2 * points() / USUAL_POINTS) : 1) / 2);
    }

    /** Empty if the relation is too large for the budget. */
    Optional<TruthTable> table(long literalsToBeat) {
        if (table == null && fits() && points() / POINTS_PER_STEP < listingSteps(literalsToBeat)) {
            table = SubsetConstruction.determinise(subject.diagram(), 2L * points())
                    .map(TruthTable::of)
                    .orElse(null);
        }
        return Optional.ofNullable(table);
    }

    Optional<Boxes> primes(long literalsToBeat) {
        if (!primesSought) {
            primesSought = true;
            primes = table(literalsToBeat)
                    .flatMap(known -> PrimeImplicates.of(known, listing(literalsToBeat)))
                    .orElse(null);
        }
        return Optional.ofNullable(primes);
    }

    private long listingSteps(long literalsToBeat) {
        return isCapped() ? subject.demands().get(Tunables.CAPPED_STEPS) : steps(literalsToBeat, scale()) / 2;
    }

    /** Prime implicates may be expected to save half of the literals. */
    private long steps(long literalsToBeat, int scale) {
        long saving = literalsToBeat == CandidateBuilder.NO_RIVAL ? 0 : literalsToBeat / 2;
        long own = isBoolean() || isCapped()
                ? subject.budget().shareOf(scale * subject.demands().get(Tunables.PRIMES_ALLOWANCE))
                : 0;
        return Math.min(
                own + subject.budget().stepsFor(saving),
                subject.demands().get(isCapped() ? Tunables.CAPPED_STEPS : Tunables.UNCAPPED_STEPS));
    }

    private int scale() {
        return Math.max(1, points() / USUAL_POINTS);
    }

    private int points() {
        return IntStream.of(subject.sizes()).reduce(1, (a, b) -> a * b);
    }

    private boolean isCapped() {
        return subject.demands().auxiliaries().isCapped();
    }
}
