package org.bctsat.internal.encode.linear;

import java.util.List;
import java.util.Optional;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;

/** Chooses how to keep two or more terms within a limit, for a model's sums and for those over a caller's literals. */
public record SumChooser(Tuning tuning) {
    /**
     * The encoding that is predicted to be smallest, with an allowance for those that propagate more. Empty if an
     * {@link Adder} is better.
     *
     * @param sharing how many bounds one adder would serve
     */
    public Optional<SumEncoding> fastest(List<Unary> terms, long limit, int sharing) {
        return SumDiagram.plan(terms, limit, tuning.get(Tunables.SUM_SMALL_DIAGRAM))
                .map(diagram -> coversOr(diagram, terms, limit))
                .or(() -> fastestLarge(terms, limit, sharing));
    }

    /** The smallest of the domain consistent encodings. Empty if each takes too many clauses. */
    public Optional<SumEncoding> domainConsistent(List<Unary> terms, long limit, long mostClauses) {
        // Planning takes as long as writing, so no plan gets far beyond the size of the best.
        for (long clauses = Math.min(terms.size(), mostClauses); ; clauses = Math.min(4 * clauses, mostClauses)) {
            Optional<SumEncoding> totalizer = Totalizer.plan(terms, limit, clauses);
            Optional<SumEncoding> best = SumDiagram.plan(
                            terms, limit, totalizer.map(SumEncoding::clauses).orElse(clauses))
                    .or(() -> totalizer);
            if (best.isPresent() || clauses == mostClauses) return best.map(plan -> coversOr(plan, terms, limit));
        }
    }

    private Optional<SumEncoding> fastestLarge(List<Unary> terms, long limit, int sharing) {
        long affordable = tuning.get(Tunables.SUM_OVER_ADDER) * Adder.clauses(terms) / sharing;
        SumEncoding modular = ModularTotalizer.plan(terms, limit);
        long allowance = tuning.get(Tunables.SUM_FULL_PROPAGATION) * Math.min(modular.clauses(), affordable);
        return domainConsistent(terms, limit, allowance)
                .or(() -> Optional.of(modular).filter(plan -> plan.clauses() <= affordable));
    }

    private SumEncoding coversOr(SumEncoding other, List<Unary> terms, long limit) {
        return MinimalCovers.plan(terms, limit, tuning.get(Tunables.SUM_COVER_LITERALS) * other.clauses())
                .orElse(other);
    }
}
