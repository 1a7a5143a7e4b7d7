package org.bctsat.internal.encode.auto;

import java.util.Optional;
import org.bctsat.cnf.Strength;
import org.bctsat.internal.encode.circuit.Circuit;
import org.bctsat.internal.encode.circuit.LiteralCosts;
import org.bctsat.internal.encode.encoding.AutoEncoding;
import org.bctsat.internal.relation.tree.TreeSizes;
import org.bctsat.internal.support.tuning.Tunables;

/** The {@link CircuitClauses} of a diagram or a tree. */
record CircuitCandidate(Skeleton skeleton, LiteralCosts prices) implements CandidateBuilder {
    @Override
    public Strength strength() {
        return prices == LiteralCosts.BOTH_WAYS ? Strength.DOMAIN_CONSISTENCY : Strength.WEAK_CONSISTENCY;
    }

    /** Under clauses both ways, just the gates on the tuple's one path are true. */
    @Override
    public boolean definesAuxiliaries() {
        return skeleton == Skeleton.DIAGRAM && prices == LiteralCosts.BOTH_WAYS;
    }

    @Override
    public boolean appliesTo(Subject subject) {
        return skeleton.appliesTo(subject);
    }

    @Override
    public Optional<Choice> build(Subject subject, long literalsToBeat) {
        boolean needlesslyStrong =
                prices == LiteralCosts.BOTH_WAYS && subject.demands().encoding() == AutoEncoding.WEAK_CONSISTENCY;
        if (needlesslyStrong
                && literalsToBeat != NO_RIVAL
                && literalsToBeat > subject.demands().get(Tunables.AUTO_SMALL)) return Optional.empty();
        if (skeleton == Skeleton.DIAGRAM)
            return Optional.of(
                    draft(subject, Circuit.of(subject.diagram(), prices), skeleton.toString(), TreeSizes.NONE));
        return subject.tree(skeleton, literalsToBeat)
                .map(reduced -> draft(subject, Circuit.of(reduced.tree(), prices), reduced.name(), reduced.sizes()));
    }

    private Choice draft(Subject subject, Circuit circuit, String name, TreeSizes sizes) {
        return subject.draft(
                "circuit of " + name, sizes, (values, draft) -> CircuitClauses.write(circuit, prices, values, draft));
    }
}
