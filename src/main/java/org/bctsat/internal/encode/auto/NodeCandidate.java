package org.bctsat.internal.encode.auto;

import java.util.Optional;
import org.bctsat.cnf.Strength;

/** The {@link NodeClauses} of the diagram. */
record NodeCandidate() implements CandidateBuilder {
    @Override
    public Strength strength() {
        return Strength.WEAK_CONSISTENCY;
    }

    @Override
    public boolean definesAuxiliaries() {
        return false;
    }

    @Override
    public boolean appliesTo(Subject subject) {
        return subject.hasDiagram();
    }

    @Override
    public Standing standing(Subject subject) {
        boolean favoured = Looseness.favoursNodeClauses(subject)
                && !(subject.small().isBoolean() && subject.small().primes(0).isPresent());
        return favoured ? Standing.FAVOURITE : Standing.FALLBACK;
    }

    @Override
    public Optional<Choice> build(Subject subject, long literalsToBeat) {
        // Each node takes two literals at the very least.
        if (subject.diagram().nodes() > literalsToBeat / 2) return Optional.empty();
        boolean withSuccessors = subject.demands().aimsAtSpeed();
        return Optional.of(subject.draft(
                "nodes of the diagram",
                (values, draft) -> NodeClauses.write(subject.diagram(), withSuccessors, values, draft)));
    }
}
