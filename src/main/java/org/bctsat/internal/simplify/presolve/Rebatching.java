package org.bctsat.internal.simplify.presolve;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.bctsat.internal.relation.diagram.Signature;
import org.bctsat.internal.simplify.presolve.Problem.Batch;
import org.bctsat.internal.simplify.presolve.Problem.Source;
import org.bctsat.internal.support.runtime.Parallel;
import org.bctsat.model.Constraint;
import org.bctsat.model.Variable;

/**
 * Groups constraints anew once their domains have shrunk. Where a few lost values would make a large relation be compiled
 * again and again, its constraints go on sharing it.
 */
final class Rebatching {

    private Rebatching() {}

    /**
     * A constraint keeps a shared diagram only if that has at least so many transitions, and it needs at least this share of them.
     */
    static List<Batch> of(
            List<AnalysedConstraint> uses,
            Function<Variable, ValueClasses> values,
            int threads,
            long leastTransitions,
            double leastShare) {
        Map<Constraint, Source> sources = AnalysedConstraint.sources(uses);
        List<Batch> batches =
                Problem.of(uses.stream().map(AnalysedConstraint::constraint).toList(), values).batches().stream()
                        .map(batch -> new Batch(
                                batch.signature(),
                                batch.constraints(),
                                requireNonNull(sources.get(batch.constraints().get(0)))))
                        .toList();
        Map<Signature, Long> heirs = batches.stream()
                .collect(Collectors.groupingBy(batch -> batch.source().signature(), Collectors.counting()));
        return Parallel.map(batches, threads, batch -> {
            Source exact = batch.source().restrictedTo(batch.signature());
            long whole = batch.source().transitions();
            boolean share = heirs.getOrDefault(batch.source().signature(), 0L) > 1
                    && whole >= leastTransitions
                    && (double) exact.transitions() >= leastShare * (double) whole;
            return share ? batch : new Batch(batch.signature(), batch.constraints(), exact);
        });
    }
}
