package org.bctsat.internal.proof;

import java.util.Comparator;
import java.util.List;
import org.bctsat.cnf.CnfSize;
import org.bctsat.internal.encode.compile.Compilation;
import org.bctsat.internal.simplify.presolve.Problem;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;
import org.bctsat.model.Table;

/**
 * Keeps a proof checkable. For each clause that defines a Boolean, drat-trim reads all the clauses that it has, so
 * its time grows with their product. Clauses without hidden Booleans are free.
 */
final class CheckingBudget {
    /** Where compiling is only a means to a quick answer, it pays for one part in this many. */
    private static final int SPARING = 20;
    /** Compiling hardly ever leaves less than a literal for this many transitions. */
    private static final int TRANSITIONS_PER_LITERAL = 10;

    private long definitionsLeft;

    CheckingBudget(Tuning tuning, long clauses, boolean sparing) {
        definitionsLeft = tuning.get(Tunables.PROOF_SCANS) / Math.max(1, clauses) / (sparing ? SPARING : 1);
    }

    /** Whether it is worth compiling. A relation on two variables often needs no hidden Boolean, however large it is. */
    boolean mayAdmit(Problem.Batch batch) {
        long transitions = batch.source().pieces().stream()
                .mapToLong(piece -> piece.diagram().transitions())
                .sum();
        return batch.signature().domains().size() <= 2 || transitions / TRANSITIONS_PER_LITERAL <= definitionsLeft;
    }

    /** Tables come last, since their reference clauses propagate well. Of each kind, the cheapest come first. */
    static List<Compilation.Group> byMerit(List<Compilation.Group> groups) {
        return groups.stream()
                .sorted(Comparator.comparing((Compilation.Group group) ->
                                group.constraints().get(0).relation() instanceof Table)
                        .thenComparing(group -> definitions(group.size())))
                .toList();
    }

    /** Whether there is room for deriving clauses of this size. If so, it is taken. */
    boolean admits(CnfSize size) {
        if (definitions(size) > definitionsLeft) return false;
        definitionsLeft -= definitions(size);
        return true;
    }

    /** There is about one for each literal. */
    private static long definitions(CnfSize size) {
        return size.variables() == 0 ? 0 : size.literals();
    }
}
