package org.bctsat.internal.simplify.presolve;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bctsat.internal.relation.diagram.Signature;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;

/** Makes one table of all the constraints on the same two variables. It is smaller than they are, and prunes more. */
final class BinaryJoin {

    private BinaryJoin() {}

    static List<AnalysedConstraint> apply(List<AnalysedConstraint> uses, Problem problem, long mostPairs) {
        Map<Set<Variable>, List<AnalysedConstraint>> byPair = new HashMap<>();
        for (AnalysedConstraint use : uses) {
            if (isSmallPair(use, mostPairs)) {
                byPair.computeIfAbsent(Set.copyOf(use.constraint().scope()), unseen -> new ArrayList<>())
                        .add(use);
            }
        }
        List<AnalysedConstraint> result = new ArrayList<>();
        for (AnalysedConstraint use : uses) {
            List<AnalysedConstraint> alike = isSmallPair(use, mostPairs)
                    ? requireNonNull(byPair.get(Set.copyOf(use.constraint().scope())))
                    : List.of(use);
            if (alike.size() == 1) {
                result.add(use);
            } else if (alike.get(0).constraint().equals(use.constraint())) {
                result.addAll(AnalysedConstraint.joining(
                        alike, join(alike), use.constraint().scope(), problem));
            }
        }
        return result;
    }

    private static boolean isSmallPair(AnalysedConstraint use, long mostPairs) {
        Signature signature = use.source().signature();
        return signature.firstOccurrence().equals(List.of(0, 1))
                && signature.domains().get(0).size()
                                * signature.domains().get(1).size()
                        <= mostPairs
                && use.reasoners().size() == 1;
    }

    private static Table join(List<AnalysedConstraint> uses) {
        Interrupts.check();
        Constraint first = uses.get(0).constraint();
        Domain rows = uses.get(0).source().signature().domains().get(0);
        Domain columns = uses.get(0).source().signature().domains().get(1);
        Table.Builder pairs = Table.builder();
        for (int row = 0; row < rows.size(); row++) {
            BitSet partners = new BitSet();
            partners.set(0, (int) columns.size());
            for (AnalysedConstraint use : uses)
                partners = supports(use, first.scope().get(0), row, partners);
            if (partners.isEmpty()) continue;
            pairs.cell(rows.valueAt(row))
                    .cell(Domain.of(partners.stream().map(columns::valueAt).toArray()))
                    .endRow();
        }
        return pairs.allowed();
    }

    /** Those of the other variable's candidates that go with one value. */
    private static BitSet supports(AnalysedConstraint use, Variable variable, int value, BitSet candidates) {
        if (candidates.isEmpty()) return candidates;
        int near = use.constraint().scope().indexOf(variable);
        BitSet[] domains = {candidates, candidates};
        domains[near] = new BitSet();
        domains[near].set(value);
        return use.reasoners()
                .get(0)
                .filter(domains)
                .map(left -> left[1 - near])
                .orElseGet(BitSet::new);
    }
}
