package org.bctsat.internal.encode.auto;

import java.util.Optional;
import org.bctsat.cnf.Strength;
import org.bctsat.internal.encode.encoding.AutoEncoding;

/** The {@link SupportClauses} of a tree: both ways for propagation completeness, and otherwise from the root. */
record SupportCandidate(Skeleton skeleton, Strength strength) implements CandidateBuilder {
    @Override
    public boolean definesAuxiliaries() {
        return skeleton == Skeleton.DTBE && bothWays();
    }

    /** Below its own strength, the circuit is smaller than support both ways. */
    @Override
    public boolean appliesTo(Subject subject) {
        return skeleton.appliesTo(subject)
                && (!bothWays() || subject.demands().encoding() == AutoEncoding.PROPAGATION_COMPLETENESS);
    }

    @Override
    public Optional<Choice> build(Subject subject, long literalsToBeat) {
        String method = bothWays() ? "support on " : "minimal support on ";
        return subject.tree(skeleton, literalsToBeat)
                .map(reduced -> subject.draft(method + reduced.name(), reduced.sizes(), (values, draft) -> {
                    if (bothWays()) SupportClauses.writeBothWays(reduced.tree(), values, draft);
                    else SupportClauses.writeFromRoot(reduced.tree(), values, draft);
                }));
    }

    private boolean bothWays() {
        return strength == Strength.PROPAGATION_COMPLETENESS;
    }
}
