package org.bctsat.internal.encode.auto;

import java.util.Optional;
import org.bctsat.cnf.Strength;
import org.bctsat.internal.encode.encoding.AutoEncoding;
import org.bctsat.internal.relation.diagram.ForbiddenTuples;

/**
 * A clause against each forbidden tuple, however the relation is spelt. That is weakly consistent, and propagation
 * complete if no two of them differ in just one column.
 */
record ForbiddenRowsCandidate(Strength strength) implements CandidateBuilder {
    static final String METHOD = "a clause for each forbidden row";

    /** Without a rival, no more cells than this are listed. */
    private static final long MOST_CELLS = 1 << 24;

    /** Takes a literal for each value of each column. */
    static void deny(ForbiddenTuples forbidden, int[][] values, ClauseDraft draft) {
        int[][] cells = forbidden.cells();
        for (int row = 0; row < forbidden.rows(); row++) {
            for (int column = 0; column < cells.length; column++) draft.or(-values[column][cells[column][row]]);
            draft.end();
        }
    }

    @Override
    public boolean definesAuxiliaries() {
        return true;
    }

    @Override
    public boolean appliesTo(Subject subject) {
        return subject.hasDiagram()
                && (isWeak() || subject.demands().encoding() != AutoEncoding.WEAK_CONSISTENCY)
                && subject.diagram().isDeterministic();
    }

    @Override
    public Standing standing(Subject subject) {
        return isWeak() && Looseness.favoursConflictClauses(subject)
                ? Standing.FAVOURITE
                : CandidateBuilder.super.standing(subject);
    }

    @Override
    public Optional<Choice> build(Subject subject, long literalsToBeat) {
        long mostRows = Math.min(literalsToBeat, MOST_CELLS) / subject.columns();
        return ForbiddenTuples.of(subject.diagram(), mostRows)
                .filter(rows -> isWeak() || rows.withNeighbour(true).rows() == 0)
                .map(rows -> subject.draft(METHOD, (values, draft) -> deny(rows, values, draft)));
    }

    private boolean isWeak() {
        return strength == Strength.WEAK_CONSISTENCY;
    }
}
