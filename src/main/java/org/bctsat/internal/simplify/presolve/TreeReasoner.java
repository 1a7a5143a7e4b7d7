package org.bctsat.internal.simplify.presolve;

import java.util.BitSet;
import java.util.Optional;
import java.util.stream.Stream;
import org.bctsat.internal.relation.consistency.TreeConsistency;
import org.bctsat.internal.relation.diagram.Partition;
import org.bctsat.internal.relation.diagram.Signature;

/** For a relation that was given as a tree. It only filters. */
record TreeReasoner(TreeConsistency tree, Signature signature) implements Reasoner {
    @Override
    public int[] positions() {
        return signature.allPositions();
    }

    @Override
    public Optional<BitSet[]> filter(BitSet[] domains) {
        return tree.filter(domains);
    }

    @Override
    public boolean isEntailed(BitSet[] domains) {
        return Stream.of(domains).allMatch(domain -> domain.cardinality() == 1)
                && filter(domains).isPresent();
    }

    @Override
    public void split(int column, Partition values) {
        for (int value = 0; value < signature.domains().get(column).size(); value++) values.isolate(value);
    }
}
